#include "bus_bench.h"

#include "suites/runner/stopwatch.h"

#define LONGEST_SPIKE GB_NS(50)
#define LONGEST_ANSWER GB_NS(900)

typedef enum { NOTHING, WRITING, READING } direction;

typedef struct {
    tb_socket *chip;
    const uint64_t *device_pulls;
    tb_stopwatch answers;
    gb_time times[TIMES], spike, fell, stopped;
    spike_place spike_at;
    direction going;
    bool scl, sda, recording, foreign;
    bool chip_may_hold_sda;
    uint32_t sampled; /* the latest bit in bit 0 */
} bus_state;

static void set_line(bus_state *self, int pin, bool high)
{
    *(pin == GB_G1632_SCL ? &self->scl : &self->sda) = high;
    if (high)
        tb_release(self->chip, pin);
    else
        tb_drive(self->chip, pin, 0);
}

static void lower_scl(tb_rig *rig, bus_state *self)
{
    set_line(self, GB_G1632_SCL, false);
    self->fell = rig->now;
}

/* Waits for `duration`, with a spike in its middle if this is the place. */
static void pass(tb_rig *rig, bus_state *self, gb_time duration, bool spiked)
{
    if (!spiked || !self->spike) {
        tb_wait(rig, duration);
        return;
    }
    int pin = self->spike_at == SDA_WHILE_HIGH ? GB_G1632_SDA : GB_G1632_SCL;
    bool level = pin == GB_G1632_SDA ? self->sda : self->scl;
    tb_wait(rig, duration / 2);
    tb_hide_pin(self->chip, pin, self->spike <= LONGEST_SPIKE);
    set_line(self, pin, !level);
    tb_wait(rig, self->spike);
    set_line(self, pin, level);
    tb_hide_pin(self->chip, pin, false);
    tb_wait(rig, duration - duration / 2 - self->spike);
}

/* From SCL's fall to its rise. */
static void low_phase(tb_rig *rig, bus_state *self, bool sda)
{
    gb_time hold = self->times[HOLD], setup = self->times[LOW] - hold;
    bool spiked = self->spike_at == SCL_WHILE_LOW;
    pass(rig, self, hold, spiked && hold > setup);
    set_line(self, GB_G1632_SDA, sda);
    pass(rig, self, setup, spiked && hold <= setup);
    set_line(self, GB_G1632_SCL, true);
}

static void clock_bits(tb_rig *rig, bus_state *self, uint32_t nine_bits, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        low_phase(rig, self, nine_bits << i & 0x100);
        pass(rig, self, self->times[HIGH], self->spike_at != SCL_WHILE_LOW);
        self->sampled = self->sampled << 1 | (uint32_t)tb_read(self->chip, GB_G1632_SDA);
        lower_scl(rig, self);
    }
}

/* No START or STOP can be made while the chip pulls SDA low. */
static void free_sda(tb_rig *rig, bus_state *self)
{
    for (int clocks = 0; self->chip_may_hold_sda; clocks++) {
        set_line(self, GB_G1632_SDA, true);
        tb_wait(rig, GB_US(2));
        self->chip_may_hold_sda = !tb_read(self->chip, GB_G1632_SDA);
        if (clocks > 9)
            tb_fail(rig, "nine clocks did not free SDA");
        if (self->chip_may_hold_sda)
            clock_bits(rig, self, 0x1FF, 1);
    }
}

static void make_start(tb_rig *rig, bus_state *self)
{
    if (!self->scl) {
        free_sda(rig, self);
        low_phase(rig, self, true);
        tb_wait(rig, self->times[START_SETUP]);
    } else {
        tb_wait_until(rig, self->stopped + self->times[BUS_FREE]);
    }
    set_line(self, GB_G1632_SDA, false);
    tb_wait(rig, self->times[START_HOLD]);
    lower_scl(rig, self);
}

/* The model would take another party's answer for the chip's, which the RTL cannot. */
static uint32_t others_pull(const bus_state *self, uint32_t bits)
{
    return self->recording || self->foreign ? bits : 0;
}

static void run_start(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    make_start(rig, self);
    self->foreign = arguments[0] >> 1 != 0x74 >> 1;
    self->going = arguments[1] ? READING : WRITING;
    clock_bits(rig, self, arguments[0] << 2 | arguments[1] << 1 | !others_pull(self, arguments[2]),
               9);
    self->chip_may_hold_sda = arguments[1];
}

static void run_send(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    if (self->going == WRITING)
        clock_bits(rig, self, arguments[0] << 1 | !others_pull(self, arguments[1]), 9);
}

static void run_receive(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    if (self->going != READING)
        return;
    clock_bits(rig, self, ~(others_pull(self, arguments[1]) << 1 | arguments[0]), 9);
    self->chip_may_hold_sda = arguments[0];
}

static void run_stop(tb_rig *rig)
{
    bus_state *self = rig->state;
    if (self->scl)
        return;
    free_sda(rig, self);
    low_phase(rig, self, false);
    tb_wait(rig, self->times[STOP_SETUP]);
    set_line(self, GB_G1632_SDA, true);
    self->stopped = rig->now;
    self->going = NOTHING;
}

static void cut(tb_rig *rig, bus_state *self, uint32_t count, uint32_t byte)
{
    clock_bits(rig, self, byte << 1, count);
    self->going = NOTHING;
    self->chip_may_hold_sda = true;
}

static void run_cut_address(tb_rig *rig, const uint32_t *arguments)
{
    make_start(rig, rig->state);
    cut(rig, rig->state, arguments[0], arguments[1]);
}

static void run_cut_byte(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    if (self->going != NOTHING)
        cut(rig, self, arguments[0], self->going == WRITING ? arguments[1] : 0xFF);
}

/* A pause with SCL low is a stretched clock, long enough that the hold time has no limit. */
static void run_wait(tb_rig *rig, const uint32_t *arguments)
{
    const bus_state *self = rig->state;
    gb_time duration = GB_US(arguments[0]) + arguments[1];
    tb_wait(rig, !self->scl && duration < GB_US(1) ? duration + GB_US(1) : duration);
}

static void run_time(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    self->times[arguments[0]] = arguments[1];
    if (self->times[HOLD] > self->times[LOW])
        self->times[HOLD] = self->times[LOW];
}

/* The new pace starts with a low phase, which has to fill the old one's period. */
static void run_pace(tb_rig *rig, const uint32_t *arguments)
{
    static const unsigned nanoseconds[PACES][TIMES] = {
        [SHORT_LOW_NO_HOLD] = {1200, 1300, 0, 600, 600, 600, 4700},
        [SHORT_HIGH_LONG_HOLD] = {1900, 600, 900, 600, 600, 600, 4700},
        [SHORT_SETUP] = {2000, 600, 1900, 600, 600, 600, 4700},
        [STANDARD_MODE] = {5000, 5000, 300, 4700, 4000, 4000, 4700},
    };
    bus_state *self = rig->state;
    if (!self->scl)
        tb_wait(rig, GB_US(1));
    for (int i = 0; i < TIMES; i++)
        self->times[i] = GB_NS(nanoseconds[arguments[0]][i]);
}

static void run_spikes(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    self->spike = arguments[0];
    self->spike_at = (spike_place)arguments[1];
}

static void run_unknown(tb_rig *rig, const uint32_t *arguments)
{
    tb_drive_level(rig->sockets[0], (int)arguments[0], (gb_level){UINT64_MAX, UINT64_MAX});
}

static void run_power(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    self->going = NOTHING;
    self->fell = GB_NEVER;
    tb_power_cycle(rig, GB_NS(arguments[0]));
    tb_wait(rig, GB_NS(100)); /* so that what follows is an edge, not a first level */
}

static void run_recording(tb_rig *rig)
{
    bus_state *self = rig->state;
    self->recording = true;
    self->chip->answer_delay = GB_TIME_MAX;
}

static void build(tb_rig *rig)
{
    bus_state *self = rig->state;
    self->chip = add_g1632(rig, rig->setup.design);
    self->chip->answer_delay = GB_NS(100);
    self->device_pulls = rig->setup.design ? tb_port(rig->designs[0], "sda_oe") : NULL;
    self->scl = self->sda = true;
    self->fell = GB_NEVER;
    run_pace(rig, (uint32_t[]){SHORT_LOW_NO_HOLD});
}

static void time_answers(tb_rig *rig)
{
    bus_state *self = rig->state;
    self->answers.asked = self->spike > LONGEST_SPIKE ? GB_NEVER : self->fell;
    gb_time delay = tb_time_answer(rig, &self->answers, (gb_level){*self->device_pulls, 0});
    if (delay > LONGEST_ANSWER)
        tb_fail(rig, "the device changes SDA %s after SCL falls", gb_time_text(delay).text);
}

static const tb_verb verbs[] = {
    [BUS_START] = {"start", "START 0x%02X, read %u", {0x7F, 1, 1}, run_start},
    [BUS_SEND] = {"send", "send 0x%02X", {0xFF, 1}, run_send},
    [BUS_RECEIVE] = {"receive", "receive, ACK %u", {1, 0xFF}, run_receive},
    [BUS_STOP] = {"stop", "STOP", .act = run_stop},
    [BUS_CUT_ADDRESS] = {"cut_address", "START and %u bits of 0x%02X", {8, 0xFF}, run_cut_address},
    [BUS_CUT_BYTE] = {"cut_byte", "%u bits of 0x%02X", {8, 0xFF}, run_cut_byte},
    [BUS_WAIT] = {"wait", "wait %u us + %u ps", {UINT32_MAX, UINT32_MAX}, run_wait},
    [BUS_TIME] = {"time", "bus time %u = %u ps", {TIMES - 1, UINT32_MAX}, run_time},
    [BUS_PACE] = {"pace", "pace %u", {PACES - 1}, run_pace},
    [BUS_SPIKES] = {"spikes",
                    "spikes of %u ps at place %u",
                    {200000, SPIKE_PLACES - 1},
                    run_spikes},
    [BUS_A0] = {"a0", "A0 = %u", {1}, .pin = GB_G1632_A0},
    [BUS_NWR] = {"nwr", "nWR = %u", {1}, .pin = GB_G1632_NWR},
    [BUS_BANK_SEL] = {"bank_sel", "BANK_SEL = %u", {1}, .pin = GB_G1632_BANK_SEL},
    [BUS_TEMPERATURE] = {"temperature", "%u degrees", {255}, .pin = GB_G1632_TEMPERATURE},
    [BUS_UNKNOWN] = {"unknown", "pin %u = X", {GB_G1632_TEMPERATURE}, run_unknown},
    [BUS_POWER] = {"power", "power off for %u ns", {UINT32_MAX}, run_power},
    [BUS_RECORDING] = {"recording", "keep the model off the wire", .act = run_recording},
};

TB_BENCH(g1632_bus, verbs, .size = sizeof(bus_state), .build = build, .rise = time_answers,
         .dozes = true)

gb_time slowest_answer(const tb_rig *rig)
{
    return tb_slowest_answer(&((const bus_state *)rig->state)->answers);
}

uint32_t sampled_bits(const tb_rig *rig)
{
    return ((const bus_state *)rig->state)->sampled;
}
