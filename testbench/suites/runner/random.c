#include "suites/runner/random.h"
#include "suites/runner/test.h"

enum { MOST_STREAMS = 256 };

typedef struct {
    const char *file;
    int place;
    uint64_t state;
} stream;

static uint64_t case_seed;
static stream streams[MOST_STREAMS];
static int stream_count;

/* The SplitMix64 generator's output function. */
static uint64_t mix(uint64_t bits)
{
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBu;
    return bits ^ bits >> 31;
}

static uint64_t mix_text(uint64_t bits, const char *text)
{
    for (const char *c = text; *c; c++)
        bits = mix(bits) + (unsigned char)*c;
    return mix(bits);
}

void tb_seed_random(uint32_t seed, const char *test, int index)
{
    case_seed = mix_text((uint64_t)seed << 32 | (uint32_t)index, test);
    stream_count = 0;
}

static stream *stream_of(const char *file, int place)
{
    for (stream *known = streams; known < streams + stream_count; known++)
        if (known->place == place && strcmp(known->file, file) == 0)
            return known;
    if (stream_count == MOST_STREAMS)
        ck_abort_msg("the test draws random numbers in over %d places", MOST_STREAMS);
    streams[stream_count] = (stream){file, place, mix_text(case_seed + (uint64_t)place, file)};
    return &streams[stream_count++];
}

uint32_t tb_draw(const char *file, int place, uint32_t least, int64_t most)
{
    if (most < least)
        ck_abort_msg("%s asks for a random number from an empty range", file);
    stream *own = stream_of(file, place);
    own->state += 0x9E3779B97F4A7C15u;
    return least + (uint32_t)((mix(own->state) >> 32) * ((uint64_t)most - least + 1) >> 32);
}

uint32_t tb_hash(uint32_t seed, uint32_t index)
{
    return (uint32_t)(mix(((uint64_t)seed << 32 | index) + 1) >> 32);
}
