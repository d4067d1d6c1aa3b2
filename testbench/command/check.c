/* glassbench check: plays a recording to the judge, and says what the recording cannot prove. */
#include "command/pins/pin_advice.h"
#include "command/recordings/deglitch.h"
#include "command/report/judge.h"
#include "command/report/pulse_watch.h"

#include <inttypes.h>
#include <string.h>

#define ONE_SECOND GB_MS(1000)

/* A file of no known tool may be a capture too, so the pulses at its start are watched. */
enum { FIRST_INSTANTS = 200000 };

typedef struct {
    judge judge;
    recording *file;
    const recording_facts *facts;
    pin_map map;
    deglitcher filter;
    pulse_watch watch;
    uint64_t to_watch; /* instants */
    gb_time stop, end;
    bool past_stop, off_whole_seconds;
} check;

static bool open_recording(check *run, const request *asked, gb_buffer *problem)
{
    if (!asked->operand)
        return complain(problem, "check needs a FILE, or - for standard input");
    run->file = recording_open(asked->operand);
    if (recording_error(run->file) || !recording_use_time(run->file, asked->times))
        return complain(problem, "%s", recording_error(run->file));
    run->facts = recording_facts_of(run->file);
    signal_table signals = {.file = run->file, .probed = run->facts->origin == FROM_BENCH};
    signals.at = recording_signals(run->file, &signals.count);
    if (!map_pins(&run->map, run->judge.chip, signals, asked->maps.items, asked->maps.count,
                  problem))
        return (*run->facts->losses || *run->facts->notes) &&
               complain(problem, "\n%s%s", run->facts->losses, run->facts->notes);
    return pin_map_tap(&run->map, run->file) || complain(problem, "%s", recording_error(run->file));
}

static void follow_resolution(check *run)
{
    judge_resolution(&run->judge, run->facts->resolution);
    run->watch.resolution = run->judge.result.resolution;
}

static void pass_on(void *user, gb_time time, gb_level levels)
{
    check *run = user;
    if (time > run->stop)
        return;
    if (run->to_watch) {
        run->to_watch--;
        run->off_whole_seconds |= time % ONE_SECOND != 0;
        follow_resolution(run);
        watch_levels(&run->watch, time, levels);
    }
    judge_levels(&run->judge, time, levels);
}

static void cross_gap(check *run, gb_time time, gb_level levels)
{
    deglitch_restart(&run->filter, levels);
    watch_gap(&run->watch, levels);
    judge_gap(&run->judge, run->facts->gap_start, time, levels);
}

/* The filter needs a look past --at, to know whether an edge just before it lasts. */
static recording_event play_instants(check *run)
{
    recording_event event;
    gb_time last = run->stop + run->filter.width;
    while ((event = recording_next(run->file, &run->end)) < RECORDING_END) {
        if (event == RECORDING_RESUMED && run->end > run->stop && run->facts->gap_start < run->stop)
            run->stop = run->facts->gap_start;
        if (run->end > (event == RECORDING_RESUMED ? run->stop : last))
            break;
        if (run->map.rival_count)
            pin_map_compare_rivals(&run->map);
        if (run->map.disputed)
            continue; /* reads on, to name every such pin at once */
        gb_level levels = lane_levels(&run->map.main);
        if (event == RECORDING_RESUMED)
            cross_gap(run, run->end, levels);
        else if (run->filter.width)
            deglitch_push(&run->filter, run->end, levels);
        else
            pass_on(run, run->end, levels);
    }
    return event;
}

static bool play(check *run, const request *asked, gb_buffer *problem)
{
    bool captured = run->facts->origin != FROM_SIMULATOR;
    if (!judge_begin(&run->judge, &run->map, captured && !run->map.main.gated ? GB_CAPTURED : 0))
        return false;
    run->filter = (deglitcher){.width = time_of(asked->deglitch), .pass_on = pass_on, .user = run};
    run->stop = asked->at.per ? time_of(asked->at) : GB_TIME_MAX;
    watch_start(&run->watch, run->judge.chip, run->map.present);
    follow_resolution(run);
    run->to_watch = captured || run->watch.resolution ? UINT64_MAX : FIRST_INSTANTS;

    progress_start(&run->judge.meter, run->file);
    recording_event event = play_instants(run);
    progress_clear(&run->judge.meter);
    if (event == RECORDING_FAILED || !recording_verify(run->file))
        return complain(problem, "%s", recording_error(run->file));
    deglitch_flush(&run->filter);
    run->past_stop = run->end >= run->stop;
    run->end = run->past_stop ? run->stop : run->end;
    return refuse_disputed_pins(&run->map, problem);
}

static bool accepts_too_little(const request *asked)
{
    bool partial = false;
    for (int i = 0; i < asked->settings.count; i++)
        partial |= strstr(asked->settings.items[i], "partial=1") != NULL;
    return partial;
}

static void reach_verdict(check *run, const request *asked)
{
    outcome *result = &run->judge.result;
    char text[512];
    gb_buffer why = gb_buffer_on(text, sizeof text);
    bool untimed = run->facts->origin == FROM_SIMULATOR && !asked->times.timescale.per &&
                   !run->off_whole_seconds && run->watch.grain;
    if (untimed)
        gb_append(&why, "Every pin moves on a whole second, as in a bench with no `timescale. Add "
                        "one to the bench, or give the unit with --timescale.");
    else if (run->facts->stopped_early && !run->past_stop)
        gb_append(&why,
                  "The dump says that it stopped at its size limit, after %s. Raise or remove "
                  "$dumplimit.",
                  gb_time_text(run->end).text);
    else if (watch_too_coarse(&run->watch, result->model, &why) && run->facts->few_digits &&
             !asked->resolution.per)
        gb_append(&why, " Here the times have too few digits: save them with more, or give "
                        "--resolution 0 if they are exact.");
    if (why.used)
        gb_mark_incomplete(result->model, text);
    judge_end(&run->judge, run->end);
    /* With times in no known unit, a greatest time that is broken proves nothing either. */
    if (untimed && !accepts_too_little(asked)) {
        result->verdict = GB_UNJUDGED;
        snprintf(result->why_unjudged, sizeof result->why_unjudged, "%s\n", text);
    }
}

static void note_on_recording(const check *run, const request *asked, gb_buffer *notes)
{
    uint64_t dropped = run->filter.dropped;
    gb_append(notes, "%s%s", run->facts->losses, run->facts->notes);
    if (run->facts->few_digits && !asked->resolution.per)
        gb_append(notes, "The last digit of the file's times is %s, so that is the resolution.\n",
                  gb_time_text(run->facts->resolution).text);
    if (run->facts->origin == FROM_BENCH && !run->facts->resolution && !asked->resolution.per)
        gb_append(notes, "The file has no sample rate, so its times were taken as exact. Give an "
                         "analyser's with --sample-rate.\n");
    if (run->filter.width)
        gb_append(notes, "Dropped %" PRIu64 " pulse%s shorter than %s.\n", dropped,
                  dropped == 1 ? "" : "s", gb_time_text(run->filter.width).text);
    if (asked->at.per)
        gb_append(
            notes,
            run->end == time_of(asked->at)
                ? "Nothing after %s was judged.\n"
                : "The run ends at %s, since the recording has nothing at the time of --at.\n",
            gb_time_text(run->end).text);
}

static bool conclude(check *run, const request *asked)
{
    char note_text[4096], advice_text[1024];
    gb_buffer notes = gb_buffer_on(note_text, sizeof note_text),
              advice = gb_buffer_on(advice_text, sizeof advice_text);
    outcome *result = &run->judge.result;
    result->glitches = run->filter.dropped;
    result->deglitched = run->filter.width != 0;
    reach_verdict(run, asked);
    note_on_recording(run, asked, &notes);
    if (run->facts->origin != FROM_FPGA)
        watch_advise_on_spikes(&run->watch, result->model, &advice);
    if (run->facts->origin == FROM_BENCH && !result->resolution && !asked->resolution.per)
        watch_advise_on_grain(&run->watch, result->model, &advice);
    return judge_conclude(&run->judge, note_text, advice_text);
}

int run_check(const request *asked, gb_buffer *problem)
{
    check run = {0};
    bool concluded = judge_open(&run.judge, asked, problem) &&
                     open_recording(&run, asked, problem) && play(&run, asked, problem) &&
                     conclude(&run, asked);
    recording_close(run.file);
    pin_map_free(&run.map);
    return judge_close(&run.judge, concluded);
}
