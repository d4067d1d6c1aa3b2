#include "chips/a070vw04/serial.h"
#include "chips/a070vw04/registers.h"

#include <inttypes.h>

enum { READ_BIT = 5, DATA_BITS = 0x7FF };

void gb_panel_serial_reset(panel *p, bool joined_late)
{
    p->serial = (panel_serial){.joined_late = joined_late,
                               .csb_rose = GB_NEVER,
                               .sda_changed = GB_NEVER,
                               .hold_from = GB_NEVER,
                               .latch_from = GB_NEVER};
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
                       blur ? (int64_t)(100 * blur / period + 1) : 0);
    }
}

static void end_word(panel *p)
{
    const panel_serial *serial = &p->serial;
    gb_model *model = &p->model;
    gb_check_since(model, T_CHD, serial->scl_rose);
    check_duty(p);
    gb_expect(model, WORD_LENGTH, serial->bits == WORD_BITS, "A word has %" PRIu64 " bits, so %s",
              serial->bits, serial->bits < WORD_BITS ? "it is cancelled" : "the first 16 count");
    unsigned address = serial->word >> 12;
    if (serial->bits < WORD_BITS)
        gb_announce(model, "CANCELLED after %" PRIu64 " bits", serial->bits);
    else if (gb_expect(model, READ_UNSPECIFIED, !(serial->word >> (WORD_BITS - READ_BIT) & 1),
                       "A word reads R%u; the datasheet gives no timing for the answer", address))
        gb_panel_registers_write(p, address, serial->word & DATA_BITS);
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
    serial->all_bits++;
}

static void begin_word(panel *p, const gb_step *step)
{
    panel_serial *serial = &p->serial;
    gb_check_since(&p->model, T_CD, serial->csb_rose);
    if (step->rose & SCL)
        gb_check(&p->model, T_CST, 0);
    serial->open = true;
    serial->selects++;
    serial->bits = serial->sda_moves = serial->word = 0;
    serial->csb_fell = p->model.now;
    serial->scl_rose = serial->scl_fell = GB_NEVER;
}

/* One rise may be SCL going idle, and a recording that starts late may miss the start of a word. */
static void check_unframed(panel *p)
{
    const panel_serial *serial = &p->serial;
    if (serial->unframed_bits > (serial->joined_late ? WORD_BITS : 1))
        gb_expect(&p->model, LOST_DATA, false,
                  "%" PRIu64 " bits are lost, because CSB was low from the start and never fell%s",
                  serial->unframed_bits,
                  serial->unframed_bits > WORD_BITS
                      ? ": each word needs a CSB pulse of its own"
                      : ". If the recording begins inside a word, set running=1");
}

static void check_clocked(panel *p, bool met)
{
    gb_expect(&p->model, STUCK_PIN, met, "SCL never rises while CSB is low, so no word is sent");
}

static void deselect(panel *p)
{
    panel_serial *serial = &p->serial;
    check_unframed(p);
    serial->unframed_bits = 0;
    if (!serial->open)
        return;
    serial->open = false;
    serial->csb_rose = serial->latch_from = p->model.now;
    /* A host that sets its pins up may dip CSB once, with SDA going idle. */
    check_clocked(p, serial->bits || (serial->selects == 1 && serial->sda_moves < 2));
    if (serial->bits)
        end_word(p);
    p->model.active |= serial->bits || serial->selects > 1;
}

static void note_clock_outside_a_word(panel *p, const gb_step *step)
{
    /* Out of X, SCL and CSB may be going idle together. */
    if (step->unknown_before & SCL)
        return;
    gb_check_known(&p->model, step->unknown_before, CSB);
    if (step->before & CSB)
        p->serial.bystander++;
    else if (++p->serial.unframed_bits > 1)
        p->model.active = true;
}

void gb_panel_serial_step(panel *p, const gb_step *step)
{
    panel_serial *serial = &p->serial;
    gb_model *model = &p->model;
    if (serial->open)
        gb_check_known(model, step->unknown_after, CSB | SCL);

    if (serial->open && step->rose & SCL)
        take_bit(p, step);
    else if (step->rose & SCL)
        note_clock_outside_a_word(p, step);
    if (serial->open && step->fell & SCL) {
        gb_check_since(model, T_SSW, serial->scl_rose);
        serial->scl_fell = model->now;
    }
    if (step->changed & SDA) {
        gb_check_since(model, T_IHD, serial->hold_from);
        serial->hold_from = GB_NEVER;
        serial->sda_changed = model->now;
        serial->sda_moves++;
    }
    if (step->fell & CSB)
        begin_word(p, step);
    if (step->rose & CSB)
        deselect(p);
    if (step->fell & VSYNC) {
        gb_check_since(model, T_CV, serial->latch_from);
        serial->latch_from = GB_NEVER;
        gb_panel_registers_latch(p);
    }
}

/* Assumed: a host that is still for 100 us, and for four times what the word has taken, is done. */
static bool is_abandoned(const panel *p)
{
    const panel_serial *serial = &p->serial;
    gb_time last = serial->bits ? serial->scl_rose : serial->csb_fell, idle = p->model.now - last;
    return idle > GB_US(100) && idle / 4 > last - serial->csb_fell;
}

void gb_panel_serial_close(panel *p, bool power_goes)
{
    const panel_serial *serial = &p->serial;
    check_unframed(p);
    if (serial->selects && !serial->all_bits)
        check_clocked(p, serial->open && !is_abandoned(p));
    else if (serial->open && !serial->bits)
        check_clocked(p, serial->sda_moves < 2 || !is_abandoned(p));
    else if (serial->open)
        gb_expect(
            &p->model, LOST_DATA, !power_goes && serial->bits <= WORD_BITS && !is_abandoned(p),
            "%" PRIu64 " bits are lost, because %s", serial->bits,
            power_goes ? "the power goes before CSB rises" : "CSB never rises to end the word");
}
