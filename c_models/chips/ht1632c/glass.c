/* The LED matrix as the eye sees it: ROW0 at the left, COM0 at the top, a blink in its lit half. */
#include "chips/ht1632c/glass.h"
#include "chips/ht1632c/scan.h"

#include <math.h>

enum { BOARD = 0x101012, UNLIT = 0x2A2426 };

static const struct {
    uint32_t dimmest, brightest, core;
} colours[] = {[LED_RED] = {0x701410, 0xFF3820, 0xFFC090},
               [LED_GREEN] = {0x106018, 0x38F040, 0xD0FFB0},
               [LED_YELLOW] = {0x705410, 0xFFC820, 0xFFF8C0}};

static const char *why_no_clock(const driver *d)
{
    if (d->settings.mode == RC_MASTER)
        return "the oscillator is off: send SYS EN (0x01), then LED ON (0x03)";
    if (d->settings.mode == EXTERNAL_MASTER)
        return "the chip is an external-clock master with no clock on OSC: send 0x18, or set "
               "external_clock=1 if OSC is driven";
    if (d->seen.mode_code >= 0x14)
        return "the chip is a slave with no clock on OSC. 0x14 means master only on the older "
               "HT1632: send 0x18, or set external_clock=1 if OSC is driven";
    return "the chip is a slave with no clock on OSC. If its master drives that pin, set "
           "external_clock=1; if not, check the wire and send the master SYS EN";
}

const char *gb_ht1632c_dark_cause(const driver *d)
{
    const driver_scan *scan = &d->scan;
    if (!gb_powered(&d->model))
        return "the power is off";
    if (!gb_ht1632c_has_clock(d))
        return why_no_clock(d);
    if (scan->clocked &&
        (d->model.now - scan->osc_rose > LONGEST_CLOCK || scan->osc_period > LONGEST_CLOCK))
        return "the clock on OSC has stopped, or is slower than 1 kHz: keep its source running";
    return d->settings.led_on ? NULL : "the LEDs are off: send LED ON (0x03), also after a SYS DIS";
}

bool gb_ht1632c_is_lit(const driver *d, unsigned row, unsigned common)
{
    return row < driver_rows(d) && common < d->settings.commons && driver_bit(d, row, common) &&
           !gb_ht1632c_dark_cause(d);
}

double gb_ht1632c_brightness(gb_model *model, unsigned row, unsigned common)
{
    const driver *d = gb_model_as(model, "ht1632c");
    if (!d || row >= driver_rows(d) || common >= d->settings.commons)
        return NAN;
    return gb_ht1632c_is_lit(d, row, common) ? (double)gb_ht1632c_lit_clocks(d) / FRAME_CLOCKS : 0;
}

void gb_ht1632c_display_text(gb_model *model, gb_buffer *text)
{
    const driver *d = (driver *)model;
    for (unsigned common = 0; common < d->settings.commons; common++) {
        for (unsigned row = 0; row < driver_rows(d); row++)
            gb_append(text, "%c", gb_ht1632c_is_lit(d, row, common) ? '#' : '.');
        gb_append(text, "\n");
    }
}

double gb_ht1632c_glow(const driver *d)
{
    return sqrt((d->settings.pwm_code + 1) / 16.0);
}

void gb_ht1632c_begin_matrix(gb_canvas *canvas, unsigned width, unsigned height)
{
    gb_canvas_begin(canvas, (int)width * PITCH + 2 * MARGIN, (int)height * PITCH + 2 * MARGIN,
                    BOARD);
}

void gb_ht1632c_draw_led(gb_canvas *canvas, unsigned x, unsigned y, led_colour colour, double glow)
{
    gb_point at = {MARGIN + (x + 0.5) * PITCH, MARGIN + (y + 0.5) * PITCH};
    uint32_t body =
        glow > 0 ? gb_blend(colours[colour].dimmest, colours[colour].brightest, glow) : UNLIT;
    if (glow > 0)
        gb_canvas_stroke(canvas, at, at, 0.48 * PITCH, gb_blend(BOARD, body, 0.3));
    gb_canvas_stroke(canvas, at, at, 0.38 * PITCH, body);
    if (glow > 0)
        gb_canvas_stroke(canvas, at, at, 0.18 * PITCH,
                         gb_blend(body, colours[colour].core, 0.6 * glow));
}

void gb_ht1632c_render(gb_model *model, gb_canvas *canvas)
{
    const driver *d = (driver *)model;
    gb_ht1632c_begin_matrix(canvas, driver_rows(d), d->settings.commons);
    for (unsigned common = 0; common < d->settings.commons; common++)
        for (unsigned row = 0; row < driver_rows(d); row++)
            gb_ht1632c_draw_led(canvas, row, common, LED_RED,
                                gb_ht1632c_is_lit(d, row, common) ? gb_ht1632c_glow(d) : 0);
}
