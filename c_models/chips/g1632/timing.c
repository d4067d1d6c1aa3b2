/* The bus's timing rules. They hold from each START to its STOP, whoever is addressed: the chip
 * has to follow a transfer to know that it is for another. */
#include "chips/g1632/state.h"

/* A host that stretches the low time this far may change SDA as late as it likes. */
#define STRETCHED_LOW GB_US(2)

void gb_g1632_timing_reset(buffer *b)
{
    b->timing = (buffer_timing){false, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER};
}

static void time_rise(buffer *b)
{
    gb_model *model = &b->model;
    buffer_timing *t = &b->timing;
    gb_check_since(model, T_SCL, t->rose);
    gb_check_since(model, T_LOW, t->fell);
    gb_check_since(model, T_SU_DAT, t->last_change);
    if (t->first_change != GB_NEVER && model->now - t->fell < STRETCHED_LOW)
        gb_check(model, T_HD_DAT, (int64_t)(t->first_change - t->fell));
    gb_check_known(model, b->filter.sda_unknown ? SDA : 0, SDA);
    t->rose = model->now;
}

static void time_fall(buffer *b)
{
    buffer_timing *t = &b->timing;
    gb_check_since(&b->model, T_HIGH, t->rose);
    gb_check_since(&b->model, T_HD_STA, t->started);
    t->fell = b->model.now;
    t->started = t->first_change = t->last_change = GB_NEVER;
}

static void time_data(buffer *b)
{
    buffer_timing *t = &b->timing;
    t->last_change = b->model.now;
    if (t->first_change == GB_NEVER)
        t->first_change = b->model.now;
}

void gb_g1632_time_event(buffer *b, bus_event event)
{
    gb_model *model = &b->model;
    buffer_timing *t = &b->timing;
    if (event == START) {
        gb_check_since(model, T_SU_STA, t->rose);
        gb_check_since(model, T_BUF, t->stopped);
        gb_g1632_timing_reset(b);
        t->in_transfer = true;
        t->started = model->now;
    } else if (event == STOP) {
        gb_check_since(model, T_SU_STO, t->rose);
        gb_g1632_timing_reset(b);
        t->stopped = model->now;
    } else if (!t->in_transfer) {
        b->stray_clocks |= event == SCL_FELL;
    } else if (event == SCL_ROSE) {
        time_rise(b);
    } else if (event == SCL_FELL) {
        time_fall(b);
    } else {
        time_data(b);
    }
}
