#include "command/modes/trial.h"

#include "support/pins.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK = 4096, LEAD = 2, SOME_PERIOD = 30000 };

static uint64_t bit_of(const gb_chip *chip, const char *name)
{
    int pin = gb_find_pin(chip, name);
    return pin < 0 ? 0 : gb_pin_bits(&chip->pins[pin]);
}

bool takes_video(const gb_chip *chip)
{
    return bit_of(chip, "dclk") && bit_of(chip, "hsync") && bit_of(chip, "vsync") &&
           bit_of(chip, "de") && bit_of(chip, "rgb");
}

typedef struct {
    int64_t least, most;
} limits;

static limits limits_of(const gb_chip *chip, const char *name)
{
    int rule = gb_find_rule(chip, name);
    if (rule < 0)
        return (limits){0, INT32_MAX};
    return (limits){chip->rules[rule].min,
                    chip->rules[rule].max ? chip->rules[rule].max : INT32_MAX};
}

static int64_t clamp(int64_t value, limits to)
{
    return value < to.least ? to.least : value > to.most ? to.most : value;
}

/* A mode without a clock runs at one that the chip takes. */
static gb_clocks clock_of(const gb_chip *chip, const video_mode *mode)
{
    uint32_t hz = mode->clock_hz.typical;
    gb_clocks clocks = {.pin = gb_find_pin(chip, "dclk"), .divisor = hz};
    clocks.period = hz ? GB_MS(1000) / hz : (gb_time)clamp(SOME_PERIOD, limits_of(chip, "t_dclk"));
    clocks.remainder = hz ? (uint32_t)(GB_MS(1000) % hz) : 0;
    *(mode->active[MODE_DRIVE] == MODE_HIGH ? &clocks.fall : &clocks.rise) = clocks.period / 2;
    return clocks;
}

gb_verdict try_mode(gb_model *model, const video_mode *mode)
{
    static gb_rgb_signals signals[BLOCK];
    static uint64_t levels[BLOCK];
    const gb_chip *chip = gb_chip_of(model);
    uint64_t hsync = bit_of(chip, "hsync"), vsync = bit_of(chip, "vsync"), de = bit_of(chip, "de"),
             rgb = bit_of(chip, "rgb");
    uint64_t rest = gb_idle(chip).value & ~(hsync | vsync | de | rgb);
    uint64_t inverted = mode->active[MODE_DE] == MODE_LOW ? de : 0;
    gb_rgb_mode numbers = reference_mode(mode);
    uint64_t line = numbers.h_active + numbers.h_front + numbers.h_sync + numbers.h_back;
    uint64_t lines = numbers.v_active + numbers.v_front + numbers.v_sync + numbers.v_back;
    numbers.vsync_lead = line > LEAD ? LEAD : 0;

    gb_clocks clocks = clock_of(chip, mode);
    clocks.levels = levels;
    gb_set_source(model, 0, bit_of(chip, "csb") | bit_of(chip, "scl") | bit_of(chip, "sda"));
    for (uint64_t done = 0, all = (lines + 2) * line; done < all; done += clocks.count) {
        clocks.count = all - done < BLOCK ? (size_t)(all - done) : BLOCK;
        gb_rgb_timing(&numbers, done, clocks.count, signals);
        for (size_t i = 0; i < clocks.count; i++)
            levels[i] = (rest | signals[i].hsync * hsync | signals[i].vsync * vsync |
                         signals[i].de * de | (signals[i].x % 2) * rgb) ^
                        inverted;
        gb_apply_clocks(model, &clocks);
        uint64_t fraction = clocks.carried + clocks.count * clocks.remainder;
        clocks.start +=
            clocks.count * clocks.period + (clocks.divisor ? fraction / clocks.divisor : 0);
        clocks.carried = clocks.divisor ? (uint32_t)(fraction % clocks.divisor) : 0;
    }
    return gb_finish(model);
}

static bool is_among(const char *name, const char *spaced_names)
{
    const char *at = spaced_names;
    for (size_t length = strlen(name); (at = strstr(at + 1, name));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

bool mode_decides(const video_mode *mode, const gb_rule *rule)
{
    if (is_among(rule->name,
                 " t_vpd t_wch t_wcl t_dsu t_hsu t_esu unknown_level zero_pulse unpowered "))
        return false;
    if (is_among(rule->name, " t_dhd t_hhd t_vhd t_ehd "))
        return mode->active[MODE_DRIVE] == MODE_HIGH;
    if (!strcmp(rule->name, "sync_polarity"))
        return mode->active[MODE_HSYNC] || mode->active[MODE_VSYNC];
    return mode->clock_hz.typical || strcmp(rule->name, "t_dclk") != 0;
}

/* ---- The nearest mode ---- */

typedef struct {
    limits whole, active, sync, start, back;
    int64_t least_front;
} axis_limits;

static mode_range exactly(int64_t value)
{
    return (mode_range){(uint32_t)value, (uint32_t)value, (uint32_t)value};
}

/* The least sum of changes wins. Ties go to what keeps the rate, and then the picture's place. */
static void fit_axis(mode_range *parts, axis_limits to)
{
    int64_t front = parts[MODE_FRONT].typical, sync = parts[MODE_SYNC].typical,
            back = parts[MODE_BACK].typical;
    int64_t whole = parts[MODE_ACTIVE].typical + front + sync + back, best = INT64_MAX;
    int64_t active = clamp(parts[MODE_ACTIVE].typical, to.active);
    parts[MODE_ACTIVE] = exactly(active);
    for (int64_t start = to.start.least; start <= to.start.most && start <= UINT16_MAX; start++) {
        limits fronts = {to.whole.least - active - start, to.whole.most - active - start};
        limits syncs = {start - to.back.most, start - to.back.least};
        fronts.least = fronts.least > to.least_front ? fronts.least : to.least_front;
        int64_t new_front = clamp(front, fronts), new_sync = clamp(clamp(sync, syncs), to.sync);
        int64_t change =
            llabs(new_front - front) + llabs(new_sync - sync) + llabs(start - new_sync - back);
        int64_t cost = (change << 36) + (llabs(active + start + new_front - whole) << 18) +
                       llabs(start - sync - back);
        if (fronts.least > fronts.most || clamp(new_sync, syncs) != new_sync || cost >= best)
            continue;
        best = cost;
        parts[MODE_FRONT] = exactly(new_front);
        parts[MODE_SYNC] = exactly(new_sync);
        parts[MODE_BACK] = exactly(start - new_sync);
    }
}

video_mode nearest_mode(const gb_chip *chip, const video_mode *mode)
{
    static const mode_polarity usual[MODE_SIGNALS] = {MODE_LOW, MODE_LOW, MODE_HIGH, MODE_LOW};
    video_mode near = *mode;
    limits period = limits_of(chip, "t_dclk");
    limits rates = {(int64_t)ceil(1e12 / (double)period.most),
                    period.least ? (int64_t)(1e12 / (double)period.least) : INT32_MAX};
    if (mode->clock_hz.typical)
        near.clock_hz = exactly(clamp(mode->clock_hz.typical, rates));
    fit_axis(near.h,
             (axis_limits){limits_of(chip, "t_h"), limits_of(chip, "t_hd"), limits_of(chip, "t_hw"),
                           limits_of(chip, "t_he"), limits_of(chip, "t_hb"), 0});
    /* Without a front porch, VSYNC would have to lead into the last row. */
    fit_axis(near.v,
             (axis_limits){limits_of(chip, "t_v"), limits_of(chip, "t_vd"), limits_of(chip, "t_vw"),
                           limits_of(chip, "t_ve"), limits_of(chip, "t_vb"), 1});
    for (int signal = 0; signal < MODE_SIGNALS; signal++)
        near.active[signal] = mode->active[signal] ? usual[signal] : MODE_UNSTATED;
    return near;
}
