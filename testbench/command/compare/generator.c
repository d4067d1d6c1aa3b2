#include "command/compare/generator.h"

#include "command/compare/film.h"
#include "command/compare/measures.h"
#include "command/compare/twins.h"
#include "command/modes/video_mode.h"
#include "support/ticks.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Registered outputs leave their reset levels within the first few clocks, which is no edge. */
enum { SETTLING_CLOCKS = 16, UNKNOWN_SHIFT = 4, MOST_CLOCKS = 1 << 30 };

static const gb_pin video_pins[VIDEO_PINS] = {
    {.name = "power", .width = 1},
    [HSYNC] = {"hsync", GB_OUT, 1, .what = "may be active low", .synonyms = "hs hsyn h_sync hsd"},
    [VSYNC] = {"vsync", GB_OUT, 1, .what = "may be active low", .synonyms = "vs vsyn v_sync vsd"},
    [DE] = {"de", GB_OUT, 1,
            .synonyms = "den data_enable data_en active video_on display_on visible blank_n"}};
static const gb_chip video = {.name = "generator", .pins = video_pins, .pin_count = VIDEO_PINS};

typedef struct {
    const request *asked;
    gb_buffer *problem;
    video_mode given;
    gb_rgb_mode mode;
    int64_t line, frame;
    stand_in design;
    comparison result;
    video_take take;
    uint8_t low;          /* the signals that the design has active low */
    uint8_t wrong_way;    /* those of them that the mode has the other way */
    int64_t origin, lead; /* a clock that starts line 0; how far VSYNC comes before that */
} generator;

static int64_t modulo(int64_t value, int64_t size)
{
    return (value % size + size) % size;
}

static bool record(generator *run, int64_t frames)
{
    video_take *take = &run->take;
    gb_time asked = time_of(run->asked->duration.per ? run->asked->duration : run->asked->at);
    take->pins = run->design.links.compared;
    take->count = asked ? (int64_t)gb_ticks(asked, run->design.clock_hz)
                        : (frames + 1) * run->frame + run->line + SETTLING_CLOCKS;
    take->samples = take->count <= MOST_CLOCKS ? calloc((size_t)take->count + 1, 1) : NULL;
    if (!take->samples) {
        complain(run->problem, "%" PRId64 " clocks are too many to compare", take->count);
        return false;
    }
    if (!start_stand_in(&run->design, (gb_level){1, 0}, run->problem))
        return false;
    for (int64_t i = 0; i < take->count; i++) {
        if (!clock_stand_in(&run->design, (gb_level){1, 0}, run->problem))
            return false;
        for (int pin = HSYNC; pin < VIDEO_PINS; pin++) {
            gb_level level = run->design.outputs[pin];
            if (take->pins >> pin & 1)
                take->samples[i] |= (uint8_t)(level.unknown ? 1u << (pin + UNKNOWN_SHIFT)
                                                            : (level.value & 1) << pin);
        }
    }
    return true;
}

/* A sync is active at the level that it has for as long as the mode says, more or less. */
static void find_polarities(generator *run)
{
    static const char *const levels[] = {"high", "low"};
    const bool mostly_active[] = {[HSYNC] = 2 * (int64_t)run->mode.h_sync > run->line,
                                  [VSYNC] = 2 * run->line * run->mode.v_sync > run->frame};
    video_take *take = &run->take;
    for (int pin = HSYNC; pin <= VSYNC; pin++) {
        mode_polarity stated = run->given.active[pin == HSYNC ? MODE_HSYNC : MODE_VSYNC];
        int64_t high = 0;
        for (int64_t i = 0; i < take->count; i++)
            high += take->samples[i] >> pin & 1;
        bool low = (2 * high > take->count) != mostly_active[pin];
        if (next_edge(take, pin, true, SETTLING_CLOCKS) < 0)
            low = stated != MODE_HIGH;
        run->low |= (uint8_t)(low << pin);
        if (stated != MODE_UNSTATED && low != (stated == MODE_LOW)) {
            run->wrong_way |= (uint8_t)(1 << pin);
            add_line(run->result.advice, "%cSYNC is active %s, not %s", "?HV"[pin], levels[low],
                     levels[!low]);
        }
    }
    run->low |= (uint8_t)((run->given.active[MODE_DE] == MODE_LOW) << DE);
    for (int64_t i = 0; i < take->count; i++)
        take->samples[i] ^= (uint8_t)(run->low & take->pins);
}

/* VSYNC's edge may come up to a line before line 0's first pixel would, and so after its HSYNC.
 * Returns whether anything showed where a frame starts. */
static bool find_phase(generator *run)
{
    const gb_rgb_mode *mode = &run->mode;
    video_take *take = &run->take;
    int64_t delay = mode->h_sync + mode->h_back;
    int64_t vsync = next_edge(take, VSYNC, true, SETTLING_CLOCKS);
    int64_t hsync = next_edge(take, HSYNC, true, vsync < 0 ? SETTLING_CLOCKS : vsync);
    int64_t row = next_first_row(take, run->line, SETTLING_CLOCKS);
    if (vsync >= 0) {
        int64_t line_start = hsync >= 0 ? hsync : row >= 0 ? row - delay : vsync;
        run->lead = modulo(line_start - vsync + delay, run->line) - delay;
        run->origin = vsync + run->lead;
    } else if (row >= 0) {
        run->origin = row - delay - run->line * (mode->v_sync + mode->v_back);
    } else {
        run->origin = hsync;
    }
    take->from = vsync >= 0 ? vsync : row >= 0 ? row - run->line - 1 : SETTLING_CLOCKS;
    take->from = take->from < SETTLING_CLOCKS ? SETTLING_CLOCKS : take->from;
    return vsync >= 0 || row >= 0;
}

/* The reference's clock 0 starts the line before line 0. */
static unsigned reference_at(const generator *run, int64_t clock)
{
    gb_rgb_signals now, early;
    clock += run->line - run->origin;
    gb_rgb_span(&run->mode, (uint64_t)modulo(clock, run->frame), &now);
    gb_rgb_span(&run->mode, (uint64_t)modulo(clock + run->lead, run->frame), &early);
    unsigned active = (unsigned)(now.hsync << HSYNC | early.vsync << VSYNC | now.de << DE);
    return (active ^ run->wrong_way) & run->take.pins;
}

static int64_t first_difference(const generator *run, int64_t from, int64_t to)
{
    while (from < to && run->take.samples[from] == reference_at(run, from))
        from++;
    return from < to ? from : -1;
}

static void levels_of(const generator *run, unsigned sample, gb_level *levels)
{
    for (int pin = HSYNC; pin < VIDEO_PINS; pin++) {
        uint64_t unknown = sample >> (pin + UNKNOWN_SHIFT) & 1;
        levels[pin] = (gb_level){((sample ^ run->low) >> pin & 1) | unknown, unknown};
    }
}

static bool save_film(generator *run, const char *path, difference first)
{
    film waves;
    int64_t end = first.pin ? (int64_t)first.cycle + CLOCKS_BEFORE : run->take.count;
    bool opened = open_film(&waves, path, &run->design.links, run->design.clock_hz, first.pin,
                            first.cycle, run->problem);
    for (int64_t i = (int64_t)waves.from; opened && i < end && i < run->take.count; i++) {
        gb_level model[VIDEO_PINS], rtl[VIDEO_PINS];
        levels_of(run, reference_at(run, i), model);
        levels_of(run, run->take.samples[i], rtl);
        film_clock(&waves, (uint64_t)i, (gb_level){0, 0}, model, rtl,
                   run->take.samples[i] != reference_at(run, i));
    }
    return close_film(&waves, opened, run->problem);
}

static void investigate(generator *run, int64_t cycle)
{
    comparison *result = &run->result;
    gb_level model[VIDEO_PINS], rtl[VIDEO_PINS];
    levels_of(run, reference_at(run, cycle), model);
    levels_of(run, run->take.samples[cycle], rtl);
    int pin = HSYNC;
    while (!memcmp(&model[pin], &rtl[pin], sizeof *rtl))
        pin++;
    result->first = (difference){pin, (uint64_t)cycle, model[pin], rtl[pin]};
    describe_differences(&run->take, &run->mode, result);
    char stem[80], path[PATH_MAX];
    choose_stem(run->design.opened.design.top, stem, sizeof stem);
    snprintf(path, sizeof path, "%s.vcd", stem);
    if (save_film(run, path, result->first))
        point_to_film(result, stem);
}

static void add_notes(generator *run)
{
    comparison *result = &run->result;
    gb_buffer notes = gb_buffer_on(result->notes, sizeof result->notes);
    append_port_notes(&run->design, &notes);
    mode_range rate = run->given.clock_hz;
    uint64_t hz = run->design.clock_hz;
    if (rate.typical &&
        (200 * hz < 199 * (uint64_t)rate.least || 200 * hz > 201 * (uint64_t)rate.most))
        gb_append(
            &notes,
            "The clock is %s MHz, and the mode's %s MHz. Only counts of clocks were compared.\n",
            gb_decimal_text((double)hz / 1e6, 6).text, gb_decimal_text(rate.typical / 1e6, 6).text);
    if (result->first.pin)
        return;
    if (!(run->take.pins >> DE & 1))
        gb_append(&notes, "Without DE nothing shows where the picture lies, so the porches went "
                          "unchecked. glassbench run --chip rgb_panel draws it.\n");
    int64_t start = modulo(-run->origin, run->frame),
            early = first_difference(run, SETTLING_CLOCKS, run->take.from);
    if (run->take.pins != 1u << HSYNC)
        gb_append(&notes,
                  "Its first clock is clock %" PRId64 " of line %" PRId64
                  ", counted from the syncs.\n",
                  start % run->line, start / run->line);
    if (run->take.pins >> HSYNC & run->take.pins >> VSYNC & 1)
        gb_append(&notes, "VSYNC %s HSYNC by %s.\n", run->lead < 0 ? "follows" : "leads",
                  gb_quantity_text(llabs(run->lead), GB_CLOCKS).text);
    if (early >= 0)
        gb_append(&notes,
                  "Before its first whole frame it differs, from cycle %" PRId64
                  ". That does not count.\n",
                  early);
}

static bool moves(const video_take *take)
{
    for (int64_t i = SETTLING_CLOCKS + 1; i < take->count; i++)
        if (take->samples[i] != take->samples[i - 1])
            return true;
    return false;
}

static bool compare(generator *run)
{
    const request *asked = run->asked;
    gb_rgb_mode *mode = &run->mode;
    int64_t frames = 2;
    if (!read_count("--frames", asked->frames, 1000, &frames, run->problem) ||
        !read_mode(asked->mode, &run->given, run->problem))
        return false;
    *mode = reference_mode(&run->given);
    mode->hsync_high = mode->vsync_high = true;
    run->line = (int64_t)mode->h_active + mode->h_front + mode->h_sync + mode->h_back;
    run->frame =
        run->line * ((int64_t)mode->v_active + mode->v_front + mode->v_sync + mode->v_back);
    if (!gb_rgb_span(mode, 0, &(gb_rgb_signals){0}))
        return complain(run->problem,
                        "--mode: the reference needs syncs and a picture of some size");
    if (!open_stand_in(&run->design, asked, &video, NULL, run->problem) || !record(run, frames))
        return false;
    if (!moves(&run->take))
        return complain(run->problem,
                        "no verdict: no output of %s moves in %" PRId64 " clocks\n"
                        "  Check --clock and the polarity of --reset, and --tie any enable.",
                        run->design.opened.design.top, run->take.count);
    find_polarities(run);
    /* Less than a frame may lack a frame's start, and the reference then has no place to begin. */
    bool adrift = !find_phase(run) && run->take.pins != 1u << HSYNC &&
                  run->take.count <= run->frame + run->line + SETTLING_CLOCKS;
    int64_t cycle = first_difference(run, run->take.from, run->take.count);
    run->result.clocks = (uint64_t)((cycle < 0 ? run->take.count : cycle + 1) - run->take.from);
    if (adrift || (cycle < 0 && run->result.clocks <= (uint64_t)run->frame))
        return complain(run->problem, "no verdict: the run has no whole frame; make it longer");
    if (cycle >= 0)
        investigate(run, cycle);
    add_notes(run);
    return !asked->vcd || save_film(run, asked->vcd, (difference){0});
}

int compare_generator(const request *asked, gb_buffer *problem)
{
    generator *run = calloc(1, sizeof *run);
    int status = EXIT_UNJUDGED;
    if (!run) {
        complain(problem, "out of memory");
        return status;
    }
    run->asked = asked;
    run->problem = problem;
    run->result = (comparison){.design = &run->design, .reference = "the mode", .latency = -1};
    if (compare(run))
        status = report_comparison(&run->result, asked, problem);
    close_stand_in(&run->design);
    free(run->take.samples);
    free(run);
    return status;
}
