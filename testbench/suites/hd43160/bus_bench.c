#include "bus_bench.h"

#include "suites/runner/test.h"

typedef struct {
    lcd_module lcd;
    uint32_t style;
    gb_time ready_by; /* when even the longest busy time is over */
    bool busy;
} bus_state;

/* In nanoseconds: before E rises, until write data is valid, with E high, and after E falls. */
static const struct {
    unsigned set_up, data, high, hold, rest;
} styles[] = {
    [SHORT_HIGH_6800] = {140, 225, 450, 10, 400},
    [SHORT_LOW_6800] = {140, 225, 550, 10, 300},
    /* At 3 MHz, with the wait state that the datasheet asks for. */
    [STROBES_8085] = {270, 40, 733, 100, 563},
};

static void drive_control(tb_socket *socket, uint32_t selects, uint32_t control)
{
    for (int i = 0; i < 4; i++)
        tb_drive(socket, GB_HD43160_CS0 + i, selects >> i & 1);
    tb_drive(socket, GB_HD43160_RS0, control & RS0_HIGH);
    tb_drive(socket, GB_HD43160_RW, (control & RW_HIGH) != 0);
}

static void take_answer(tb_rig *rig)
{
    bus_state *bus = rig->state;
    const tb_socket *socket = bus->lcd.socket;
    if (socket->device && socket->outputs[GB_HD43160_DB].unknown != 0x7F)
        tb_fail(rig, "300 ns into a read, the chip does not drive DB7 alone");
    bus->busy = tb_read(socket, GB_HD43160_DB) >> 7;
}

/* Outside the times in which they must be valid, the pins have the wrong levels. */
static void cycle(tb_rig *rig, uint32_t selects, uint32_t control, uint32_t byte)
{
    bus_state *bus = rig->state;
    tb_socket *socket = bus->lcd.socket;
    bool reading = control & RW_HIGH;
    unsigned valid = reading ? 300 : styles[bus->style].data;
    drive_control(socket, selects, control);
    if (!reading)
        tb_drive(socket, GB_HD43160_DB, ~byte);
    tb_wait(rig, GB_NS(styles[bus->style].set_up));
    tb_drive(socket, GB_HD43160_E, 1);
    tb_wait(rig, GB_NS(valid));
    if (!reading)
        tb_drive(socket, GB_HD43160_DB, byte);
    else if (selects == SELECTED)
        take_answer(rig);
    tb_wait(rig, GB_NS(styles[bus->style].high - valid));
    tb_drive(socket, GB_HD43160_E, 0);
    tb_wait(rig, GB_NS(styles[bus->style].hold));
    drive_control(socket, bus->style == STROBES_8085 ? selects : 0, ~control);
    tb_release(socket, GB_HD43160_DB);
    tb_wait(rig, GB_NS(styles[bus->style].rest));
}

/* Sampling can move E by a clock of the device's, so the wait has that much to spare. */
static void write_now(tb_rig *rig, uint32_t rs0, uint32_t byte)
{
    bus_state *bus = rig->state;
    gb_time longest = gb_tick_time(!rs0 && byte == CLEAR ? 410 : 20, bus->lcd.osc_hz);
    bus->ready_by = rig->now + longest + rig->period + GB_NS(270 - 140);
    cycle(rig, SELECTED, rs0, byte);
}

static void read_flag(tb_rig *rig)
{
    cycle(rig, SELECTED, RW_HIGH | (rig->op_count & RS0_HIGH), 0);
}

static void put(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *bus = rig->state;
    gb_time give_up = rig->now + GB_MS(5);
    for (read_flag(rig); bus->busy; read_flag(rig))
        if (rig->now > give_up)
            tb_fail(rig, "the chip stays busy");
    write_now(rig, arguments[0], arguments[1]);
    module_wrote(&bus->lcd, arguments[0], (uint8_t)arguments[1]);
}

static void put_later(tb_rig *rig, const uint32_t *arguments)
{
    bus_state *bus = rig->state;
    for (uint32_t i = 0; rig->now < bus->ready_by; i++) {
        if (bus->style == STROBES_8085)
            tb_wait(rig, bus->ready_by - rig->now);
        else
            cycle(rig, i % SELECTED, i % 4, tb_hash(0, i) & 0xFF);
    }
    write_now(rig, arguments[0], arguments[1]);
    module_wrote(&bus->lcd, arguments[0], (uint8_t)arguments[1]);
}

static void strobe(tb_rig *rig, const uint32_t *arguments)
{
    ((bus_state *)rig->state)->lcd.shadow_lost = true;
    write_now(rig, arguments[0], arguments[1]);
}

static void other(tb_rig *rig, const uint32_t *arguments)
{
    cycle(rig, arguments[0], arguments[1], arguments[2]);
}

static void set_style(tb_rig *rig, const uint32_t *arguments)
{
    ((bus_state *)rig->state)->style = arguments[0];
}

static void set_pins(tb_rig *rig, const uint32_t *arguments)
{
    lcd_module *lcd = rig->state;
    lcd->shadow_lost = true;
    tb_drive(lcd->socket, GB_HD43160_E, arguments[0]);
    drive_control(lcd->socket, arguments[1], arguments[2]);
    if (arguments[2] & RW_HIGH)
        tb_release(lcd->socket, GB_HD43160_DB);
    else
        tb_drive(lcd->socket, GB_HD43160_DB, arguments[3]);
}

static void set_noise(tb_rig *rig, const uint32_t *arguments)
{
    ((lcd_module *)rig->state)->noisy_rom = arguments[0];
}

static void power_cycle(tb_rig *rig)
{
    bus_state *bus = rig->state;
    module_power_cycle(&bus->lcd);
    bus->ready_by = 0;
}

static void connect_drivers(tb_rig *rig)
{
    module_connect_drivers(rig->state);
}

static void watch_frame(tb_rig *rig)
{
    module_watch_frame(rig->state);
}

static const tb_verb verbs[] = {
    [PUT] = {"put", "poll, write RS0=%u 0x%02X", {1, 0xFF}, put},
    [PUT_LATER] = {"put_later", "wait, write RS0=%u 0x%02X", {1, 0xFF}, put_later},
    [STROBE] = {"strobe", "write RS0=%u 0x%02X", {1, 0xFF}, strobe},
    [READ] = {"read", "read", .act = read_flag},
    [OTHER] = {"other", "cycle with CS=0x%X control=%u 0x%02X", {SELECTED - 1, 3, 0xFF}, other},
    [STYLE] = {"style", "bus style %u", {STYLES - 1}, set_style},
    [PAUSE] = {"pause", "pause %u ps + %u us", {UINT32_MAX, 1000000}, tb_pass_time},
    [PINS] = {"pins", "E=%u CS=0x%X control=%u DB=0x%02X", {1, SELECTED, 3, 0xFF}, set_pins},
    [NOISE] = {"noise", "noise on O: %u", {1}, set_noise},
    [POWER_CYCLE] = {"power_cycle", "power cycle", .act = power_cycle},
    [CONNECT_DRIVERS] = {"connect_drivers", "connect the drivers", .act = connect_drivers},
    [WATCH_FRAME] = {"watch_frame", "watch a frame", .act = watch_frame},
};

static void build(tb_rig *rig)
{
    module_build(rig->state, rig, rig->setup.design);
}

static void rise(tb_rig *rig)
{
    module_clock(rig->state);
}

static void finish(tb_rig *rig)
{
    module_finish(rig->state);
}

TB_BENCH(hd43160_bus_bench, verbs, .size = sizeof(bus_state), .build = build, .rise = rise,
         .dozes = true, .finish = finish)

tb_rig *open_bus(const char *device, const char *options, const char *allow)
{
    return tb_open((tb_setup){&hd43160_bus_bench, device, .options = options, .allow = allow});
}

void put_text(tb_rig *rig, const char *text)
{
    for (; *text; text++)
        tb_do(rig, PUT, CHARACTER, (uint8_t)*text);
}

void pause_until(tb_rig *rig, gb_time time)
{
    ck_assert_uint_ge(time, rig->now);
    gb_time wait = time - rig->now;
    tb_do(rig, PAUSE, (uint32_t)(wait % GB_US(1)), (uint32_t)(wait / GB_US(1)));
}

bool read_busy(const tb_rig *rig)
{
    return ((const bus_state *)rig->state)->busy;
}
