#include "onlooker.h"
#include "suites/runner/outcome.h"
#include "video.h"

/* The controls at one rise of DCLK, with the pixel above them. */
typedef uint32_t sample;

typedef struct {
    size_t at; /* the first sample after VSYNC's fall */
    uint16_t registers[8];
} latch;

typedef struct {
    sample *samples;
    size_t count;
    latch latches[8];
    size_t latch_count;
    uint16_t written[8];
    uint32_t glass[PIXELS];
} reading;

static bool within(uint64_t value, uint64_t least, uint64_t most)
{
    return value >= least && value <= most;
}

/* ---- From pins to samples and words ---- */

static bool read_words(const tb_traffic *traffic, reading *seen)
{
    uint32_t word = 0, bits = 0;
    bool selected = false;
    size_t clocks = 0;
    gb_time scl_moved = 0, sda_moved = 0;
    for (const tb_change *now = traffic->changes + 1; now < traffic->changes + traffic->count;
         now++) {
        uint64_t was = now[-1].inputs.value, is = now->inputs.value;
        uint64_t rose = ~was & is, fell = was & ~is,
                 unknown = now[-1].inputs.unknown | now->inputs.unknown;
        clocks += (rose & DCLK) != 0;
        if ((selected && unknown & PORT) ||
            (rose & SCL && (unknown & CSB || (!selected && !(was & CSB)))))
            return false;
        if (selected && (rose | fell) & (SCL | SDA) && now->time - scl_moved < GB_NS(120))
            return false;
        sda_moved = (rose | fell) & SDA ? now->time : sda_moved;
        scl_moved = (rose | fell) & SCL ? now->time : scl_moved;
        if (selected && rose & SCL) {
            word = word << 1 | ((was & SDA) != 0);
            bits++;
            if (now->time - sda_moved < GB_NS(120))
                return false;
        }
        if (selected && rose & CSB && bits) {
            if (bits != 16 || word & 0x8800 || (word < 0x1000 && (word & 3) != 3))
                return false;
            seen->written[word >> 12] = word & 0x7FF;
        }
        if ((rose | fell) & CSB) {
            selected = fell & CSB;
            word = bits = 0;
        }
        if (fell & VSYNC) {
            if (seen->latch_count == GB_COUNT(seen->latches))
                return false;
            latch *next = &seen->latches[seen->latch_count++];
            next->at = clocks;
            memcpy(next->registers, seen->written, sizeof seen->written);
        }
    }
    return !bits;
}

static bool read_samples(const tb_traffic *traffic, reading *seen)
{
    gb_time last = GB_NEVER, changed = 0;
    for (const tb_change *now = traffic->changes + 1; now < traffic->changes + traffic->count;
         now++) {
        uint64_t was = now[-1].inputs.value, is = now->inputs.value;
        if (now->inputs.unknown & VIDEO_BITS)
            return false;
        if (~was & is & DCLK) {
            if ((last != GB_NEVER && !within(now->time - last, 25000, 40000)) ||
                now->time - changed < 5000)
                return false;
            last = now->time;
            seen->samples[seen->count++] = (sample)(was & VIDEO_BITS);
        }
        changed = (was ^ is) & (HSYNC | DE | RGB) ? now->time : changed;
        if (changed == now->time && last != GB_NEVER && now->time - last < 10000)
            return false;
    }
    return last != GB_NEVER && traffic->end - last <= 40000;
}

/* ---- From samples to pictures ---- */

/* The first sample from `from` on at which the pin goes to `level`; the count if there is none. */
static size_t next_edge(const reading *seen, size_t from, sample pin, bool level)
{
    for (size_t at = from ? from : 1; at < seen->count; at++)
        if ((seen->samples[at] ^ seen->samples[at - 1]) & pin &&
            !(seen->samples[at] & pin) != level)
            return at;
    return seen->count;
}

/* Every pulse has a legal width, but that the end of the run may cut the last one short. */
static bool pulses_within(const reading *seen, sample pin, bool level, size_t least, size_t most)
{
    for (size_t at = next_edge(seen, 0, pin, level), end; at < seen->count;
         at = next_edge(seen, end, pin, level)) {
        end = next_edge(seen, at, pin, !level);
        if (!within(end - at, end < seen->count ? least : 0, most))
            return false;
    }
    return true;
}

/* `rows` are the samples at which they start. A frame that the run cuts is not shown. */
static void paint(reading *seen, const size_t *rows, size_t count, unsigned r0)
{
    if (count < ROWS || rows[ROWS - 1] + COLUMNS > seen->count)
        return;
    for (size_t y = 0; y < ROWS; y++)
        for (size_t x = 0; x < COLUMNS; x++)
            seen->glass[(r0 & 0x20 ? 479 - y : y) * COLUMNS + (r0 & 0x10 ? x : 799 - x)] =
                seen->samples[rows[y] + x] >> RGB_SHIFT;
}

static bool read_frame(reading *seen, const latch *start, size_t end, bool has_de)
{
    size_t rows[ROWS] = {0}, count = 0, lines = 0, de = next_edge(seen, start->at, DE, true);
    size_t left = 88u + (start->registers[2] & 0xFF), top = 16u + (start->registers[3] & 0xF);
    for (size_t at = next_edge(seen, start->at, HSYNC, false), next; at < end; at = next, lines++) {
        next = next_edge(seen, at + 1, HSYNC, false);
        bool cut = next == seen->count, active = lines >= top && count < ROWS;
        if (!within(next - at, cut ? 0 : 986, 1183) ||
            (active && !cut && !within(left, 146, next - at - 800)))
            return false;
        if (has_de && (active ? de != at + left && at + left < seen->count : de < next))
            return false;
        if (active) {
            rows[count++] = at + left;
            de = has_de ? next_edge(seen, de + 1, DE, true) : de;
        }
    }
    paint(seen, rows, count, start->registers[0]);
    return end == seen->count
               ? lines <= 512
               : within(lines, 497, 512) && count == ROWS && rows[ROWS - 1] + COLUMNS <= end;
}

static bool read_with_syncs(reading *seen)
{
    bool has_de = next_edge(seen, 0, DE, true) < seen->count;
    for (size_t i = 0; i < seen->latch_count; i++) {
        size_t end = i + 1 < seen->latch_count ? seen->latches[i + 1].at : seen->count;
        if (!read_frame(seen, &seen->latches[i], end, has_de))
            return false;
    }
    return seen->latch_count > 1 && pulses_within(seen, HSYNC, false, 1, 136) &&
           pulses_within(seen, VSYNC, false, 986, (size_t)16 * 1183);
}

static bool read_de_alone(reading *seen)
{
    size_t rows[ROWS] = {0}, count = 0, frames = 0;
    for (size_t at = next_edge(seen, 0, DE, true), next; at < seen->count; at = next) {
        next = next_edge(seen, at + 1, DE, true);
        rows[count++] = at;
        bool cut = next == seen->count;
        if (count < ROWS && !within(next - at, cut ? 0 : 986, 1183))
            return false;
        if (count < ROWS)
            continue;
        if (!within((next - rows[0]) / (rows[1] - rows[0]), cut ? 0 : 497, 512))
            return false;
        paint(seen, rows, count, 0x2DB);
        frames += !cut;
        count = 0;
    }
    return frames > 0 && next_edge(seen, 0, HSYNC, false) == seen->count;
}

bool onlooker_agrees(const tb_traffic *traffic, gb_model *model)
{
    static const uint16_t power_on[8] = {0x2DB, 0x16F, 0x080, 0x008, 0x01F, 0, 0x1CE};
    reading *seen = calloc(1, sizeof *seen);
    sample *samples = malloc(traffic->count * sizeof *samples);
    if (!seen || !samples)
        abort();
    seen->samples = samples;
    memcpy(seen->written, power_on, sizeof power_on);
    bool legal = read_words(traffic, seen) && read_samples(traffic, seen) &&
                 pulses_within(seen, DE, true, 800, 800);
    if (seen->latch_count)
        legal = legal && read_with_syncs(seen);
    else
        legal = legal && read_de_alone(seen) && !memcmp(seen->written, power_on, sizeof power_on);

    gb_image image = gb_render(model);
    for (int i = 0; legal && i < PIXELS; i++)
        legal = tb_colour_at(image, i % COLUMNS, i / COLUMNS) == seen->glass[i];
    free(samples);
    free(seen);
    return legal;
}
