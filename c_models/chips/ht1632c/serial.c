/* The serial interface: from edges to IDs, addresses, commands and nibbles. */
#include "chips/ht1632c/bus.h"
#include "chips/ht1632c/commands.h"
#include "chips/ht1632c/ram.h"
#include "chips/ht1632c/reads.h"

/* Assumed: a word that has waited this long for its next bit will not get it. */
#define STALL GB_MS(10)

/* Between two clock edges, DATA may go idle and then take the next bit. */
enum { MOST_DATA_MOVES = 2 };

static const struct {
    unsigned bits;
    const char *name;
} fields[] = {
    [ID] = {3, "an ID"},
    [COMMAND] = {9, "a command"},
    [ADDRESS] = {7, "an address"},
    [NIBBLE] = {4, "a nibble"},
};

static driver_field take_id(driver *d, unsigned id)
{
    d->transfer.id = id;
    if (gb_expect(&d->model, INVALID_ID, id >= COMMAND_ID && id <= READ_ID,
                  "A transfer starts with %u%u%u, so the chip ignores it", id >> 2, id >> 1 & 1,
                  id & 1))
        return id == COMMAND_ID ? COMMAND : ADDRESS;
    d->seen.invalid_ids |= 1u << id;
    gb_announce(&d->model, "INVALID ID %u%u%u", id >> 2, id >> 1 & 1, id & 1);
    return IGNORED;
}

static void take_bit(driver *d, unsigned bit)
{
    driver_transfer *transfer = &d->transfer;
    driver_field field = transfer->field;
    transfer->word =
        field == NIBBLE ? transfer->word | bit << transfer->bits : transfer->word << 1 | bit;
    if (++transfer->bits < fields[field].bits)
        return;

    unsigned word = transfer->word;
    transfer->word = transfer->bits = 0;
    transfer->used |= field == COMMAND || field == NIBBLE;
    if (field == ID) {
        transfer->field = take_id(d, word);
    } else if (field == COMMAND) {
        gb_ht1632c_command(d, word >> 1);
    } else if (field == ADDRESS) {
        transfer->address = word;
        transfer->field = transfer->id == WRITE_ID ? NIBBLE : READING;
    } else {
        gb_ht1632c_write_nibble(d, word);
    }
}

static void take_wr_rise(driver *d, const gb_step *step)
{
    gb_model *model = &d->model;
    driver_transfer *transfer = &d->transfer;
    model->active = true;

    if (transfer->field == IGNORED)
        return;
    if (!gb_expect(
            model, LOST_DATA, transfer->field != READING,
            "WR clocks bits in after the address of a read (ID 110), and the chip drops them")) {
        transfer->used = true;
        return;
    }
    if (transfer->field != COMMAND || gb_ht1632c_next_bit_matters(transfer->word, transfer->bits))
        gb_check_known(model, step->unknown_before, DATA);
    take_bit(d, step->before & DATA ? 1 : 0);
}

/* CS is high, or has been low since before the chip could see it fall. */
static void count_stray_bit(driver *d, const gb_step *step)
{
    if ((step->before | step->after) & CS) {
        d->seen.deselected_bits += !d->on_a_board;
    } else {
        d->model.active = true;
        d->seen.undecoded_bits += !d->model.gaps;
    }
}

static void check_wr_runs(driver *d)
{
    unsigned moves = d->transfer.data_moves;
    if (moves > MOST_DATA_MOVES)
        gb_expect(&d->model, STUCK_PIN, false,
                  "WR stays %s while CS is low and DATA changes %u times",
                  d->model.levels & WR ? "high" : "low", moves);
}

static void check_whole(driver *d)
{
    gb_model *model = &d->model;
    const driver_transfer *transfer = &d->transfer;
    driver_field field = transfer->field;
    if (transfer->bits) {
        gb_announce(model, "DROPPED %u of %u bits", transfer->bits, fields[field].bits);
        gb_expect(model, PARTIAL_WORD, false,
                  "CS rises after %u of the %u bits of %s, which is dropped", transfer->bits,
                  fields[field].bits, fields[field].name);
        return;
    }
    if (!transfer->id)
        return;
    gb_expect(model, PARTIAL_WORD, true, "whole");
    if (field == READING && model->absent & RD)
        d->seen.unchecked_read = true;
    else if (field != IGNORED)
        gb_expect(model, LOST_DATA, transfer->used,
                  "CS rises after %s, so the transfer does nothing",
                  field == READING  ? "the address of a read, with no RD pulse"
                  : field == NIBBLE ? "an address with no data"
                                    : "an ID alone");
}

void gb_ht1632c_serial_step(driver *d, const gb_step *step)
{
    driver_transfer *transfer = &d->transfer;
    bool open = transfer->field != NO_TRANSFER;
    if (open && transfer->field != IGNORED)
        gb_ht1632c_read_step(d, step);
    if (step->rose & WR && open)
        take_wr_rise(d, step);
    else if (step->rose & WR)
        count_stray_bit(d, step);

    if ((step->rose | step->fell) & (WR | RD))
        transfer->data_moves = 0;
    else if (open && !d->read.driving && (step->rose | step->fell) & DATA)
        transfer->data_moves++;

    if (step->fell & CS)
        transfer->field = ID;
    if (step->rose & CS) {
        d->seen.cs_rose = true;
        check_wr_runs(d);
        check_whole(d);
        gb_ht1632c_drop_transfer(d);
    }
}

void gb_ht1632c_drop_transfer(driver *d)
{
    d->transfer = (driver_transfer){.field = NO_TRANSFER};
    gb_ht1632c_end_reads(d);
}

void gb_ht1632c_serial_deadlines(driver *d)
{
    const driver_transfer *transfer = &d->transfer;
    gb_time silence = d->model.now - d->edges.wr_moved;
    check_wr_runs(d);
    if (transfer->bits && silence > STALL)
        gb_expect(&d->model, STUCK_PIN, false, "WR stops for %s after %u of the %u bits of %s",
                  gb_time_text(silence).text, transfer->bits, fields[transfer->field].bits,
                  fields[transfer->field].name);
}
