#include "command/run/length.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define PATIENCE GB_MS(1000)
#define QUIET GB_MS(200)         /* longer than any of the chips is busy */
#define ASSUMED_PERIOD GB_NS(20) /* of a design that makes its own clock */

/* Those times are stretched for a slow clock, and cut to some seconds of the simulator's work. */
enum {
    LEAST_CLOCKS = 20000,
    MOST_CLOCKS = 40000000,
    MOST_SLOW_CLOCKS = 3000000,
    DEFAULT_FRAMES = 2
};

static const char *frames_in_state(gb_model *model)
{
    static const char key[] = "\"frames\":";
    const char *found = strstr(gb_state(model), key);
    return found ? found + strlen(key) : NULL;
}

static gb_time within(gb_time time, gb_time least, gb_time most)
{
    return time < least ? least : time > most ? most : time;
}

bool choose_length(run_length *length, const request *asked, const controlled_design *opened,
                   gb_model *model, gb_buffer *problem)
{
    const tb_user_wiring *wiring = &opened->wiring;
    gb_time period = wiring->clock_count ? GB_TIME_MAX : ASSUMED_PERIOD;
    for (int i = 0; i < wiring->clock_count; i++)
        period = within(wiring->clocks[i].period, 0, period);
    gb_time clocks = opened->design.two_state ? MOST_CLOCKS : MOST_SLOW_CLOCKS;
    gb_time most = period < GB_TIME_MAX / 2 / clocks ? period * clocks : GB_TIME_MAX / 2;
    *length = (run_length){.period = period,
                           .stop = GB_TIME_MAX,
                           .patience = within(PATIENCE, period * LEAST_CLOCKS, most),
                           .quiet = within(QUIET, period * LEAST_CLOCKS / 5, most / 2)};
    if (asked->duration.per)
        length->stop = time_of(asked->duration);
    if (asked->at.per)
        length->stop = within(time_of(asked->at), 0, length->stop);

    bool is_panel = frames_in_state(model);
    if (!asked->frames) {
        length->frames_wanted = is_panel && length->stop == GB_TIME_MAX ? DEFAULT_FRAMES : 0;
        return true;
    }
    length->frames_wanted = strtoull(asked->frames, NULL, 10);
    if (!length->frames_wanted || asked->frames[strspn(asked->frames, "0123456789")])
        return complain(problem, "--frames is '%s'; it takes a whole number from 1 up",
                        asked->frames);
    if (asked->duration.per)
        return complain(problem, "give --frames or --for, but not both");
    return is_panel || complain(problem,
                                "--frames is for a panel, and the %s shows no frames\n  Give the "
                                "length with --for TIME.",
                                gb_chip_of(model)->name);
}

static bool has_frames(run_length *length, gb_model *model, gb_time now, gb_buffer *note)
{
    uint64_t frames = strtoull(frames_in_state(model), NULL, 10);
    if (frames > length->frames)
        length->framed = now;
    length->frames = frames;
    if (frames < length->frames_wanted && now - length->framed > length->patience)
        gb_append(note,
                  "The run ends with %" PRIu64 " of %" PRIu64
                  " whole frames, since none came for %s. For longer, give --for.",
                  frames, length->frames_wanted, gb_time_text(length->patience).text);
    return frames >= length->frames_wanted || note->used;
}

bool is_long_enough(run_length *length, gb_model *model, gb_time now)
{
    gb_buffer note = gb_buffer_on(length->note, sizeof length->note);
    if (now >= length->stop)
        return true;
    if (length->frames_wanted)
        return has_frames(length, model, now, &note);
    if (length->stop < GB_TIME_MAX)
        return false;
    if (length->last_move && now - length->last_move > length->quiet)
        gb_append(&note,
                  "The run ends once the pins have been still for %s. For longer, give --for.",
                  gb_time_text(length->quiet).text);
    else if (now - length->first_move > length->patience)
        gb_append(&note,
                  "The pins never came to rest, so the run ends %s after they first moved. For "
                  "longer, give --for.",
                  gb_time_text(length->patience).text);
    return note.used;
}
