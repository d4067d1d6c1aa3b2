#include "chips/g1632/bus.h"
#include "chips/g1632/registers.h"

enum { FIRST_ADDRESS = 0x74 };

static void step_index(buffer *b)
{
    b->registers.accessed = true;
    if (b->bus.index < 0xFF)
        b->bus.index++;
}

static bool is_own_address(buffer *b, unsigned address)
{
    const delayed_levels *pins = &b->filter.others;
    if ((address & ~1U) == FIRST_ADDRESS)
        gb_check_known(&b->model, pins->unknown, A0);
    return address == FIRST_ADDRESS + (pins->levels & A0 ? 1U : 0U);
}

static bool would_accept(const buffer *b)
{
    bool answers_when_busy = b->model.options[BUSY_ACK] == 0;
    if (b->bus.phase == ADDRESS)
        return b->registers.job == NO_JOB || (buffer_busy(b) && answers_when_busy);
    return b->bus.phase == INDEX || !buffer_busy(b);
}

static void accept(buffer *b, uint8_t byte)
{
    buffer_bus *bus = &b->bus;
    bus->accepted = true;
    if (bus->phase == INDEX) {
        bus->index = byte;
    } else if (bus->phase == WRITING) {
        gb_expect(&b->model, WRITE_WHILE_BUSY, true, "-");
        gb_g1632_write(b, bus->index, byte);
        step_index(b);
    }
}

static void decide(buffer *b)
{
    buffer_bus *bus = &b->bus;
    uint8_t byte = (uint8_t)bus->bits;
    if (bus->phase == ADDRESS && !is_own_address(b, byte >> 1)) {
        b->other_addresses[byte >> 1] = true;
        gb_announce(&b->model, "OTHER DEVICE 0x%02X", byte >> 1);
        bus->phase = IGNORING;
        return;
    }
    b->model.active = bus->addressed = true;
    bus->accepted = false;
    if (would_accept(b))
        accept(b, byte);
    bus->pulling = bus->accepted;
}

static void lose_write(buffer *b, uint8_t byte)
{
    static const char *const jobs[] = {
        [NO_JOB] = "still busy when it was addressed",
        [LOADING] = "loading from its NVM",
        [STORING] = "programming its NVM",
        [ACCESSING] = "finishing the last access",
    };
    gb_announce(&b->model, "BUSY: 0x%02X is lost", byte);
    gb_expect(&b->model, WRITE_WHILE_BUSY, false, "The byte 0x%02X is lost: the chip is %s", byte,
              jobs[b->registers.job]);
    b->bus.phase = IGNORING;
}

/* The busy times are assumed, so a recording of a chip that is ready sooner overrules them. */
static void believe_ready(buffer *b)
{
    b->ready_early = true;
    gb_g1632_end_job(b);
}

static void fetch(buffer *b)
{
    buffer_bus *bus = &b->bus;
    const buffer_map *map = &b->registers.map;
    bool mapped = bus->index < MAP_SIZE;
    bus->phase = READING;
    bus->sent_index = bus->index;
    bus->sent = mapped ? map->bytes[bus->index] : 0;
    bus->sent_known = mapped && map->known[bus->index] ? gb_g1632_used_bits(bus->index) : 0;
    bus->sent_while_busy = buffer_busy(b);
    bus->pulling = !(bus->sent & 0x80);
    step_index(b);
}

static void judge_sent_byte(buffer *b)
{
    buffer_bus *bus = &b->bus;
    unsigned driven = bus->whole_wire ? 0xFF : ~bus->floated & 0xFF;
    unsigned recorded = (bus->bits & driven) | (bus->sent & ~driven);
    if (bus->sent_index == CONTROL && bus->sent_while_busy && !(recorded & (RESET | WR2NVM))) {
        believe_ready(b);
        bus->sent = b->registers.map.bytes[CONTROL];
    }
    gb_announce(&b->model, "READ 0x%02X = 0x%02X", bus->sent_index, recorded);
    if (driven & bus->sent_known)
        gb_expect(&b->model, RESPONSE, !((recorded ^ bus->sent) & driven & bus->sent_known),
                  "Index 0x%02X reads as 0x%02X, but should hold 0x%02X", bus->sent_index, recorded,
                  bus->sent);
}

/* Judged when the clock ends: until then, a low SDA may be the host preparing a STOP. */
static void judge_acknowledge(buffer *b, uint8_t byte)
{
    buffer_bus *bus = &b->bus;
    bool recorded = !(bus->bits & 1);
    if (recorded && !bus->accepted) {
        believe_ready(b);
        accept(b, byte);
    }
    bus->whole_wire |= recorded;
    if (bus->whole_wire || !(bus->floated & 1))
        gb_expect(&b->model, RESPONSE, recorded == bus->accepted,
                  "The %s 0x%02X is not acknowledged, though the chip should be ready",
                  bus->phase == ADDRESS ? "address" : "byte",
                  bus->phase == ADDRESS ? byte >> 1 : byte);
    else
        b->answers_missing |= bus->accepted;
}

static void end_received_byte(buffer *b)
{
    buffer_bus *bus = &b->bus;
    uint8_t byte = (uint8_t)(bus->bits >> 1);
    bool wants_read = bus->phase == ADDRESS && byte & 1;
    bus->pulling = false;
    judge_acknowledge(b, byte);
    if (bus->accepted && wants_read) {
        fetch(b);
    } else if (bus->accepted) {
        bus->phase = bus->phase == ADDRESS ? INDEX : WRITING;
    } else if (bus->phase == ADDRESS) {
        gb_announce(&b->model, "BUSY: no answer at 0x%02X", byte >> 1);
        bus->phase = wants_read ? IGNORING : REFUSED_INDEX;
    } else {
        lose_write(b, byte);
    }
}

static void fall_while_reading(buffer *b)
{
    buffer_bus *bus = &b->bus;
    bus->pulling = bus->rises < 8 && !(bus->sent << bus->rises & 0x80);
    if (bus->rises == 8)
        judge_sent_byte(b);
    else if (bus->rises == 9 && bus->bits & 1)
        bus->phase = IGNORING;
    else if (bus->rises == 9)
        fetch(b);
}

static void fall(buffer *b)
{
    buffer_bus *bus = &b->bus;
    if (bus->phase == READING)
        fall_while_reading(b);
    else if (bus->phase == REFUSED_INDEX)
        bus->phase = bus->rises == 9 ? REFUSED_DATA : REFUSED_INDEX;
    else if (bus->rises == 8 && bus->phase == REFUSED_DATA)
        lose_write(b, (uint8_t)bus->bits);
    else if (bus->rises == 8)
        decide(b);
    else if (bus->rises == 9)
        end_received_byte(b);
    bus->rises %= 9;
}

void gb_g1632_bus_event(buffer *b, bus_event event)
{
    buffer_bus *bus = &b->bus;
    if (event == START) {
        *bus = (buffer_bus){.phase = ADDRESS, .index = bus->index, .addressed = bus->addressed};
    } else if (event == STOP) {
        if (bus->addressed && buffer_driving(b))
            gb_check_known(&b->model, b->filter.others.unknown, BANK_SEL);
        *bus = (buffer_bus){.phase = IGNORING, .index = bus->index};
        gb_g1632_stop(b);
    } else if (bus->phase != IGNORING && event == SCL_ROSE) {
        bus->rises++;
        bus->bits = bus->bits << 1 | ((b->filter.lines & SDA) != 0);
        bus->floated = bus->floated << 1 | (b->filter.sda_floated || b->filter.sda_unknown);
    } else if (bus->phase != IGNORING && event == SCL_FELL) {
        fall(b);
    }
}
