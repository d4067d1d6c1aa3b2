#include "command/recordings/deglitch.h"

static uint64_t difference(gb_level one, gb_level other)
{
    return (one.value ^ other.value) | (one.unknown ^ other.unknown);
}

/* Passes on, oldest first, the changes that have lasted until `now`. */
static void release(deglitcher *filter, gb_time now)
{
    for (uint64_t waiting; (waiting = difference(filter->passed, filter->latest)) != 0;) {
        gb_time oldest = UINT64_MAX;
        uint64_t bits = 0;
        for (; waiting; waiting &= waiting - 1) {
            int bit = __builtin_ctzll(waiting);
            if (filter->changed_at[bit] < oldest) {
                oldest = filter->changed_at[bit];
                bits = 0;
            }
            bits |= (uint64_t)(filter->changed_at[bit] == oldest) << bit;
        }
        if (now - oldest < filter->width)
            return;
        filter->passed.value ^= (filter->passed.value ^ filter->latest.value) & bits;
        filter->passed.unknown ^= (filter->passed.unknown ^ filter->latest.unknown) & bits;
        filter->pass_on(filter->user, oldest, filter->passed);
    }
}

void deglitch_push(deglitcher *filter, gb_time time, gb_level levels)
{
    if (!filter->started) {
        filter->started = true;
        filter->passed = filter->latest = levels;
        filter->pass_on(filter->user, time, levels);
        return;
    }
    release(filter, time);
    uint64_t changed = difference(filter->latest, levels);
    filter->dropped +=
        (uint64_t)__builtin_popcountll(changed & difference(filter->passed, filter->latest));
    for (; changed; changed &= changed - 1)
        filter->changed_at[__builtin_ctzll(changed)] = time;
    filter->latest = levels;
}

void deglitch_flush(deglitcher *filter)
{
    release(filter, UINT64_MAX);
}

void deglitch_restart(deglitcher *filter, gb_level levels)
{
    deglitch_flush(filter);
    filter->started = true;
    filter->passed = filter->latest = levels;
}
