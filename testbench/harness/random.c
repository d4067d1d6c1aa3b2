#include "harness/random.h"
#include "harness/test.h"

static uint64_t state;

/* The SplitMix64 generator's output function. */
static uint64_t mix(uint64_t bits)
{
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9u;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBu;
    return bits ^ bits >> 31;
}

void tb_seed_random(uint32_t seed, const char *test, int index)
{
    state = (uint64_t)seed << 32 | (uint32_t)index;
    for (const char *c = test; *c; c++)
        state = mix(state) + (unsigned char)*c;
}

uint32_t tb_random(uint32_t bound)
{
    state += 0x9E3779B97F4A7C15u;
    return (uint32_t)((mix(state) >> 32) * bound >> 32);
}

uint32_t tb_random_between(uint32_t least, uint32_t most)
{
    return least + tb_random(most - least + 1);
}

uint32_t tb_hash(uint32_t seed, uint32_t index)
{
    return (uint32_t)(mix(((uint64_t)seed << 32 | index) + 1) >> 32);
}
