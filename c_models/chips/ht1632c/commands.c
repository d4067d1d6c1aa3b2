/* The datasheet's Command Summary. */
#include "chips/ht1632c/commands.h"
#include "chips/ht1632c/cascade.h"
#include "chips/ht1632c/scan.h"

static bool set_switch(driver *d, unsigned code)
{
    driver_settings *settings = &d->settings;
    bool on = code & 1;
    if (code <= 0x01) {
        settings->sys_en = on;
        settings->led_on &= on;
        gb_announce(&d->model, on ? "SYS EN" : "SYS DIS");
    } else if (code <= 0x03) {
        settings->led_on = on;
        gb_announce(&d->model, on ? "LED ON" : "LED OFF");
    } else if (code == 0x08 || code == 0x09) {
        settings->blink = on;
        gb_announce(&d->model, on ? "BLINK ON" : "BLINK OFF");
    } else {
        return false;
    }
    return true;
}

static void set_mode(driver *d, unsigned code)
{
    static const char *const names[] = {
        [RC_MASTER] = "RC MASTER", [EXTERNAL_MASTER] = "EXT CLK MASTER", [SLAVE] = "SLAVE"};
    d->settings.mode = code < 0x18 ? SLAVE : code < 0x1C ? RC_MASTER : EXTERNAL_MASTER;
    d->seen.mode_code = code;
    gb_announce(&d->model, "%s", names[d->settings.mode]);
}

static void set_commons(driver *d, unsigned code)
{
    driver_settings *settings = &d->settings;
    settings->p_mos = code & 8;
    settings->commons = code & 4 ? 16 : 8;
    d->seen.com_option = true;
    gb_announce(&d->model, "COM %c-MOS %u", settings->p_mos ? 'P' : 'N', settings->commons);
}

static bool apply(driver *d, unsigned code)
{
    if (code >> 4 == 0x1) {
        set_mode(d, code);
    } else if (code >> 4 == 0x2) {
        set_commons(d, code);
    } else if (code >> 4 == 0xA || code >> 4 == 0xB) {
        d->settings.pwm_code = code & 0xF;
        gb_announce(&d->model, "PWM %u/16", d->settings.pwm_code + 1);
    } else {
        return set_switch(d, code);
    }
    return true;
}

void gb_ht1632c_command(driver *d, unsigned code)
{
    driver_settings before = d->settings;
    if (gb_expect(&d->model, UNKNOWN_COMMAND, apply(d, code),
                  "0x%02X is no command, so the chip is taken to ignore it", code))
        d->model.accepted = true;
    else
        gb_announce(&d->model, "UNKNOWN COMMAND 0x%02X", code);
    d->seen.sys_command |= code <= 0x01;
    d->seen.sys_dis |= code == 0x00;
    gb_ht1632c_scan_retune(d, &before);
    gb_ht1632c_cascade_retune(d, &before);
}

bool gb_ht1632c_next_bit_matters(unsigned so_far, unsigned bits)
{
    unsigned code = so_far << (8 - bits);
    if (bits == 3)
        return (code & 0xE0) != 0xA0;
    if (bits == 5)
        return (code & 0xF8) != 0x10;
    if (bits == 6 || bits == 7)
        return code >> 4 != 0x1 && code >> 4 != 0x2;
    return bits != 8;
}
