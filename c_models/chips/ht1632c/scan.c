/* The system clock, and what it puts on OSC, SYNC, ROW and COM. */
#include "chips/ht1632c/scan.h"

enum { BLINK_HALF = 64000 };

static const gb_level floating = {0, 1};

/* The clock comes from osc_hz, not from edges on the pin. */
static bool is_timed(const driver *d, const driver_settings *settings)
{
    return settings->mode == RC_MASTER ? settings->sys_en : d->model.options[EXTERNAL_CLOCK] == 1;
}

static void count_clocks(driver *d, uint64_t clocks)
{
    driver_scan *scan = &d->scan;
    scan->clocks += clocks;
    scan->position = (unsigned)((scan->position + clocks) % FRAME_CLOCKS);
    if (d->settings.blink)
        scan->blink_count = (unsigned)((scan->blink_count + clocks) % (2 * (uint64_t)BLINK_HALF));
}

void gb_ht1632c_scan_advance(gb_model *model)
{
    driver *d = (driver *)model;
    driver_scan *scan = &d->scan;
    if (!is_timed(d, &d->settings))
        return;
    uint64_t halves = gb_ticks(model->now - scan->timed_from, 2 * (uint64_t)model->options[OSC_HZ]);
    count_clocks(d, halves / 2 - scan->half_clocks / 2);
    scan->half_clocks = halves;
}

gb_time gb_ht1632c_next_change(gb_model *model)
{
    const driver *d = (driver *)model;
    if (!is_timed(d, &d->settings))
        return GB_NEVER;
    return d->scan.timed_from +
           gb_tick_time(d->scan.half_clocks + 1, 2 * (uint64_t)model->options[OSC_HZ]);
}

void gb_ht1632c_scan_step(driver *d, const gb_step *step)
{
    if (!(step->rose & OSC))
        return;
    d->scan.osc_period = d->model.now - d->scan.osc_rose;
    d->scan.osc_rose = d->model.now;
    if (d->settings.mode == RC_MASTER || is_timed(d, &d->settings))
        return;
    if (!d->scan.clocked)
        d->scan.osc_period = 0;
    d->scan.clocked = true;
    count_clocks(d, 1);
    if (d->settings.mode != SLAVE)
        return;
    gb_check_known(&d->model, step->unknown_before, SYNC);
    if (!((step->before | step->unknown_before) & SYNC))
        d->scan.position = 0;
}

void gb_ht1632c_scan_retune(driver *d, const driver_settings *before)
{
    driver_scan *scan = &d->scan;
    const driver_settings *settings = &d->settings;
    if (!is_timed(d, before)) {
        scan->timed_from = d->model.now;
        scan->half_clocks = 0;
    }
    if (!settings->blink)
        scan->blink_count = 0;
    if (settings->mode == RC_MASTER) {
        scan->clocked = false;
        if (!settings->sys_en)
            scan->position = scan->blink_count = 0;
    }
}

bool gb_ht1632c_has_clock(const driver *d)
{
    return is_timed(d, &d->settings) || d->scan.clocked;
}

unsigned gb_ht1632c_lit_clocks(const driver *d)
{
    return (d->settings.pwm_code + 1) * (d->settings.commons == 8 ? 20 : 10);
}

static void clock_outputs(const driver *d, gb_level *by_pin)
{
    driver_mode mode = d->settings.mode;
    bool high = is_timed(d, &d->settings) ? d->scan.half_clocks % 2 == 0
                                          : mode == RC_MASTER || d->model.levels & OSC;
    bool sync = high || d->scan.position != FRAME_CLOCKS - 1;
    by_pin[GB_HT1632C_OSC] = mode == RC_MASTER ? (gb_level){high, 0} : floating;
    by_pin[GB_HT1632C_SYNC] = mode == SLAVE ? floating : (gb_level){sync, 0};
}

static void select_common(const driver *d, unsigned common, gb_level *by_pin)
{
    gb_level *pins = &by_pin[common < 8 ? GB_HT1632C_COM : GB_HT1632C_ROW];
    uint64_t pin = UINT64_C(1) << (common < 8 ? common : 31 - (common - 8));
    pins->unknown &= ~pin;
    pins->value = d->settings.p_mos ? pin : 0;
}

void gb_ht1632c_scan_outputs(const driver *d, gb_level *by_pin)
{
    bool eight = d->settings.commons == 8;
    clock_outputs(d, by_pin);
    by_pin[GB_HT1632C_ROW] = (gb_level){0, eight ? 0 : GB_BITS(24, 8)};
    by_pin[GB_HT1632C_COM] = (gb_level){0, GB_BITS(0, 8)};
    if (!gb_ht1632c_has_clock(d) || !d->settings.led_on || d->scan.blink_count >= BLINK_HALF)
        return;

    unsigned slot = FRAME_CLOCKS / d->settings.commons;
    unsigned common = d->scan.position / slot, offset = d->scan.position % slot;
    if (offset < (eight ? 324 : 162))
        select_common(d, common, by_pin);
    if (offset < gb_ht1632c_lit_clocks(d))
        for (unsigned row = 0; row < driver_rows(d); row++)
            by_pin[GB_HT1632C_ROW].value |= (uint64_t)driver_bit(d, row, common) << row;
}
