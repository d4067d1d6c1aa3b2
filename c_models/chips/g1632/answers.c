#include "chips/g1632/answers.h"
#include "chips/g1632/registers.h"

#define FASTEST_STORE GB_MS(1) /* assumed */

bool gb_g1632_surely_pulls(const buffer *b)
{
    const buffer_bus *bus = &b->bus;
    bool known = bus->phase != READING || (bus->sent_known << bus->rises) & 0x100;
    return bus->pulling && (known || b->model.joined);
}

bool gb_g1632_shows_refusals(const buffer *b)
{
    if (b->bus.view != EITHER_VIEW)
        return b->bus.view == WHOLE_WIRE;
    return b->model.captured || (b->seen.acknowledged && !b->seen.unanswered);
}

/* The busy times are assumed, so a recording of a chip that is ready sooner overrules them. */
static void believe_ready(buffer *b)
{
    gb_time took = b->model.now - b->registers.job_began;
    if (b->registers.job == STORING)
        gb_expect(
            &b->model, STORE_TOO_FAST, took >= FASTEST_STORE,
            "The chip answers as ready %s into a store, but no EEPROM is written in under 1 ms",
            gb_time_text(took).text);
    b->seen.ready_early = true;
    gb_g1632_end_job(b);
}

/* A source that never shows Z has the pull-up in it, so there a 1 may be a released line, unless
 * the model's own pull is on the wire. */
static bool is_driven_high(const buffer *b)
{
    const buffer_sample *sda = &b->filter.sample;
    return sda->high && (b->model.joined ? b->bus.pulling : !sda->floated && b->seen.floats);
}

/* Without the chip's side, the host's is judged alone. Only a pulled-up line is worth a warning,
 * since a host that drives it high looks the same. */
static void miss_answer(buffer *b)
{
    b->bus.view = HOST_SIDE;
    b->seen.unanswered = true;
    if (b->filter.sample.floated)
        b->seen.answers_missing = true;
    else if (!b->seen.left_out)
        b->seen.left_out = !gb_expect(
            &b->model, RESPONSE, false,
            "Nothing acknowledges the address 0x%02X. The chip may have been left out of "
            "the simulation, so only the host's side is judged",
            b->bus.address);
}

static recorded_answer judge_low(buffer *b)
{
    buffer_bus *bus = &b->bus;
    if (!gb_suspect(&b->model, CONTENTION, bus->view != HOST_SIDE,
                    "The host holds SDA low in the chip's acknowledge, so it cannot see a refusal"))
        return AS_MODELLED;
    bus->view = WHOLE_WIRE;
    b->seen.acknowledged = true;
    gb_expect(&b->model, RESPONSE, true, "-");
    if (bus->accepted || buffer_locked(b))
        return AS_MODELLED;
    believe_ready(b);
    return READY_SOONER;
}

recorded_answer gb_g1632_judge_acknowledge(buffer *b, uint8_t byte)
{
    const buffer_sample *sda = &b->filter.sample;
    buffer_bus *bus = &b->bus;
    bool is_address = bus->phase == ADDRESS;
    if (sda->unknown || sda->too_soon)
        return AS_MODELLED;
    if (!sda->high)
        return judge_low(b);
    if (!bus->accepted || !gb_expect(&b->model, CONTENTION, !is_driven_high(b),
                                     "The host drives SDA high while the chip acknowledges"))
        return AS_MODELLED;
    if (!gb_g1632_shows_refusals(b)) {
        miss_answer(b);
        return AS_MODELLED;
    }
    gb_expect(&b->model, RESPONSE, false,
              "The %s 0x%02X is not acknowledged, though the chip should be ready",
              is_address ? "address" : "byte", is_address ? bus->address : byte);
    return NOT_TAKEN;
}

static void judge_sent_byte(buffer *b)
{
    buffer_bus *bus = &b->bus;
    unsigned shown = bus->view == WHOLE_WIRE ? ~(bus->unsure | bus->early) & 0xFF : 0;
    unsigned recorded = (bus->bits & shown) | (bus->sent & ~shown);
    if (bus->sent_index == CONTROL && bus->sent_while_busy && !(recorded & (RESET | WR2NVM))) {
        believe_ready(b);
        bus->sent = b->registers.map.bytes[CONTROL];
    }
    gb_announce(&b->model, "READ 0x%02X = 0x%02X", bus->sent_index, recorded);
    if (shown & bus->sent_known)
        gb_expect(&b->model, RESPONSE, !((recorded ^ bus->sent) & bus->sent_known),
                  "Index 0x%02X reads as 0x%02X, but should hold 0x%02X", bus->sent_index, recorded,
                  bus->sent);
}

static bool is_driven_low(const buffer *b)
{
    return !b->filter.sample.high && (b->model.joined ? !b->bus.pulling : b->bus.view == HOST_SIDE);
}

void gb_g1632_judge_sent_bit(buffer *b)
{
    const buffer_sample *sda = &b->filter.sample;
    bool may_be_the_chips = b->bus.view == WHOLE_WIRE && !b->model.joined;
    if (!may_be_the_chips && !sda->unknown && !sda->too_soon)
        gb_expect(&b->model, CONTENTION, !is_driven_high(b) && !is_driven_low(b),
                  "The host drives SDA %s while the chip sends index 0x%02X",
                  sda->high ? "high" : "low", b->bus.sent_index);
    if (b->bus.rises == 8)
        judge_sent_byte(b);
}
