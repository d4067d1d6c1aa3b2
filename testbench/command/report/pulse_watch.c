#include "command/report/pulse_watch.h"

#include <inttypes.h>
#include <string.h>

/* Real captures have spikes of 40 to 120 ns. The bound of twice that is an assumption. */
#define LONGEST_SPIKE GB_NS(250)
enum { SPIKE_SHARE = 4, RARE_SHARE = 8, SAMPLES_A_PHASE = 4 };

void watch_start(pulse_watch *watch, const gb_chip *chip, uint64_t present)
{
    watch->chip = chip;
    watch->levels.unknown = UINT64_MAX;
    for (int i = 0; i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        if (gb_pin_is_read(pin) && pin->width == 1 && !(pin->flags & GB_VIRTUAL)) {
            watch->wires |= gb_pin_bits(pin) & present;
            watch->pins[pin->shift] = i;
        }
    }
}

static void count_pulse(pulse_watch *watch, pulse_tally *tally, gb_time width)
{
    int size = 63 - __builtin_clzll(width | 1);
    if (tally->sizes[size].count++ == 0 || width < tally->sizes[size].least)
        tally->sizes[size].least = width;
    if (width > tally->sizes[size].most)
        tally->sizes[size].most = width;
    tally->count++;
    tally->single_samples += 2 * width < 3 * watch->resolution;
    for (gb_time rest; width; width = rest) {
        rest = watch->grain % width;
        watch->grain = width;
    }
}

void watch_levels(pulse_watch *watch, gb_time time, gb_level levels)
{
    uint64_t known = watch->wires & ~(levels.unknown | watch->levels.unknown);
    uint64_t moved = (levels.value ^ watch->levels.value) & known;
    for (uint64_t left = moved; left; left &= left - 1) {
        int bit = __builtin_ctzll(left), pin = watch->pins[bit];
        if (watch->timed >> bit & 1)
            count_pulse(watch, &watch->tallies[pin][watch->levels.value >> bit & 1],
                        time - watch->edges[pin]);
        watch->edges[pin] = time;
    }
    watch->timed = (watch->timed | moved) & known;
    watch->levels = levels;
}

void watch_gap(pulse_watch *watch, gb_level levels_after)
{
    watch->timed = 0;
    watch->levels = levels_after;
}

/* The least high or low time of the rules that measured a single sample; failing those, of the
 * rules that came up at all. */
static gb_time shortest_legal_phase(const pulse_watch *watch, gb_model *model)
{
    gb_time shortest = GB_NEVER;
    for (int i = 0, best = 0; i < watch->chip->rule_count; i++) {
        const gb_result *result = gb_result_of(model, i);
        const gb_rule *rule = result->rule;
        int fit = result->checks ? 1 + (2 * (gb_time)result->min < 3 * watch->resolution) : 0;
        if (rule->unit != GB_PS || !rule->min ||
            !(strstr(rule->what, "high time") || strstr(rule->what, "low time")))
            continue;
        if (fit > best || (fit == best && (gb_time)rule->min < shortest)) {
            shortest = (gb_time)rule->min;
            best = fit;
        }
    }
    return shortest;
}

/* A few such phases at a fine rate are spikes, which the model has judged or filtered. */
bool watch_too_coarse(const pulse_watch *watch, gb_model *model, gb_buffer *why)
{
    gb_time legal = shortest_legal_phase(watch, model), sample = watch->resolution;
    for (int pin = 0; pin < watch->chip->pin_count; pin++) {
        const pulse_tally *both = watch->tallies[pin];
        uint64_t single = both[0].single_samples + both[1].single_samples;
        bool spikes = 2 * sample < legal && RARE_SHARE * single < both[0].count + both[1].count;
        if (!(watch->chip->pins[pin].flags & GB_CLOCK) || !single || spikes)
            continue;
        gb_time phase = legal < sample ? legal : sample;
        gb_append(why,
                  "%s has phases of a single sample (%s), so a pulse that is too short or lost "
                  "would not show. "
                  "The sample rate needs to be %" PRIu64 " MHz or more.",
                  watch->chip->pins[pin].name, gb_time_text(sample).text,
                  (SAMPLES_A_PHASE * GB_US(1) + phase - 1) / phase);
        return true;
    }
    return false;
}

/* A quarter of the pulses are at least about this long. */
static gb_time usual_width(const pulse_tally *tally)
{
    uint64_t longer = 0;
    for (int size = 63; size >= 0; size--) {
        longer += tally->sizes[size].count;
        if (longer && 4 * longer >= tally->count)
            return tally->sizes[size].least;
    }
    return GB_NEVER;
}

/* A spike is far shorter than the usual pulses of the busiest clock or select. */
static gb_time usual_phase(const pulse_watch *watch)
{
    uint64_t most = 0;
    gb_time usual = 0;
    for (int pin = 0; pin < watch->chip->pin_count; pin++) {
        const pulse_tally *both = watch->tallies[pin];
        if (!(watch->chip->pins[pin].flags & (GB_CLOCK | GB_SELECT)) ||
            both[0].count + both[1].count <= most)
            continue;
        most = both[0].count + both[1].count;
        gb_time low = usual_width(&both[0]), high = usual_width(&both[1]);
        usual = low < high ? low : high;
    }
    return usual;
}

/* None where nearly all are that short: that is how the design drives the wire. */
static uint64_t count_spikes(const pulse_tally *tally, gb_time bound, gb_time *longest)
{
    uint64_t count = 0;
    if (usual_width(tally) <= bound)
        return 0;
    for (int size = 0; size < 64 && tally->sizes[size].most <= bound; size++) {
        count += tally->sizes[size].count;
        *longest = tally->sizes[size].most > *longest ? tally->sizes[size].most : *longest;
    }
    return count;
}

static bool is_broken_time(gb_model *model, int rule)
{
    return gb_standing_of(model, rule) >= GB_WARNED &&
           gb_result_of(model, rule)->rule->unit == GB_PS;
}

/* A round value just above the spikes, so that as little as possible is dropped with them. */
static uint64_t round_nanoseconds_above(gb_time time)
{
    uint64_t step = time >= GB_NS(20) ? 50 : time >= GB_NS(5) ? 5 : 1;
    return (time / GB_NS(step) + 1) * step;
}

void watch_advise_on_spikes(const pulse_watch *watch, gb_model *model, gb_buffer *advice)
{
    const gb_chip *chip = watch->chip;
    gb_time usual = usual_phase(watch), longest = 0;
    gb_time bound = usual / SPIKE_SHARE < LONGEST_SPIKE ? usual / SPIKE_SHARE : LONGEST_SPIKE;
    char names[128];
    gb_buffer wires = gb_buffer_on(names, sizeof names);
    uint64_t spikes = 0;
    for (int pin = 0; pin < chip->pin_count; pin++) {
        uint64_t here = count_spikes(&watch->tallies[pin][0], bound, &longest) +
                        count_spikes(&watch->tallies[pin][1], bound, &longest);
        if (here)
            gb_append(&wires, "%s%s", spikes ? ", " : "", chip->pins[pin].name);
        spikes += here;
    }
    bool offends = false;
    for (int rule = 0; rule < chip->rule_count; rule++)
        offends |=
            is_broken_time(model, rule) && gb_result_of(model, rule)->min <= (int64_t)longest;
    if (spikes && offends)
        gb_append(advice,
                  "Some pulses look like spikes: %" PRIu64
                  " of up to %s on %s, where the bus's usual pulse is %s or more.\n"
                  "If only the probes see them, try --deglitch %" PRIu64
                  "ns. If they are on the wire, the chip sees them too.\n",
                  spikes, gb_time_text(longest).text, names, gb_time_text(usual).text,
                  round_nanoseconds_above(longest));
}

/* Round numbers from a script have a grain too, but then the pulses are only a grain or two long.
 */
void watch_advise_on_grain(const pulse_watch *watch, gb_model *model, gb_buffer *advice)
{
    for (int rule = 0; rule < watch->chip->rule_count; rule++) {
        const gb_result *result = gb_result_of(model, rule);
        int64_t miss = result->rule->min - result->min;
        if (!is_broken_time(model, rule) || result->severity != GB_ERROR || miss <= 0 ||
            (gb_time)miss > watch->grain || (gb_time)result->min < 3 * watch->grain)
            continue;
        gb_append(advice,
                  "Every pulse is a multiple of %s, and %s is missed by no more. If that is the "
                  "analyser's sample period, "
                  "say so with --resolution %sns.\n",
                  gb_time_text(watch->grain).text, result->rule->name,
                  gb_decimal_text((double)watch->grain / 1000, 3).text);
        return;
    }
}
