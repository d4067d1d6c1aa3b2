/* The panel's bits in the input word. A pin of one wire has the bit of its own number. */
#ifndef GB_A070VW04_PINS_H
#define GB_A070VW04_PINS_H

#include "glassbench/a070vw04.h"
#include "support/pins.h"

enum { DCLK = 1 << GB_A070VW04_DCLK, DE = 1 << GB_A070VW04_DE, RGB_SHIFT = GB_A070VW04_SDA + 1 };
enum { HSYNC = 1 << GB_A070VW04_HSYNC, VSYNC = 1 << GB_A070VW04_VSYNC };
enum { CSB = 1 << GB_A070VW04_CSB, SCL = 1 << GB_A070VW04_SCL, SDA = 1 << GB_A070VW04_SDA };
enum { SYNCS = HSYNC | VSYNC, CONTROLS = SYNCS | DE, PORT = CSB | SCL | SDA };
#define RGB GB_BITS(RGB_SHIFT, 24)

#endif
