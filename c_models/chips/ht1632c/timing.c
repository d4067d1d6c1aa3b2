/* The bus's timing rules. They see each step before the serial interface does. */
#include "chips/ht1632c/bus.h"

/* A pulse counts only if it lies within CS's low time: other chips may share the clocks. */
static void check_pulse(driver *d, const gb_step *step, uint64_t clock, int rule, gb_time *moved)
{
    if (!(step->rose & clock) && (!(step->fell & clock) || step->after & CS))
        return;
    gb_check_since(&d->model, rule, *moved);
    *moved = d->model.now;
}

static void check_data(driver *d, const gb_step *step)
{
    gb_model *model = &d->model;
    driver_edges *edges = &d->edges;
    driver_field field = d->transfer.field;
    if (step->rose & WR && field != NO_TRANSFER && field != READING && field != IGNORED) {
        gb_check_since(model, T_SU, edges->data_moved);
        edges->hold_from = model->now;
    }
    if (step->changed & DATA) {
        gb_check_since(model, T_H, edges->hold_from);
        edges->hold_from = GB_NEVER;
        edges->data_moved = model->now;
    }
}

static void check_select(driver *d, const gb_step *step)
{
    gb_model *model = &d->model;
    driver_edges *edges = &d->edges;
    if (step->fell & CS) {
        gb_check_since(model, T_CS, edges->cs_rose);
        edges->cs_fell = model->now;
    }
    /* A clock that leaves X may have been at that level all along. */
    if ((step->rose | step->fell) & ~step->unknown_before & (WR | RD)) {
        gb_check_since(model, T_SU1, edges->cs_fell);
        edges->cs_fell = GB_NEVER;
    }
    /* Outside a transfer this may be a host's reset, which lifts all of its pins at once. */
    if (step->rose & (WR | RD) && d->transfer.field != NO_TRANSFER)
        edges->clock_rose = model->now;
    if (step->rose & CS) {
        gb_check_since(model, T_H1, edges->clock_rose);
        edges->cs_rose = model->now;
        edges->cs_fell = edges->clock_rose = edges->wr_moved = edges->rd_moved = GB_NEVER;
    }
}

void gb_ht1632c_timing_step(driver *d, const gb_step *step)
{
    gb_model *model = &d->model;
    if (d->transfer.field != NO_TRANSFER || step->fell & CS)
        gb_check_known(model, step->unknown_after, CS | WR | RD);
    else if (step->rose & WR || step->fell & RD)
        gb_check_known(model, step->unknown_before & step->unknown_after, CS);

    if (!(step->before & CS)) {
        check_pulse(d, step, WR, T_WR, &d->edges.wr_moved);
        check_pulse(d, step, RD, T_RD, &d->edges.rd_moved);
    }
    check_data(d, step);
    check_select(d, step);
}
