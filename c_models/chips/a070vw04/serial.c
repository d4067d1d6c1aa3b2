#include "chips/a070vw04/serial.h"

#include <inttypes.h>

enum { READ_BIT = 5, DATA_BITS = 0x7FF };

static const struct {
    uint16_t power_on, recommended, settings;
} table[REGISTERS] = {
    [0] = {0x2DB, 0x2D3, 0x033}, [1] = {0x16F, 0x16F, 0x0FF}, [2] = {0x080, 0x080, 0x0FF},
    [3] = {0x008, 0x008, 0x00F}, [4] = {0x01F, 0x19F, 0x000}, [6] = {0x1CE, 0x1CE, 0x1CE},
};

static void reset_registers(panel *p)
{
    for (int i = 0; i < REGISTERS; i++)
        p->in_force[i] = p->pending[i] = table[i].power_on;
}

void gb_panel_serial_reset(panel *p)
{
    reset_registers(p);
    p->serial = (panel_serial){.csb_rose = GB_NEVER, .sda_changed = GB_NEVER};
    p->serial.hold_from = p->serial.latch_from = GB_NEVER;
}

static void write_r0(panel *p, uint16_t data)
{
    const uint16_t at_once = R0_GRB | R0_STB;
    if (!(data & R0_GRB)) {
        reset_registers(p);
        data = table[0].power_on ^ R0_GRB;
    }
    p->pending[0] = data;
    p->in_force[0] = (uint16_t)((p->in_force[0] & ~at_once) | (data & at_once));
}

static void write_register(panel *p, unsigned address, uint16_t data)
{
    gb_announce(&p->model, "WRITE R%u = 0x%03X", address, data);
    if (address >= REGISTERS || !table[address].power_on) {
        gb_expect(&p->model, RESERVED_BITS, false, "There is no register R%u", address);
        return;
    }
    unsigned reserved = DATA_BITS & ~(unsigned)table[address].settings;
    gb_expect(&p->model, RESERVED_BITS,
              !((data ^ table[address].power_on) & reserved) ||
                  !((data ^ table[address].recommended) & reserved),
              "R%u = 0x%03X changes reserved bits; the recommended value is 0x%03X", address, data,
              table[address].recommended);
    if (address == 0)
        write_r0(p, data);
    else if (p->in_force[0] & R0_GRB)
        p->pending[address] = data;
}

static gb_time median(const gb_time *values, unsigned count)
{
    gb_time best = GB_NEVER;
    for (unsigned i = 0; i < count; i++) {
        unsigned not_above = 0;
        for (unsigned j = 0; j < count; j++)
            not_above += values[j] <= values[i];
        if (2 * not_above >= count && values[i] < best)
            best = values[i];
    }
    return best;
}

/* A period clearly longer than the word's usual one holds a pause, which has no duty. */
static void check_duty(panel *p)
{
    const panel_serial *serial = &p->serial;
    gb_model *model = &p->model;
    const gb_rule *rule = &model->chip->rules[T_SCW];
    unsigned count = (serial->bits < WORD_BITS ? (unsigned)serial->bits : WORD_BITS) - 1;
    gb_time usual = median(serial->periods, count);
    for (unsigned i = 0; i < count; i++) {
        gb_time period = serial->periods[i], high = serial->highs[i];
        if (period == 0 || period > GB_SECOND || period > usual + usual / 16 + model->resolution)
            continue;
        /* Rounded away from 50, so that 60.1 % does not pass as 60. */
        uint64_t duty = (100 * high + (2 * high > period ? period - 1 : 0)) / period;
        gb_time blur = model->resolution < period ? model->resolution : period;
        gb_tally_judge(model, &model->tallies[T_SCW], (int64_t)duty, rule->min, rule->max,
                       blur ? (int64_t)(100 * blur / period + 2) : 0);
    }
}

static void end_word(panel *p)
{
    const panel_serial *serial = &p->serial;
    gb_model *model = &p->model;
    model->active = true;
    gb_check_since(model, T_CHD, serial->scl_rose);
    check_duty(p);
    gb_expect(model, WORD_LENGTH, serial->bits == WORD_BITS, "A word has %" PRIu64 " bits, so %s",
              serial->bits, serial->bits < WORD_BITS ? "it is cancelled" : "the first 16 count");
    unsigned address = serial->word >> 12;
    if (serial->bits < WORD_BITS)
        gb_announce(model, "CANCELLED after %" PRIu64 " bits", serial->bits);
    else if (gb_expect(model, READ_UNSPECIFIED, !(serial->word >> (WORD_BITS - READ_BIT) & 1),
                       "A word reads R%u; the datasheet gives no timing for the answer", address))
        write_register(p, address, serial->word & DATA_BITS);
    else
        gb_announce(model, "READ R%u", address);
}

static void take_bit(panel *p, const gb_step *step)
{
    panel_serial *serial = &p->serial;
    gb_model *model = &p->model;
    bool reading = serial->bits >= READ_BIT && serial->word >> (WORD_BITS - READ_BIT) & 1;
    if (serial->bits < WORD_BITS && !reading) {
        gb_check_known(model, step->unknown_before, SDA);
        gb_check_since(model, T_IST, serial->sda_changed);
        serial->hold_from = model->now;
        serial->word |= (step->before & SDA ? 1u : 0u) << (WORD_BITS - 1 - serial->bits);
    }
    if (serial->bits == 0) {
        gb_check_since(model, T_CST, serial->csb_fell);
    } else if (serial->bits < WORD_BITS) {
        serial->periods[serial->bits - 1] = model->now - serial->scl_rose;
        serial->highs[serial->bits - 1] = serial->scl_fell - serial->scl_rose;
    }
    gb_check_since(model, T_SCK, serial->scl_rose);
    gb_check_since(model, T_SSW, serial->scl_fell);
    serial->scl_rose = model->now;
    serial->bits++;
}

static void begin_word(panel *p, const gb_step *step)
{
    panel_serial *serial = &p->serial;
    gb_check_since(&p->model, T_CD, serial->csb_rose);
    if (step->rose & SCL)
        gb_check(&p->model, T_CST, 0);
    serial->open = true;
    serial->bits = serial->word = 0;
    serial->csb_fell = p->model.now;
    serial->scl_rose = serial->scl_fell = GB_NEVER;
}

static void latch_registers(panel *p)
{
    gb_check_since(&p->model, T_CV, p->serial.latch_from);
    p->serial.latch_from = GB_NEVER;
    for (int i = 0; i < REGISTERS; i++)
        p->in_force[i] = p->pending[i];
}

void gb_panel_serial_step(panel *p, const gb_step *step)
{
    panel_serial *serial = &p->serial;
    gb_model *model = &p->model;
    if (serial->open)
        gb_check_known(model, step->unknown_after, CSB | SCL);
    else if (step->rose & SCL)
        gb_check_known(model, step->unknown_before, CSB);

    if (serial->open && step->rose & SCL)
        take_bit(p, step);
    if (serial->open && step->fell & SCL) {
        gb_check_since(model, T_SSW, serial->scl_rose);
        serial->scl_fell = model->now;
    }
    if (step->changed & SDA) {
        gb_check_since(model, T_IHD, serial->hold_from);
        serial->hold_from = GB_NEVER;
        serial->sda_changed = model->now;
    }
    if (step->fell & CSB)
        begin_word(p, step);
    if (serial->open && step->rose & CSB) {
        serial->open = false;
        serial->csb_rose = serial->latch_from = model->now;
        if (serial->bits)
            end_word(p);
    }
    if (step->fell & VSYNC)
        latch_registers(p);
}
