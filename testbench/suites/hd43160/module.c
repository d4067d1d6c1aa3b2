#include "module.h"

#include "suites/runner/test.h"

static const int sizes[] = {4, 8, 16, 24, 32, 40, 64, 80};

int strap_chars(unsigned straps)
{
    return sizes[straps % 8];
}

const char *strap_options(unsigned straps)
{
    static char options[80];
    snprintf(options, sizeof options, "chars=%d lines=%d font=%s cursor_dots=%d rom=%s",
             strap_chars(straps), straps & 8 ? 2 : 1, straps & 16 ? "5x11" : "5x7",
             straps & 32 ? 1 : 5, straps & 64 ? "external" : "internal");
    return options;
}

uint32_t random_command(void)
{
    static const uint8_t instructions[] = {RETURN, CURSOR_ON, CURSOR_ON, CURSOR_OFF};
    uint32_t kind = tb_random(40);
    if (kind < 20)
        return 0x100 | tb_random(256);
    if (kind < 28)
        return POSITION | tb_random(2) << 6 | tb_random(1u << tb_random_between(1, 6));
    if (kind < 34)
        return instructions[tb_random(GB_COUNT(instructions))];
    return kind == 34 ? CLEAR : tb_random(256);
}

/* Bit 0 is the left dot, as on the pins. */
static unsigned rom_dots(unsigned code, unsigned row)
{
    return tb_hash(code, row) & 0x1F;
}

/* The picture from RAM needs the external ROM's dots as the model's font. */
static void load_rom_as_font(lcd_module *lcd)
{
    static char text[48000];
    gb_buffer font = gb_buffer_on(text, sizeof text);
    gb_append(&font, "glassbench-font 1\nchip hd43160\n");
    for (unsigned form = 0; form < 512; form++) {
        char dots[12 * 6 + 1] = "";
        for (unsigned i = 0; i < (form % 2 ? 12 : 8) * 6; i++)
            dots[i] = i % 6 == 5 ? ' ' : ".#"[rom_dots(form / 2, i / 6) >> i % 6 & 1];
        gb_append(&font, "glyph 0x%02X %s %s\n", form / 2, form % 2 ? "tall" : "", dots);
    }
    gb_append(&font, "end\n");
    gb_error error;
    ck_assert_msg(gb_load_font(lcd->socket->model, text, font.used, &error), "%s", error.text);
}

static int number_after(const char *options, const char *name, int otherwise)
{
    const char *found = strstr(options, name);
    return found ? (int)strtol(found + strlen(name), NULL, 10) : otherwise;
}

static void strap_device(const lcd_module *lcd, tb_design *device, const char *options)
{
    uint64_t size = 0;
    while (size < 7 && sizes[size] != lcd->chars)
        size++;
    *tb_port(device, "cn_i") = size;
    *tb_port(device, "dln_i") = lcd->lines == 2;
    *tb_port(device, "fnts_i") = lcd->tall;
    *tb_port(device, "curs_i") = number_after(options, "cursor_dots=", 5) == 5;
    *tb_port(device, "roms_i") = lcd->external_rom;
}

static void clear_shadow(lcd_module *lcd)
{
    memset(lcd->codes, ' ', sizeof lcd->codes);
    lcd->cursor = 0;
}

void module_build(lcd_module *lcd, tb_rig *rig, const char *device_name)
{
    char storage[160];
    gb_buffer options = gb_buffer_on(storage, sizeof storage);
    gb_append(&options, "%s", rig->setup.options ? rig->setup.options : "");
    lcd->chars = number_after(storage, "chars=", 16);
    lcd->lines = number_after(storage, "lines=", 1);
    lcd->tall = strstr(storage, "5x11");
    lcd->rows = lcd->tall ? 12 : 8;
    lcd->external_rom = strstr(storage, "external");
    lcd->osc_hz = (uint32_t)number_after(storage, "osc_hz=", lcd->tall ? 288000 : 192000);

    tb_design *device = device_name ? tb_add_design(rig, device_name) : NULL;
    if (device) {
        lcd->osc_hz = tb_parameter(device, lcd->tall ? "OSC_5X11_HZ" : "OSC_5X7_HZ", lcd->osc_hz);
        gb_append(&options, " osc_hz=%u", lcd->osc_hz);
        strap_device(lcd, device, storage);
    }
    lcd->socket = tb_add_chip(rig, "hd43160", storage);
    if (device)
        tb_attach_device(lcd->socket, device);
    if (lcd->external_rom)
        load_rom_as_font(lcd);
    clear_shadow(lcd);
}

void module_clock(lcd_module *lcd)
{
    tb_socket *socket = lcd->socket;
    const gb_level *out = socket->outputs;
    if (lcd->noisy_rom)
        tb_stay_awake(socket->rig);
    if (lcd->noisy_rom)
        tb_drive(socket, GB_HD43160_O, tb_hash(0, (uint32_t)socket->rig->cycle));
    else if (lcd->external_rom && out[GB_HD43160_PHI_A].value)
        tb_drive(socket, GB_HD43160_O,
                 rom_dots((unsigned)out[GB_HD43160_X].value, (unsigned)out[GB_HD43160_Y].value));
    if (lcd->drivers.count)
        drivers_follow(&lcd->drivers, socket);
}

void module_power_cycle(lcd_module *lcd)
{
    tb_power_cycle(lcd->socket->rig, GB_US(1));
    clear_shadow(lcd);
    lcd->cursor_on = false;
}

static void compare_shadow(lcd_module *lcd)
{
    tb_rig *rig = lcd->socket->rig;
    gb_model *model = tb_model(rig);
    if (lcd->shadow_lost)
        return;
    for (int i = 0; i < lcd->chars; i++)
        if (gb_hd43160_code(model, i) != lcd->codes[i])
            tb_fail(rig, "character %d is 0x%02X, but 0x%02X was asked for", i,
                    gb_hd43160_code(model, i), lcd->codes[i]);
    if (gb_hd43160_cursor(model) != lcd->cursor)
        tb_fail(rig, "the cursor is at %d, not at %d", gb_hd43160_cursor(model), lcd->cursor);
}

void module_finish(lcd_module *lcd)
{
    tb_rig *rig = lcd->socket->rig;
    drivers_free(&lcd->drivers);
    compare_shadow(lcd);
    bool on = strstr(gb_state(tb_model(rig)), "\"cursor_on\": true");
    if (!lcd->shadow_lost && on != lcd->cursor_on)
        tb_fail(rig, "the cursor is %s, which was not asked for", on ? "on" : "off");
}

void module_wrote(lcd_module *lcd, bool rs0, uint8_t byte)
{
    int columns = lcd->chars / lcd->lines, line = lcd->lines == 2 && byte >= 0xC0;
    int column = byte - (line ? 0xC0 : 0x80);
    if (rs0) {
        lcd->codes[lcd->cursor] = byte;
        lcd->cursor = (lcd->cursor + 1) % lcd->chars;
    } else if (byte == CLEAR) {
        clear_shadow(lcd);
    } else if (byte == RETURN) {
        lcd->cursor = 0;
    } else if (byte == CURSOR_ON || byte == CURSOR_OFF) {
        lcd->cursor_on = byte == CURSOR_ON;
    } else if (column >= 0 && column < columns) {
        lcd->cursor = line * columns + column;
    }
    compare_shadow(lcd);
}

void module_connect_drivers(lcd_module *lcd)
{
    if (!lcd->drivers.count)
        drivers_build(&lcd->drivers, lcd->lines * lcd->rows, lcd->chars / lcd->lines * 5);
}

static void compare_glass(lcd_module *lcd, tb_rig *rig)
{
    gb_model *model = tb_model(rig);
    int columns = lcd->chars / lcd->lines;
    for (int i = 0; i < lcd->chars * lcd->rows; i++) {
        int index = i / lcd->rows, row = i % lcd->rows, latched = 0;
        const bool *lit = lcd->drivers.lit[index / columns * lcd->rows + row];
        for (int dot = 0; dot < 5; dot++)
            latched = latched << 1 | lit[index % columns * 5 + dot];
        if (latched != gb_hd43160_dots(model, index, row))
            tb_fail(rig, "the drivers show 0x%02X on row %d of character %d; the RAM gives 0x%02X",
                    latched, row, index, gb_hd43160_dots(model, index, row));
    }
}

void module_watch_frame(lcd_module *lcd)
{
    tb_rig *rig = lcd->socket->rig;
    driver_chain *drivers = &lcd->drivers;
    module_connect_drivers(lcd);
    /* The next two rows to be shown may have been fetched before the last write. */
    uint64_t whole = drivers->rows_shown + 2 + (uint64_t)drivers->commons;
    gb_time row = gb_tick_time(400 / (unsigned)lcd->lines, lcd->osc_hz);
    gb_time give_up = rig->now + row * (2 * (unsigned)drivers->commons + 4);
    while (drivers->rows_shown < whole) {
        if (rig->now > give_up)
            tb_fail(rig, "the drivers have not shown a whole frame in the time of two");
        tb_wait(rig, row / 16);
    }
    compare_glass(lcd, rig);
}
