/* The chip's answers on DATA, and who else drives that wire meanwhile. */
#include "chips/ht1632c/reads.h"
#include "chips/ht1632c/ram.h"

#define OUTPUT_DELAY GB_NS(200)

static unsigned bit_number(const driver_read *read)
{
    return (read->bits + 3) % 4;
}

static bool differs(const driver_read *read, const gb_step *step)
{
    return step->unknown_before & DATA || !!(step->before & DATA) != read->level;
}

/* A test may give the chip's answer back as the wire, and do so only as its own pins change. The
 * X of the output delay then stays on the wire for as long as RD is low. */
static bool may_be_echo(const driver *d, const gb_step *step)
{
    const gb_model *model = &d->model;
    gb_time began = d->edges.data_moved, valid_at = d->read.valid_at;
    return model->output_delays && !model->joined && !model->captured &&
           step->unknown_before & DATA &&
           (!(step->before & RD) || d->edges.rd_moved == model->now) && began < valid_at &&
           began + OUTPUT_DELAY >= valid_at;
}

/* A recording may show the whole wire or the host's drive alone, so a wrong level by itself is only
 * a `response`. Two drivers show as X, as a wrong level on a wire that this model drives, as any
 * level in a run that has proved to be the host's alone, or as a change while the chip holds a bit.
 */
void gb_ht1632c_watch_data(driver *d, const gb_step *step)
{
    gb_model *model = &d->model;
    driver_read *read = &d->read;
    gb_time settled = read->valid_at + model->resolution;
    read->echo = read->driving && may_be_echo(d, step);
    if (!read->driving || read->fought || model->now <= settled || read->echo)
        return;
    if (step->floating_before & DATA) {
        read->host_only |= !!(step->rose & RD);
        return;
    }
    bool rd_low = !(step->before & RD);
    bool lets_go = model->floating & DATA && rd_low && step->changed == DATA;
    bool wrong = (read->comparable || model->joined) && differs(read, step);
    bool plain =
        step->unknown_before & DATA || (wrong && model->joined) || read->host_only || lets_go;
    read->fought = plain || (wrong && d->edges.data_moved > settled);

    /* The datasheet does not say when the chip lets go after a nibble. */
    bool stated = rd_low || read->bits;
    rule_check *check = plain && wrong && stated ? gb_expect : gb_suspect;
    check(model, CONTENTION, !read->fought,
          "Something else drives DATA while the chip %s D%u of address 0x%02X",
          stated ? "drives" : "is taken to hold", bit_number(read), read->address);
}

static void release(driver *d)
{
    d->read.driving = false;
    gb_delay_output(&d->model, GB_HT1632C_DATA, 1, 0);
}

static void drive_bit(driver *d)
{
    driver_read *read = &d->read;
    unsigned address = read->address = d->transfer.address;
    bool in_ram = read->bits ? address < driver_nibbles(d) : gb_ht1632c_check_address(d, "read");
    d->model.accepted |= in_ram;
    d->transfer.used = read->driving = true;
    read->fought = false;
    read->level = in_ram && d->ram[address] >> read->bits & 1;
    read->comparable = in_ram && d->known[address];
    read->valid_at = d->model.now + OUTPUT_DELAY;
    gb_delay_output(&d->model, GB_HT1632C_DATA, 1, OUTPUT_DELAY);
    read->nibble |= (unsigned)read->level << read->bits;
    if (++read->bits < 4)
        return;

    gb_announce(&d->model, "READ 0x%02X = 0x%X", address, read->nibble);
    read->bits = read->nibble = 0;
    read->repeats = d->transfer.id == WRITE_ID;
    if (!read->repeats)
        gb_ht1632c_next_address(d);
}

static void take_rd_fall(driver *d)
{
    const driver_transfer *transfer = &d->transfer;
    bool addressed = transfer->field == NIBBLE || transfer->field == READING;
    d->read.last_fall = addressed ? READ_FALL : STRAY_FALL;
    if (!addressed)
        return;
    gb_expect(&d->model, STRAY_READ, !transfer->bits,
              "RD falls after %u of the 4 bits of a written nibble", transfer->bits);
    if (d->read.repeats)
        gb_expect(&d->model, STRAY_READ, false,
                  "Address 0x%02X is read again: under ID 101 only a write is taken to advance the "
                  "address",
                  transfer->address);
    d->read.repeats = false;
    drive_bit(d);
}

/* An echo is late for every bit of a transfer, and a fight shows only in some. */
static void compare_answer(driver *d, const gb_step *step)
{
    driver_read *read = &d->read;
    const char *wire = step->unknown_before & DATA ? "X" : step->before & DATA ? "1" : "0";
    bool floats = step->floating_before & DATA;
    bool was_mixed = read->echoed && read->answered;
    read->echoed |= read->echo;
    read->answered |= !floats && !(step->unknown_before & DATA);
    if (read->echoed && read->answered && !was_mixed) {
        rule_check *check = read->comparable ? gb_expect : gb_suspect;
        check(&d->model, CONTENTION, false,
              "Something else drives DATA in a read of address 0x%02X: some bits are X",
              read->address);
    }
    if (read->comparable && !floats && !(read->echo && !read->answered))
        gb_expect(&d->model, RESPONSE, !differs(read, step),
                  "D%u of address 0x%02X reads as %s, but was written as %d", bit_number(read),
                  read->address, wire, read->level);
    else
        d->seen.unchecked_read = true;
}

/* The datasheet has the host take the bit from here on. */
static void take_rd_rise(driver *d, const gb_step *step)
{
    const driver_read *read = &d->read;
    if (read->last_fall == STRAY_FALL) {
        d->seen.stray_read = true;
        gb_expect(&d->model, STRAY_READ, false, "RD pulses %s, and reads nothing",
                  d->transfer.field == COMMAND ? "under ID 100" : "before the address is whole");
    } else if (read->last_fall == READ_FALL && !read->driving) {
        gb_suspect(
            &d->model, STRAY_READ, false,
            "WR falls while RD is low, so the chip is taken to let go of D%u before RD rises",
            bit_number(read));
    } else if (read->driving) {
        compare_answer(d, step);
    }
}

static void check_wr_rise(driver *d, const gb_step *step)
{
    gb_model *model = &d->model;
    driver_read *read = &d->read;
    bool rd_low = !(step->before & RD), writes = d->transfer.field == NIBBLE;
    if (read->last_fall == READ_FALL && rd_low)
        gb_expect(model, CONTENTION, false,
                  "WR clocks a bit in while RD is low, when DATA is the chip's to drive");
    else
        gb_suspect(
            model, CONTENTION, !(writes && read->driving),
            "WR rises with no fall since the read, so the chip is taken to drive DATA still");
    gb_expect(model, STUCK_PIN, !rd_low || read->last_fall == READ_FALL,
              "RD stays low while WR clocks bits in");
    if (writes && read->bits && !d->transfer.bits)
        gb_expect(model, STRAY_READ, false, "A nibble is written after %u of its 4 bits were read",
                  read->bits);
    read->repeats = false;
}

void gb_ht1632c_read_step(driver *d, const gb_step *step)
{
    if (step->fell & RD)
        take_rd_fall(d);
    if (step->rose & RD)
        take_rd_rise(d, step);
    if (step->fell & WR && d->transfer.field == NIBBLE)
        release(d);
    if (step->rose & WR)
        check_wr_rise(d, step);
    if (step->rose & CS && d->read.driving)
        gb_expect(&d->model, STRAY_READ, step->after & RD,
                  "CS rises before RD does, which cuts the read of D%u short",
                  bit_number(&d->read));
}

void gb_ht1632c_end_reads(driver *d)
{
    release(d);
    d->read = (driver_read){.last_fall = NO_FALL};
}
