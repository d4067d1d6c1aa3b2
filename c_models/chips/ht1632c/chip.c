/* The HT1632C as the core sees it: power, outputs, state and the end of a run. */
#include "chips/ht1632c/state.h"

#include <string.h>

static void power_on(gb_model *model, gb_time off_for)
{
    driver *d = (driver *)model;
    (void)off_for;
    d->settings = (driver_settings){.mode = RC_MASTER, .commons = 8, .pwm_code = 15};
    d->transfer = (driver_transfer){.field = NO_TRANSFER};
    d->scan = (driver_scan){0};
    d->seen = (driver_seen){0};
    memset(d->ram, 0, sizeof d->ram);
    memset(d->written, 0, sizeof d->written);
    gb_ht1632c_timing_reset(d);
}

static void take_step(gb_model *model, const gb_step *step)
{
    driver *d = (driver *)model;
    gb_ht1632c_scan_step(d, step);
    if (step->changed & (CS | WR | RD | DATA)) {
        gb_ht1632c_timing_step(d, step);
        gb_ht1632c_serial_step(d, step);
    }
}

static void outputs(gb_model *model, gb_level *by_pin)
{
    const driver *d = (driver *)model;
    bool driving = d->transfer.driving;
    by_pin[GB_HT1632C_DATA] = (gb_level){driving && d->transfer.level, !driving};
    gb_ht1632c_scan_outputs(d, by_pin);
}

static void judge_blank(driver *d)
{
    const char *cause = gb_ht1632c_dark_cause(d);
    bool any_set = false;
    for (unsigned address = 0; address < driver_nibbles(d); address++)
        any_set |= d->ram[address] != 0;
    if (!cause && d->seen.lit_write && !any_set)
        cause = "the RAM holds only zeros: the data was overwritten, or missed the RAM";
    gb_expect(&d->model, GB_BLANK, !cause, "The display ends dark, because %s", cause ? cause : "");
}

static void finish(gb_model *model)
{
    driver *d = (driver *)model;
    /* A run that began inside a transfer did not begin at power-on, and may lack the start-up. */
    if (d->seen.write && (d->seen.sys_command || !d->seen.undecoded_clock))
        judge_blank(d);
    if (d->seen.write && !d->seen.sys_command)
        gb_note(model, "No SYS EN or SYS DIS was seen. If the start-up came before the run, the "
                       "chip's settings may differ from the power-on ones assumed here.");
    if (d->seen.undecoded_clock)
        gb_note(model, "WR pulsed while CS had been low from the start. A transfer begins as CS "
                       "falls, so those bits were not decoded.");
    if (d->seen.unchecked_read)
        gb_note(model, "Some read data went unchecked: DATA was undriven, or the run had not "
                       "written that address.");
    if (d->transfer.bits)
        gb_note(model, "The run ends inside a word, which was not taken.");
}

static void state(gb_model *model, gb_buffer *json)
{
    static const char *const modes[] = {
        [RC_MASTER] = "rc_master", [EXTERNAL_MASTER] = "external_master", [SLAVE] = "slave"};
    const driver *d = (driver *)model;
    const driver_settings *settings = &d->settings;
    gb_append(json, "{\"ram\": \"");
    for (unsigned address = 0; address < driver_nibbles(d); address++)
        gb_append(json, "%X", d->ram[address]);
    gb_append(json,
              "\", \"commons\": %u, \"pwm_code\": %u, \"sys_en\": %s, \"led_on\": %s, "
              "\"blink\": %s, \"p_mos\": %s, \"mode\": \"%s\"}",
              settings->commons, settings->pwm_code, gb_json_flag(settings->sys_en),
              gb_json_flag(settings->led_on), gb_json_flag(settings->blink),
              gb_json_flag(settings->p_mos), modes[settings->mode]);
}

const gb_behaviour gb_ht1632c_behaviour = {
    .traits = {.family = "ht1632c", .drives_pins = true},
    .size = sizeof(driver),
    .max_pixels = MOST_PIXELS,
    .power_on = power_on,
    .advance = gb_ht1632c_scan_advance,
    .step = take_step,
    .outputs = outputs,
    .next_change = gb_ht1632c_next_change,
    .finish = finish,
    .state = state,
    .display_text = gb_ht1632c_display_text,
    .render = gb_ht1632c_render,
};

int gb_ht1632c_nibble(gb_model *model, unsigned address)
{
    const driver *d = gb_model_as(model, "ht1632c");
    return d && address < driver_nibbles(d) ? d->ram[address] : -1;
}
