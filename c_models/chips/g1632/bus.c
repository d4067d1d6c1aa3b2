#include "chips/g1632/bus.h"
#include "chips/g1632/answers.h"
#include "chips/g1632/framing.h"
#include "chips/g1632/registers.h"

static void step_index(buffer *b)
{
    b->registers.accessed = true;
    if (b->bus.index < 0xFF)
        b->bus.index++;
}

static void refuse(buffer *b, bool seen)
{
    b->bus.phase = REFUSED;
    b->bus.refusal_seen = seen;
}

/* ---- Receiving ---- */

static bool would_accept(const buffer *b)
{
    bool answers_when_busy = b->model.options[BUSY_ACK] == 0;
    if (b->bus.phase == ADDRESS)
        return b->registers.job == NO_JOB || (buffer_busy(b) && answers_when_busy);
    return b->bus.phase == INDEX || !(buffer_busy(b) || buffer_locked(b));
}

static void accept(buffer *b, uint8_t byte)
{
    buffer_bus *bus = &b->bus;
    bus->accepted = true;
    bus->index_before = bus->index;
    if (bus->phase == INDEX) {
        bus->index = byte;
    } else if (bus->phase == WRITING) {
        gb_expect(&b->model, WRITE_WHILE_BUSY, true, "-");
        gb_expect(&b->model, LOST_DATA, true, "-");
        gb_g1632_write(b, bus->index, byte);
        step_index(b);
    }
}

static void take_back(buffer *b)
{
    b->bus.index = b->bus.index_before;
    if (b->bus.phase == WRITING)
        gb_g1632_take_back(b, b->bus.index);
}

static void take_address(buffer *b)
{
    buffer_bus *bus = &b->bus;
    bus->address = bus->bits >> 1 & 0x7F;
    bus->reads = bus->bits & 1;
    if (gb_g1632_could_be_called(b, bus->address, 1, 7))
        gb_check_known(&b->model, b->filter.others.unknown, A0);
    if (gb_g1632_could_be_called(b, bus->address, 0, 7)) {
        bus->party = OURS;
        b->model.active = bus->addressed = true;
    } else {
        bus->party = THEIRS;
        b->seen.other_addresses[bus->address] = true;
        gb_announce(&b->model, "OTHER DEVICE 0x%02X", bus->address);
    }
}

/* An X that the chip does not look at counts as 0. */
static uint8_t received_byte(const buffer *b)
{
    const buffer_bus *bus = &b->bus;
    return (uint8_t)((bus->bits & ~bus->unsure) >> (bus->rises - 8));
}

static void decide(buffer *b)
{
    buffer_bus *bus = &b->bus;
    if (bus->phase == ADDRESS)
        take_address(b);
    bus->accepted = false;
    if (bus->party == OURS && would_accept(b))
        accept(b, received_byte(b));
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
    if (buffer_locked(b))
        buffer_expect(
            b, LOST_DATA, false,
            "The byte 0x%02X for index 0x%02X is lost: the chip refuses data while %s is set", byte,
            b->bus.index, buffer_request_name(b));
    else
        gb_expect(&b->model, WRITE_WHILE_BUSY, false, "The byte 0x%02X is lost: the chip is %s",
                  byte, jobs[b->registers.job]);
}

/* ---- Sending ---- */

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
    bus->sent_while_locked = buffer_locked(b);
    bus->pulling = !(bus->sent & 0x80);
    step_index(b);
}

static void judge_bank_read(buffer *b)
{
    const buffer_bus *bus = &b->bus;
    if (bus->sent_while_locked)
        buffer_expect(b, READ_WHILE_BUSY, false, "Index 0x%02X is read while %s is set",
                      bus->sent_index, buffer_request_name(b));
    else
        gb_suspect(&b->model, READ_WHILE_BUSY, !bus->sent_while_busy,
                   "Index 0x%02X is read within the assumed time of a load or a store",
                   bus->sent_index);
}

static void fall_while_reading(buffer *b)
{
    buffer_bus *bus = &b->bus;
    if (bus->rises <= 8)
        gb_g1632_judge_sent_bit(b);
    bus->pulling = bus->rises < 8 && !(bus->sent << bus->rises & 0x80);
    if (bus->rises == 8) {
        b->model.accepted = bus->sent_any = true;
        if (gb_g1632_bank_of(bus->sent_index) >= 0)
            judge_bank_read(b);
    } else if (bus->rises == 9 && bus->bits & 1) {
        gb_expect(&b->model, READ_NOT_ENDED, true, "-");
        refuse(b, true);
    } else if (bus->rises == 9) {
        fetch(b);
    }
}

/* ---- The ninth clock of a byte that the host sent ---- */

static void go_on(buffer *b)
{
    buffer_bus *bus = &b->bus;
    b->model.accepted |= bus->phase == WRITING;
    if (bus->phase == ADDRESS && bus->reads)
        fetch(b);
    else
        bus->phase = bus->phase == ADDRESS ? INDEX : WRITING;
}

static void end_received_byte(buffer *b)
{
    buffer_bus *bus = &b->bus;
    uint8_t byte = received_byte(b);
    recorded_answer answer = gb_g1632_judge_acknowledge(b, byte);
    bus->pulling = false;
    if (answer == READY_SOONER)
        accept(b, byte);
    if (answer == NOT_TAKEN) {
        gb_announce(&b->model, "REFUSED: 0x%02X is not taken", byte);
        take_back(b);
        refuse(b, true);
    } else if (bus->accepted) {
        go_on(b);
    } else {
        bus->refused_as_busy = bus->phase == ADDRESS;
        if (bus->refused_as_busy)
            gb_announce(&b->model, "BUSY: no answer at 0x%02X", bus->address);
        else
            lose_write(b, byte);
        refuse(b, b->model.captured && b->filter.sample.high);
    }
}

static void end_foreign_address(buffer *b)
{
    const buffer_sample *sda = &b->filter.sample;
    if (sda->high && !sda->unknown && !sda->too_soon && gb_g1632_shows_refusals(b))
        refuse(b, true);
    else
        b->bus.phase = FOREIGN;
}

/* A host that carries on past a busy chip's silence reads a byte, or writes an index and a byte. */
static void fall_after_refusal(buffer *b)
{
    buffer_bus *bus = &b->bus;
    bus->clocks_on++;
    if (bus->refused_as_busy && bus->reads && bus->clocks_on == 8)
        gb_suspect(&b->model, READ_WHILE_BUSY, false,
                   "The host reads from a chip that is busy and silent: it gets 0xFF");
    else if (bus->refused_as_busy && !bus->reads && bus->clocks_on == 9 + 8)
        lose_write(b, received_byte(b));
    gb_g1632_judge_clock_after_refusal(b);
}

static void fall(buffer *b)
{
    buffer_bus *bus = &b->bus;
    bool was_pulling = bus->pulling;
    if (bus->phase == READING)
        fall_while_reading(b);
    else if (bus->phase == REFUSED)
        fall_after_refusal(b);
    else if (bus->rises == 8 && bus->phase != FOREIGN)
        decide(b);
    else if (bus->rises == 9 && bus->party == OURS)
        end_received_byte(b);
    else if (bus->rises == 9 && bus->phase == ADDRESS)
        end_foreign_address(b);
    bus->rises %= 9;
    if (bus->pulling != was_pulling)
        gb_delay_output(&b->model, GB_G1632_SDA, 1, ANSWER_TIME - FILTER_DELAY);
}

static void rise(buffer *b)
{
    const buffer_sample *sda = &b->filter.sample;
    buffer_bus *bus = &b->bus;
    bus->rises++;
    bus->bits = bus->bits << 1 | sda->high;
    bus->unsure = bus->unsure << 1 | sda->unknown;
    bus->early = bus->early << 1 | sda->too_soon;
    b->seen.floats |= sda->floated;
    gb_g1632_judge_sample(b);
}

void gb_g1632_bus_event(buffer *b, bus_event event)
{
    buffer_bus *bus = &b->bus;
    if (event == START) {
        *bus = (buffer_bus){.phase = ADDRESS, .index = bus->index, .addressed = bus->addressed};
    } else if (event == STOP) {
        if (bus->addressed && buffer_driving(b))
            gb_check_known(&b->model, b->filter.others.unknown, BANK_SEL);
        *bus = (buffer_bus){.phase = IDLE, .index = bus->index};
        gb_g1632_stop(b);
    } else if (bus->phase != IDLE && event == SCL_ROSE) {
        rise(b);
    } else if (bus->phase != IDLE && event == SCL_FELL) {
        fall(b);
    }
}
