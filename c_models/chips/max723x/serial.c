/* Serial entry: the MAX7232 and MAX7234. */
#include "chips/max723x/digits.h"
#include "chips/max723x/entry.h"

#include <inttypes.h>

#define ACCEPTED_FALLS_WITHIN GB_US(1)
#define ACCEPTED_RISES_WITHIN GB_US(3)

void gb_max723x_serial_reset(max723x *chip, bool from_power_on)
{
    chip->serial = (max723x_serial){.in_step = from_power_on,
                                    .began = chip->model.now,
                                    .clk_rose = GB_NEVER,
                                    .clk_fell = GB_NEVER,
                                    .din_changed = GB_NEVER,
                                    .write_fell = GB_NEVER,
                                    .write_rose = GB_NEVER,
                                    .answer_due = chip->model.now + ACCEPTED_RISES_WITHIN};
}

/* The clock after a full word empties the register. */
static unsigned bits_held(const max723x *chip)
{
    return (unsigned)(chip->serial.clocks % (chip->part->word_bits + 1));
}

bool gb_max723x_accepted(const max723x *chip)
{
    return bits_held(chip) >= chip->part->fewest_bits;
}

/* Judges the level that DATA ACCEPTED has had up to now. */
static bool check_response(max723x *chip, uint64_t levels, uint64_t unknown, uint64_t floating)
{
    gb_model *model = &chip->model;
    max723x_serial *serial = &chip->serial;
    if (!serial->in_step || floating & ACCEPTED_N || serial->answer_due == GB_NEVER ||
        model->now <= serial->answer_due + model->resolution)
        return true;
    /* A pin that has never had a level is only an input that nobody drives. And a firmware test may
     * hand the model's own X back, and not look again before its next change of a pin. */
    bool may_be_stale = serial->last_step < serial->answer_due || serial->last_step == model->now;
    if (unknown & ACCEPTED_N)
        return !serial->answer_seen || (!model->joined && may_be_stale) ||
               gb_expect(
                   model, CONTENTION, false,
                   "DATA ACCEPTED is X after its delay, so the host drives it against the chip");
    bool low = !(levels & ACCEPTED_N);
    bool right = low == gb_max723x_accepted(chip);
    return gb_expect(model, CONTENTION, right || !model->joined,
                     "DATA ACCEPTED is not at the chip's level, so the host drives it against the "
                     "chip") &&
           gb_expect(model, RESPONSE, right,
                     "DATA ACCEPTED is still %s after %" PRIu64
                     " clocks; the chip would have it %s",
                     low ? "low" : "high", serial->clocks, low ? "high" : "low");
}

static void take_bit(max723x *chip, const gb_step *step)
{
    gb_model *model = &chip->model;
    max723x_serial *serial = &chip->serial;
    unsigned top = 1u << (chip->part->word_bits - 1);
    model->active = true;
    gb_check_since(model, T_DS, serial->din_changed);
    gb_check_since(model, T_CL, serial->clk_fell);
    gb_check_since(model, T_CLK, serial->clk_rose);
    if (serial->clocks == 0) {
        gb_check_since(model, T_WLL, serial->write_rose);
        serial->lead_in = model->now - serial->began;
    } else {
        max723x_note_pause(chip, serial->clk_rose);
    }
    serial->clk_rose = model->now;
    serial->shifter = serial->shifter >> 1 | (step->before & DIN ? top : 0);
    serial->unknown_bits = serial->unknown_bits >> 1 | (step->unknown_before & DIN ? top : 0);
    serial->clocks++;
}

/* The last bit sent is the address's highest, so a short word lacks the annunciators. An unknown
 * bit counts only here, where it is known to be used. */
static void latch(max723x *chip)
{
    const max723x_part *part = chip->part;
    unsigned unsent = part->word_bits - bits_held(chip);
    unsigned word = chip->serial.shifter >> unsent << unsent;
    unsigned address = word >> DATA_BITS, data = word & 0x3F;
    unsigned unused_bits = address < part->digits ? unsent : DATA_BITS;
    gb_check_known(&chip->model, chip->serial.unknown_bits >> unused_bits ? DIN : 0, DIN);
    if (!gb_expect(&chip->model, NO_SUCH_DIGIT, address < part->digits,
                   "Address %u selects nothing; the last digit is at %u", address,
                   part->digits - 1))
        gb_announce(&chip->model, "WRITE %u: no such digit", address);
    else
        gb_max723x_write(chip, address, part->numeric ? data >> 2 | (data & 3) << 4 : data);
}

/* A silence much longer than the clock's period shows that the word began after the run did. */
static bool seen_whole(const max723x *chip)
{
    const max723x_serial *serial = &chip->serial;
    return serial->in_step ||
           (!chip->model.gaps && serial->clocks > 1 && serial->lead_in / 2 > chip->longest_pause);
}

static void end_word(max723x *chip)
{
    gb_model *model = &chip->model;
    max723x_serial *serial = &chip->serial;
    bool accepted = gb_max723x_accepted(chip), too_many = serial->clocks > chip->part->word_bits;
    if (serial->write_fell != GB_NEVER && serial->clk_rose > serial->write_fell)
        gb_check(model, T_CWS, -(int64_t)(serial->clk_rose - serial->write_fell));
    if (!seen_whole(chip) && !accepted && !too_many) {
        chip->fragment_seen |= !model->gaps;
    } else {
        gb_expect(model, WORD_DROPPED, accepted && !too_many,
                  "WRITE follows %" PRIu64 " clocks, which is too %s, so %s", serial->clocks,
                  too_many ? "many" : "few",
                  accepted ? "the first of them are lost" : "nothing is written");
    }
    if (accepted)
        latch(chip);
    else
        gb_announce(model, "DROPPED after %" PRIu64 " clocks", serial->clocks);
}

static void write_rises(max723x *chip, const gb_step *step)
{
    gb_model *model = &chip->model;
    max723x_serial *serial = &chip->serial;
    gb_check_since(model, T_WP, serial->write_fell);
    if (serial->clocks) {
        gb_check_known(model, step->unknown_before, CLK | SHUTDOWN);
        end_word(chip);
        max723x_note_pause(chip, serial->clk_rose);
    } else {
        gb_announce(model, "RESET");
    }
    if (step->rose & CLK) /* and the reset swallows that clock */
        gb_check(model, T_WLL, 0);
    if (!serial->in_step)
        serial->answer_due = model->now + ACCEPTED_RISES_WITHIN;
    serial->in_step = true;
    serial->unclocked_words = serial->clocks ? 0 : serial->unclocked_words + serial->din_moved;
    serial->din_moved = false;
    serial->clocks = 0;
    serial->write_fell = GB_NEVER;
    serial->write_rose = model->now;
}

void gb_max723x_serial_step(max723x *chip, const gb_step *step)
{
    gb_model *model = &chip->model;
    max723x_serial *serial = &chip->serial;
    bool was_accepted = gb_max723x_accepted(chip);
    serial->answer_seen |= !(step->unknown_before & ACCEPTED_N);
    if (!check_response(chip, step->before, step->unknown_before, step->floating_before))
        serial->answer_due = GB_NEVER;
    serial->last_step = model->now;

    /* An unknown strobe could act. Before the first clock, the design may still be in reset. */
    if (model->active && step->changed & (CLK | WRITE_N))
        gb_check_known(model, step->unknown_after, CLK | WRITE_N);

    if (step->rose & WRITE_N)
        write_rises(chip, step);
    else if (step->rose & CLK)
        take_bit(chip, step);
    if (step->fell & CLK)
        serial->clk_fell = model->now;
    if (step->changed & DIN)
        serial->din_changed = model->now;
    serial->din_moved |= ((step->rose | step->fell) & DIN) != 0;
    if (step->fell & WRITE_N) {
        if (serial->clocks)
            gb_check_since(model, T_CWS, serial->clk_rose);
        serial->write_fell = model->now;
    }
    if (was_accepted != gb_max723x_accepted(chip)) {
        gb_time delay = was_accepted ? ACCEPTED_RISES_WITHIN : ACCEPTED_FALLS_WITHIN;
        gb_delay_output(model, GB_MAX7232_ACCEPTED_N, 1, delay);
        serial->answer_due = model->now + delay;
    }
}

static bool words_are_lost(const max723x *chip)
{
    const max723x_serial *serial = &chip->serial;
    return serial->clocks > chip->part->word_bits ||
           (serial->clocks && max723x_abandoned(chip, serial->clk_rose));
}

void gb_max723x_serial_deadlines(max723x *chip)
{
    gb_model *model = &chip->model;
    const max723x_serial *serial = &chip->serial;
    check_response(chip, model->levels, model->unknown, model->floating);
    if (!model->active && !serial->unclocked_words)
        return;
    gb_expect(model, SERIAL_LOST_DATA, !words_are_lost(chip),
              "%s the last %" PRIu64 " clocks, so their data is lost",
              model->levels & WRITE_N ? "No WRITE follows" : "WRITE stays low after",
              serial->clocks);
    gb_expect(model, STUCK_PIN, serial->clocks || serial->unclocked_words < 2,
              "The clock stays still for the last %" PRIu64 " words, while data and WRITE run",
              serial->unclocked_words);
}

void gb_max723x_serial_finish(max723x *chip)
{
    gb_model *model = &chip->model;
    if (chip->fragment_seen)
        gb_note(model, "The first word is too short, and was not taken. The run may start inside "
                       "it.");
    if (chip->serial.clocks && !words_are_lost(chip))
        gb_note(model, "No WRITE follows the last %" PRIu64 " clocks, so they were not taken.",
                chip->serial.clocks);
    if (!(model->levels & WRITE_N) && gb_result_of(model, T_CWS)->max < 0)
        gb_advise(model,
                  "WRITE rests low and pulses high, so it looks inverted. It is active low.");
}
