/* glassbench check: plays a recording to the judge. */
#include "command/pins/pin_advice.h"
#include "command/recordings/deglitch.h"
#include "command/report/judge.h"

#include <inttypes.h>

typedef struct {
    judge judge;
    recording *file;
    pin_map map;
    deglitcher filter;
    gb_time end;
    uint64_t gaps;
    bool moved_in_gap;
} check;

static bool open_recording(check *run, const request *asked, gb_buffer *problem)
{
    if (!asked->operand)
        return complain(problem, "check needs a FILE, or - for standard input");
    run->file = recording_open(asked->operand);
    if (recording_error(run->file) || !recording_use_time(run->file, asked->times))
        return complain(problem, "%s", recording_error(run->file));
    signal_table signals;
    signals.at = recording_signals(run->file, &signals.count);
    return map_pins(&run->map, run->judge.chip, signals, asked->maps.items, asked->maps.count,
                    problem) &&
           (pin_map_tap(&run->map, run->file) ||
            complain(problem, "%s", recording_error(run->file)));
}

static gb_time longest_least_time(const gb_chip *chip)
{
    int64_t longest = 0;
    for (int i = 0; i < chip->rule_count; i++)
        if (chip->rules[i].unit == GB_PS && chip->rules[i].min > longest)
            longest = chip->rules[i].min;
    return (gb_time)longest;
}

/* After a stretch that was not recorded, a chip that counts clocks has to start afresh. Any other
 * keeps its state. A level that moved meanwhile has no known time, so judging waits until no least
 * time can start at it. */
static void bridge_gap(check *run, gb_time time, gb_level levels)
{
    deglitch_flush(&run->filter);
    if (!run->judge.started)
        return;
    run->gaps++;
    gb_time resume = time + longest_least_time(run->judge.chip);
    if (gb_traits_of(run->judge.chip)->restarts_after_gap) {
        gb_level off = run->judge.levels;
        off.value &= ~gb_pin_bits(&run->judge.chip->pins[GB_POWER]);
        judge_levels(&run->judge, run->judge.now, off);
    } else if ((levels.value != run->judge.levels.value ||
                levels.unknown != run->judge.levels.unknown) &&
               resume > time_of(run->judge.asked->from)) {
        gb_judge_from(run->judge.result.model, resume);
        run->moved_in_gap = true;
    }
}

static bool play(check *run)
{
    run->filter = (deglitcher){
        .width = time_of(run->judge.asked->deglitch), .pass_on = judge_levels, .user = &run->judge};
    progress_start(&run->judge.meter, run->file);
    recording_event event;
    gb_time time = 0;
    while ((event = recording_next(run->file, &time)) < RECORDING_END) {
        if (run->map.rival_count)
            pin_map_compare_rivals(&run->map);
        if (run->map.disputed)
            continue; /* reads on, to name every such pin at once */
        gb_level levels = lane_levels(&run->map.main);
        if (event == RECORDING_RESUMED)
            bridge_gap(run, time, levels);
        if (run->filter.width)
            deglitch_push(&run->filter, time, levels);
        else
            judge_levels(&run->judge, time, levels);
    }
    progress_clear(&run->judge.meter);
    if (event == RECORDING_FAILED)
        return complain(run->judge.problem, "%s", recording_error(run->file));
    deglitch_flush(&run->filter);
    run->end = time;
    return refuse_disputed_pins(&run->map, run->judge.problem);
}

static bool conclude(check *run)
{
    char text[2048];
    gb_buffer notes = gb_buffer_on(text, sizeof text);
    uint64_t dropped = run->judge.result.glitches = run->filter.dropped;
    run->judge.result.deglitched = run->filter.width != 0;
    gb_append(&notes, "%s", recording_notes(run->file));
    if (run->gaps)
        gb_append(&notes, "The dump was switched off and on %" PRIu64 " time%s; %s.\n", run->gaps,
                  run->gaps == 1 ? "" : "s",
                  gb_traits_of(run->judge.chip)->restarts_after_gap
                      ? "the model started afresh after each gap"
                      : "traffic in a gap is missing from the state");
    if (run->moved_in_gap)
        gb_append(&notes, "After a gap in which a pin moved, no rule was checked for %s.\n",
                  gb_time_text(longest_least_time(run->judge.chip)).text);
    if (run->filter.width)
        gb_append(&notes, "Dropped %" PRIu64 " pulse%s shorter than %s.\n", dropped,
                  dropped == 1 ? "" : "s", gb_time_text(run->filter.width).text);
    return judge_conclude(&run->judge, run->end, text);
}

int run_check(const request *asked, gb_buffer *problem)
{
    check run = {0};
    bool concluded = judge_open(&run.judge, asked, problem) &&
                     open_recording(&run, asked, problem) &&
                     judge_begin(&run.judge, &run.map, recording_resolution(run.file)) &&
                     play(&run) && conclude(&run);
    recording_close(run.file);
    pin_map_free(&run.map);
    return judge_close(&run.judge, concluded);
}
