#include "chips/g1632/framing.h"
#include "chips/g1632/answers.h"
#include "chips/g1632/registers.h"

enum { FIRST_ADDRESS = 0x74, ADDRESS_BITS = 7, BYTE_CLOCKS = 9 };

bool gb_g1632_could_be_called(const buffer *b, unsigned bits, unsigned unsure, unsigned count)
{
    unsigned own = FIRST_ADDRESS + (b->filter.others.levels & A0 ? 1U : 0U);
    return !((bits ^ own >> (ADDRESS_BITS - count)) & ~unsure & ((1U << count) - 1));
}

/* The same for the address under way, without its read bit. */
static bool address_fits(const buffer *b)
{
    const buffer_bus *bus = &b->bus;
    unsigned later = bus->rises > ADDRESS_BITS;
    return gb_g1632_could_be_called(b, bus->bits >> later, bus->unsure >> later,
                                    bus->rises - later);
}

/* The control byte's reserved bits must be 0. Those of other registers are not looked at. */
static bool bit_matters(const buffer *b)
{
    const buffer_bus *bus = &b->bus;
    unsigned index = bus->phase == READING ? bus->sent_index : bus->index;
    if (bus->party == THEIRS || bus->phase == REFUSED)
        return false;
    if (bus->party == UNDECIDED)
        return address_fits(b);
    if (bus->phase == INDEX || bus->rises == BYTE_CLOCKS || index == CONTROL)
        return true;
    return (gb_g1632_used_bits(index) << bus->rises) & 0x100;
}

void gb_g1632_judge_sample(buffer *b)
{
    bool unknown = b->filter.sample.unknown;
    if (unknown && gb_g1632_surely_pulls(b))
        gb_expect(&b->model, CONTENTION, false,
                  "SDA is X while the chip pulls it low, so the host drives it too");
    else if (bit_matters(b))
        gb_check_known(&b->model, unknown ? SDA : 0, SDA);
}

void gb_g1632_judge_clock_after_refusal(buffer *b)
{
    const buffer_bus *bus = &b->bus;
    if (bus->clocks_on != BYTE_CLOCKS || !bus->refusal_seen)
        return;
    if (bus->party == THEIRS)
        gb_suspect(&b->model, CLOCKS_AFTER_REFUSAL, false,
                   "No device acknowledges the address 0x%02X, yet the host clocks on",
                   bus->address);
    else if (bus->sent_any)
        buffer_expect(
            b, CLOCKS_AFTER_REFUSAL, false,
            "The host refuses index 0x%02X, which ends the read, and clocks on: it gets 0xFF",
            bus->sent_index);
    else
        buffer_expect(
            b, CLOCKS_AFTER_REFUSAL, false,
            "The chip does not acknowledge, yet the host clocks on: the rest of the transfer "
            "is lost");
}

/* Less than a byte may be the clocks that free a bus, which I2C allows. */
static void end_refusal(buffer *b, const char *edge)
{
    const buffer_bus *bus = &b->bus;
    if (bus->refusal_seen && bus->clocks_on < BYTE_CLOCKS)
        gb_suspect(&b->model, CLOCKS_AFTER_REFUSAL, bus->clocks_on == 0,
                   "The %s comes %s after a refusal", edge,
                   gb_quantity_text(bus->clocks_on, GB_CLOCKS).text);
}

/* The START or STOP has a rise of its own, which is no bit. */
static void judge_cut(buffer *b, const char *edge)
{
    const buffer_bus *bus = &b->bus;
    unsigned bits = bus->rises ? bus->rises - 1 : 0;
    if (bus->party == OURS)
        buffer_expect(b, BYTE_CUT, bits == 0, "A %s comes after %u of a byte's 9 clocks%s", edge,
                      bits, bits < 8 ? ", so the byte is lost" : ", in place of its acknowledge");
    else if (bits && bus->party == THEIRS)
        gb_suspect(&b->model, BYTE_CUT, false,
                   "A %s comes after %u of a byte's 9 clocks, but the transfer is to 0x%02X", edge,
                   bits, bus->address);
    else if (bits)
        gb_suspect(&b->model, BYTE_CUT, false,
                   "A %s comes after %u of an address's 9 clocks, so that transfer is lost", edge,
                   bits);
}

static void judge_read_end(buffer *b, const char *edge)
{
    buffer_expect(b, READ_NOT_ENDED, false,
                  "A %s follows %s, when the chip is already sending index 0x%02X", edge,
                  b->bus.sent_any ? "a byte that the host acknowledged" : "the read address",
                  b->bus.sent_index);
}

bool gb_g1632_frame_ends(buffer *b, bus_event event)
{
    const buffer_bus *bus = &b->bus;
    const char *edge = event == START ? "START" : "STOP";
    if (bus->phase == REFUSED)
        end_refusal(b, edge);
    else if (bus->phase == READING && bus->rises == 1)
        judge_read_end(b, edge);
    else
        judge_cut(b, edge);

    /* The host's side shows an edge that the wire, held low by the chip, would not have. */
    if (bus->view != HOST_SIDE || !gb_g1632_surely_pulls(b))
        return true;
    gb_announce(&b->model, "HELD: the %s is lost", edge);
    return gb_expect(
        &b->model, CONTENTION, false,
        "The host makes a %s while the chip holds SDA low, so the chip does not see it", edge);
}
