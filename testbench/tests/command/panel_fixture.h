/* A VCD of the A070VW04's pins at its typical timing, for the command's tests and benchmark. */
#ifndef CLI_TESTS_PANEL_FIXTURE_H
#define CLI_TESTS_PANEL_FIXTURE_H

#include <stdbool.h>
#include <stdint.h>

enum { LINE_CLOCKS = 1056, FRAME_CLOCKS = 505 * LINE_CLOCKS, CLOCK_NS = 30 };

/* Differs from both of its neighbours, so that the bus changes on every clock. */
static inline uint32_t fixture_pixel(uint32_t x, uint32_t y)
{
    return (x * 0x010203 + y * 0x030100) & 0xFFFFFF;
}

/* Clocks `from` up to `to`. Clock 0 starts the line in which VSYNC falls. The identifiers are c for
 * dclk, h for hsync, v for vsync, e for de, and p for rgb. */
bool write_panel_vcd(const char *path, uint32_t from, uint32_t to);

#endif
