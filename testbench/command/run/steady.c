#include "command/run/steady.h"

enum { FEWEST_CLOCKS = 8, MOST_CLOCKS = 2048 };

/* Gives the model the clocks from `first` on whose other pins all move with one of the
 * two edges. Returns how many changes that took. `first` has a change before it. */
static size_t give_block(gb_gatherer *gatherer, const tb_user_change *first, size_t count,
                         uint64_t resting)
{
    uint64_t levels[MOST_CLOCKS], bit = gatherer->bit, low = first[-1].word.value;
    gb_time period = first[2].time - first->time, fall = first[1].time - first->time,
            rises = first->time;
    size_t clocks = 0, most = count / 2 < MOST_CLOCKS ? count / 2 : MOST_CLOCKS;
    if (low & bit || first[-1].word.unknown || first[-1].time == rises || !fall || fall >= period)
        return 0;
    uint64_t with_rise = 0, with_fall = 0;
    for (const tb_user_change *at = first; clocks < most; at += 2, rises += period) {
        uint64_t high = at[0].word.value ^ bit;
        uint64_t rose = with_rise | (high ^ low), fell = with_fall | (high ^ at[1].word.value);
        if (((high | at[1].word.value) & bit) | at[0].word.unknown | at[1].word.unknown |
                (at[0].time ^ rises) | (at[1].time ^ (rises + fall)) ||
            (rose && fell))
            break;
        with_rise = rose;
        with_fall = fell;
        low = at[1].word.value;
        levels[clocks++] = low | resting;
    }
    if (clocks < FEWEST_CLOCKS)
        return 0;
    gb_gather_flush(gatherer);
    gb_apply_clocks(gatherer->model, &(gb_clocks){.pin = gatherer->block.pin,
                                                  .count = clocks,
                                                  .levels = levels,
                                                  .start = first->time,
                                                  .period = period,
                                                  .fall = fall,
                                                  .launch = with_rise ? 0 : fall});
    return 2 * clocks;
}

void gather_changes(gb_gatherer *gatherer, const tb_user_change *changes, size_t count,
                    gb_level resting)
{
    bool in_blocks = gatherer->bit && !resting.unknown;
    for (size_t at = 0; at < count;) {
        const tb_user_change *change = &changes[at];
        size_t given = in_blocks && at && count - at > 2
                           ? give_block(gatherer, change, count - at, resting.value)
                           : 0;
        if (!given)
            gb_gather(gatherer, change->time,
                      (gb_level){change->word.value | resting.value,
                                 change->word.unknown | resting.unknown});
        at += given ? given : 1;
    }
}
