#include "chips/hd44100/bus.h"

#include <inttypes.h>
#include <string.h>

#define T_PD GB_NS(500) /* from the clock until the last bit is passed on */

void gb_hd44100_resume(gb_model *model)
{
    const data_times unseen = {GB_NEVER, GB_NEVER};
    ((drivers *)model)->bus =
        (row_bus){GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, GB_NEVER, .d = unseen, .flm = unseen};
}

/* CL1's edges are noted first and judged last, so that edges at one instant are 0 apart. */
static void check_clocks(gb_model *model, row_bus *bus, const gb_step *step)
{
    if (step->rose & CL1)
        bus->cl1_rose = model->now;
    if (step->fell & CL1)
        bus->cl1_fell = model->now;
    if (step->rose & CL2) {
        gb_check_since(model, T_CWL, bus->cl2_fell);
        gb_check_since(model, T_LS, bus->cl1_rose);
        bus->cl2_rose = model->now;
    }
    if (step->fell & CL2) {
        gb_check_since(model, T_CL, bus->cl2_fell);
        gb_check_since(model, T_CWH, bus->cl2_rose);
        gb_check_since(model, T_LS, bus->cl1_fell);
        bus->cl2_fell = model->now;
    }
    if (step->fell & CL1) {
        gb_check_since(model, T_CWH, bus->cl1_rose);
        gb_check_since(model, T_SL, bus->cl2_fell);
    }
}

static void take_data(gb_model *model, shift_chain *chain, data_times *times, const gb_step *step,
                      uint64_t pin, bool shifts)
{
    if (shifts) {
        gb_check_known(model, step->unknown_before, pin);
        gb_check_since(model, T_SU, times->changed);
        memmove(chain->shifted + 1, chain->shifted, chain->length - 1);
        chain->shifted[0] = (step->before & pin) != 0;
        times->hold_from = model->now;
        model->active = true;
    }
    if (step->changed & pin) {
        gb_check_since(model, T_DH, times->hold_from);
        *times = (data_times){model->now, GB_NEVER};
    }
}

/* On the shift clock's other edge, which gives the next chip its hold. */
static void pass_on(gb_model *model, shift_chain *chain, int pin)
{
    if (chain->out != chain->shifted[chain->length - 1])
        gb_delay_output(model, pin, 1, T_PD);
    chain->out = chain->shifted[chain->length - 1];
}

static void latch_segments(drivers *row)
{
    row_bus *bus = &row->bus;
    shift_chain *chain = &row->segments;
    memcpy(chain->latched, chain->shifted, chain->length);
    gb_announce(&row->model, "LATCH after %" PRIu64 " bits", bus->unlatched);
    row->ever_selected |= memchr(chain->latched, 1, chain->length) != NULL;
    row->model.accepted |= bus->unlatched != 0;
    row->latches++;
    if (bus->unlatched > row->longest_row)
        row->longest_row = bus->unlatched;
    if (bus->m_rests == GB_NEVER && bus->unlatched)
        bus->m_rests = row->model.now;
    bus->unclocked_rows = bus->unlatched ? 0 : bus->unclocked_rows + bus->d_moved;
    bus->unlatched = 0;
    bus->d_moved = false;
}

static void step_commons(drivers *row, const gb_step *step)
{
    if (step->rose & CL2)
        memcpy(row->commons.latched, row->commons.shifted, CHANNEL_BITS);
    if (step->fell & CL1)
        pass_on(&row->model, &row->commons, GB_HD44100_FLM_OUT);
    take_data(&row->model, &row->commons, &row->bus.flm, step, FLM, step->rose & CL1);
}

void gb_hd44100_step(gb_model *model, const gb_step *step)
{
    drivers *row = (drivers *)model;
    row_bus *bus = &row->bus;
    check_clocks(model, bus, step);
    if (step->fell & CL1)
        latch_segments(row);
    if (step->rose & CL2)
        pass_on(model, &row->segments, GB_HD44100_D_OUT);
    take_data(model, &row->segments, &bus->d, step, D, step->fell & CL2);
    bus->unlatched += (step->fell & CL2) != 0;
    bus->d_moved |= ((step->rose | step->fell) & D) != 0;
    if (row->has_commons)
        step_commons(row, step);

    /* Before the first bit, the host may still be in reset. M matters once something shows. */
    if (model->active && step->changed & (CL1 | CL2 | M))
        gb_check_known(model, step->unknown_after, model->accepted ? CL1 | CL2 | M : CL1 | CL2);
    if ((step->rose | step->fell) & M && bus->m_rests != GB_NEVER) {
        gb_check_since(model, T_M, bus->m_rests);
        bus->m_rests = model->now;
    }
}

/* Bits past the last output are no fault: they go on to a chip that the model may not have. */
void gb_hd44100_deadlines(gb_model *model)
{
    const drivers *row = (drivers *)model;
    const row_bus *bus = &row->bus;
    uint64_t usual =
        row->longest_row > row->segments.length ? row->longest_row : row->segments.length;
    if (!model->active)
        return;
    gb_check_deadline(model, T_M, bus->m_rests);
    gb_expect(model, LOST_DATA, bus->unlatched <= 2 * usual,
              "No pulse of CL1 follows the last %" PRIu64 " bits, so they never show",
              bus->unlatched);
    gb_expect(model, STUCK_PIN, bus->unlatched || bus->unclocked_rows < 2,
              "CL2 stays still for the last %" PRIu64 " rows, while D and CL1 run",
              bus->unclocked_rows);
}
