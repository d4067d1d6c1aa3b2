#include "bus_bench.h"

#include "suites/runner/stopwatch.h"

enum { CS = GB_HT1632C_CS_N, WR = GB_HT1632C_WR_N, RD = GB_HT1632C_RD_N, DATA = GB_HT1632C_DATA };

#define OUTPUT_DELAY GB_NS(200)

typedef struct {
    tb_socket *chip;
    gb_time timing[TIMINGS];
    bool wr_idles_low, wr_low, holding, held_bit, chip_drives;
    gb_time rose, next_edge;
    tb_stopwatch answers;
    clock_source source;
    bus_results seen;
} bus_state;

/* Spoils DATA on the way, as soon as its hold time is over. */
static void wait_until(tb_rig *rig, gb_time time)
{
    bus_state *self = rig->state;
    gb_time hold_ends = self->rose + self->timing[HOLD];
    if (self->holding && hold_ends <= time) {
        tb_wait(rig, hold_ends - rig->now);
        tb_drive(self->chip, DATA, !self->held_bit);
        self->holding = false;
    }
    tb_wait_until(rig, time);
}

static void select_chip(tb_rig *rig)
{
    bus_state *self = rig->state;
    if (self->next_edge == 0)
        tb_wait(rig, GB_US(1)); /* the levels at power-on are not edges */
    tb_drive(self->chip, CS, 0);
    self->rose = rig->now;
    self->next_edge = rig->now + self->timing[CS_SET_UP];
    self->chip_drives = false;
    self->seen.read[0] = '\0';
}

static void deselect_chip(tb_rig *rig)
{
    bus_state *self = rig->state;
    wait_until(rig, self->rose + self->timing[CS_HOLD]);
    tb_drive(self->chip, CS, 1);
    tb_drive(self->chip, WR, !self->wr_idles_low);
    self->wr_low = self->wr_idles_low;
    self->answers.asked = rig->now;
    wait_until(rig, rig->now + self->timing[CS_HIGH]);
    self->holding = false;
    tb_release(self->chip, DATA);
}

static void write_bit(tb_rig *rig, bool bit)
{
    bus_state *self = rig->state;
    gb_time rise = self->next_edge;
    if (!self->wr_low) {
        wait_until(rig, self->next_edge);
        tb_drive(self->chip, WR, 0);
        self->answers.asked = rig->now;
        if (!self->chip_drives) /* or else the chip has yet to let go */
            tb_drive(self->chip, DATA, !bit);
        rise += self->timing[WR_LOW];
    }
    self->chip_drives = false;
    wait_until(rig, rise - self->timing[SET_UP]);
    tb_drive(self->chip, DATA, bit);
    wait_until(rig, rise);
    tb_drive(self->chip, WR, 1);
    self->wr_low = false;
    self->holding = true;
    self->held_bit = bit;
    self->rose = rig->now;
    self->next_edge = rig->now + self->timing[WR_HIGH];
}

/* Takes the bit at the end of the datasheet's output delay. */
static uint32_t read_bit(tb_rig *rig)
{
    bus_state *self = rig->state;
    wait_until(rig, self->next_edge);
    self->holding = false;
    self->chip_drives = true;
    tb_release(self->chip, DATA);
    tb_drive(self->chip, RD, 0);
    self->answers.asked = rig->now;
    tb_wait(rig, OUTPUT_DELAY);
    uint32_t bit = (uint32_t)tb_read(self->chip, DATA);
    wait_until(rig, self->answers.asked + self->timing[RD_LOW]);
    tb_drive(self->chip, RD, 1);
    self->answers.asked = self->rose = rig->now;
    self->next_edge = rig->now + self->timing[RD_HIGH];
    return bit;
}

static void write_field(tb_rig *rig, uint32_t value, uint32_t bits)
{
    while (bits--)
        write_bit(rig, value >> bits & 1);
}

static void write_nibble(tb_rig *rig, uint32_t nibble)
{
    for (int bit = 0; bit < 4; bit++)
        write_bit(rig, nibble >> bit & 1);
}

static uint32_t read_nibble(tb_rig *rig, uint32_t index)
{
    bus_state *self = rig->state;
    uint32_t nibble = 0;
    for (int bit = 0; bit < 4; bit++)
        nibble |= read_bit(rig) << bit;
    snprintf(self->seen.read + index, 2, "%X", nibble & 0xF);
    return nibble;
}

static void begin(tb_rig *rig, uint32_t header, uint32_t bits)
{
    select_chip(rig);
    write_field(rig, header, bits);
}

static void command(tb_rig *rig, const uint32_t *arguments)
{
    begin(rig, 4 << 9 | arguments[0] << 1 | arguments[1], 12);
    deselect_chip(rig);
}

static void chain(tb_rig *rig, const uint32_t *arguments)
{
    begin(rig, 4, 3);
    for (uint32_t i = 0; i < arguments[1]; i++)
        write_field(rig, burst_item(arguments[0], i, 8) << 1 | (i & 1), 9);
    deselect_chip(rig);
}

static void write_burst(tb_rig *rig, const uint32_t *arguments)
{
    begin(rig, 5 << 7 | arguments[0], 10);
    for (uint32_t i = 0; i < arguments[2]; i++)
        write_nibble(rig, burst_item(arguments[1], i, 4));
    deselect_chip(rig);
}

static void read_burst(tb_rig *rig, const uint32_t *arguments)
{
    begin(rig, 6 << 7 | arguments[0], 10);
    for (uint32_t i = 0; i < arguments[1]; i++)
        read_nibble(rig, i);
    deselect_chip(rig);
}

static void modify_burst(tb_rig *rig, const uint32_t *arguments)
{
    begin(rig, 5 << 7 | arguments[0], 10);
    for (uint32_t i = 0; i < arguments[2]; i++)
        write_nibble(rig, read_nibble(rig, i) ^ burst_item(arguments[1], i, 4));
    deselect_chip(rig);
}

static void raw(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    begin(rig, arguments[0], arguments[1]);
    for (uint32_t i = 0; i < arguments[2]; i++)
        read_bit(rig);
    if (arguments[3]) {
        wait_until(rig, self->next_edge);
        tb_power_cycle(rig, GB_US(1));
        self->next_edge = rig->now + GB_US(1);
        write_field(rig, 4 << 9 | SYS_EN << 1, 12); /* no CS fall has opened this transfer */
    }
    deselect_chip(rig);
}

static void rattle(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    begin(rig, arguments[0] >> 1, 9);
    wait_until(rig, self->next_edge);
    tb_drive(self->chip, WR, 0); /* the header's last rise is left to chance */
    tb_drive(self->chip, DATA, arguments[0] & 1);
    for (uint32_t i = 0; i < arguments[2]; i++) {
        uint32_t dice = tb_hash(arguments[1], i);
        tb_wait(rig, GB_NS(50 + dice % 2 * 50));
        tb_drive(self->chip, WR, dice >> 1 & 1);
        tb_drive(self->chip, RD, dice >> 2 & 1);
        tb_drive_level(self->chip, DATA, (gb_level){dice >> 3 & ~dice >> 4 & 1, dice >> 4 & 1});
        tb_drive(self->chip, CS, (dice >> 5) % 64 == 0);
    }
    tb_drive(self->chip, RD, 1);
    deselect_chip(rig);
}

static void set_timing(tb_rig *rig, const uint32_t *arguments)
{
    ((bus_state *)rig->state)->timing[arguments[0]] = arguments[1];
}

static void set_idle_level(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *self = rig->state;
    self->wr_low = self->wr_idles_low = !arguments[0];
    tb_drive(self->chip, WR, arguments[0]);
    tb_wait(rig, GB_US(1));
}

static void set_clock(tb_rig *rig, const uint32_t *arguments)
{
    ((bus_state *)rig->state)->source = (clock_source){arguments[0], arguments[1], 0};
}

static void watch(tb_rig *rig)
{
    bus_state *self = rig->state;
    watch_frame(self->chip, &self->seen.frame);
}

#define ANY UINT32_MAX

static const tb_verb verbs[] = {
    [COMMAND] = {"command", "COMMAND 0x%02X", {0xFF, 1}, command},
    [CHAIN] = {"chain", "COMMANDS 0x%X, %u of them", {ANY, 64}, chain},
    [WRITE] = {"write", "WRITE 0x%02X = 0x%X, %u nibbles", {0x7F, ANY, 128}, write_burst},
    [READ] = {"read", "READ 0x%02X, %u nibbles", {0x7F, 128}, read_burst},
    [MODIFY] = {"modify", "MODIFY 0x%02X ^= 0x%X, %u nibbles", {0x7F, ANY, 128}, modify_burst},
    [RAW] = {"raw", "send 0x%X as %u bits, read %u, cut the power: %u", {ANY, 32, 32, 1}, raw},
    [RATTLE] = {"rattle", "send 0x%03X, then noise %u for %u steps", {0x3FF, ANY, 9999}, rattle},
    [TIMING] = {"timing", "time %u = %u ps", {TIMINGS - 1, ANY}, set_timing},
    [WR_IDLES] = {"wr_idles", "WR idles at %u", {1}, set_idle_level},
    [PAUSE] = {"pause", "wait %u ps + %u us", {ANY, ANY}, tb_pass_time},
    [CLOCK] = {"clock", "OSC turns every %u clocks, SYNC pulses every %u", {99, ANY}, set_clock},
    [WATCH] = {"watch", "watch a frame", .act = watch},
};

static void build(tb_rig *rig)
{
    static const gb_time limits[TIMINGS] = {
        [WR_LOW] = GB_NS(500),    [WR_HIGH] = GB_NS(500), [RD_LOW] = GB_US(1),
        [RD_HIGH] = GB_US(1),     [SET_UP] = GB_NS(50),   [HOLD] = GB_NS(100),
        [CS_SET_UP] = GB_NS(200), [CS_HOLD] = GB_NS(100), [CS_HIGH] = GB_NS(250)};
    bus_state *self = rig->state;
    memcpy(self->timing, limits, sizeof limits);
    self->chip = add_driver(rig, rig->setup.design);
    self->answers.last = self->chip->outputs[DATA];
}

static void rise(tb_rig *rig)
{
    bus_state *self = rig->state;
    tb_time_answer(rig, &self->answers, self->chip->outputs[DATA]);
    self->seen.slowest_answer = tb_slowest_answer(&self->answers);
    run_clock_source(&self->source, self->chip);
}

TB_BENCH(ht1632c_bus, verbs, .size = sizeof(bus_state), .build = build, .rise = rise, .dozes = true)

const bus_results *bus_seen(const tb_rig *rig)
{
    return &((const bus_state *)rig->state)->seen;
}

void switch_on(tb_rig *rig)
{
    tb_do(rig, COMMAND, SYS_EN);
    tb_do(rig, COMMAND, LED_ON);
}

void assert_reads(tb_rig *rig, uint32_t address, const char *nibbles)
{
    tb_do(rig, READ, address, (uint32_t)strlen(nibbles));
    ck_assert_str_eq(bus_seen(rig)->read, nibbles);
}
