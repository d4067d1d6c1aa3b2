/* What a070vw04_host must put on the serial pins, clock by clock: the fastest words that keep the
 * datasheet's limits. The panel's rules alone would pass a port that dawdles. */
#ifndef A070VW04_SERIAL_REFERENCE_H
#define A070VW04_SERIAL_REFERENCE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t period, low, word_clocks, idle_from; /* clocks */
    uint32_t clock;                               /* since CSB fell; it stops at `idle_from` */
    uint32_t word;
} serial_reference;

typedef struct {
    bool csb, scl, sda;
} serial_pins;

/* As just after a word, since a reset may have cut one short. */
static inline serial_reference serial_after_reset(uint32_t clock_hz)
{
    uint32_t period = (clock_hz - 1) / 3125000 + 1, low = (period + 1) / 2; /* t_sck is 320 ns */
    uint32_t word_clocks = 16 * period + low, gap = clock_hz / 1000000;     /* t_cd is 1 us */
    return (serial_reference){period, low, word_clocks, word_clocks + gap, word_clocks, 0};
}

static inline bool serial_idle(const serial_reference *port)
{
    return port->clock == port->idle_from;
}

static inline void serial_start(serial_reference *port, uint64_t address, uint64_t data)
{
    port->clock = 0;
    port->word = (uint32_t)((address & 0xF) << 12 | (data & 0x7FF));
}

static inline serial_pins serial_levels(const serial_reference *port)
{
    if (port->clock >= 16 * port->period)
        return (serial_pins){.csb = port->clock >= port->word_clocks};
    return (serial_pins){.scl = port->clock % port->period >= port->low,
                         .sda = port->word >> (15 - port->clock / port->period) & 1};
}

#endif
