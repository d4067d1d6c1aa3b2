/* A chip's inputs over time, kept in memory, to be played or changed. */
#ifndef TB_TRAFFIC_H
#define TB_TRAFFIC_H

#include "glassbench/glassbench.h"

typedef struct {
    gb_time time;
    gb_level inputs; /* as gb_apply() takes them */
} tb_change;

/* The first change gives the first levels, at time 0. Times rise strictly. */
typedef struct {
    const gb_chip *chip;
    tb_change *changes;
    size_t count, room;
    gb_time end;
} tb_traffic;

/* Starts with every pin idle. */
tb_traffic tb_new_traffic(const char *chip);
void tb_free_traffic(tb_traffic *traffic);

/* Each waits, and then changes the inputs. With no wait, that is together with the change before.
 */
void tb_add_inputs(tb_traffic *traffic, gb_time wait, gb_level inputs);
void tb_add_level(tb_traffic *traffic, gb_time wait, int pin, gb_level level);

static inline void tb_add_value(tb_traffic *traffic, gb_time wait, int pin, uint64_t value)
{
    tb_add_level(traffic, wait, pin, (gb_level){value, 0});
}

/* A new model that has had the traffic, up to its `end`, and is yet to be judged. */
gb_model *tb_play_traffic(const tb_traffic *traffic, const char *options);

#endif
