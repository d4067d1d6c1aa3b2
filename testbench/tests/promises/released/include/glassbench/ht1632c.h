/* Holtek HT1632C, a 32x8 or 24x16 LED matrix driver: gb_create("ht1632c", ...).
 *
 * Not modelled: supplies, drive currents, rise and fall times, and the oscillator's drift. */
#ifndef GLASSBENCH_HT1632C_H
#define GLASSBENCH_HT1632C_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    GB_HT1632C_CS_N = 1,
    GB_HT1632C_WR_N,
    GB_HT1632C_RD_N,
    GB_HT1632C_DATA,
    GB_HT1632C_OSC,
    GB_HT1632C_SYNC,
    GB_HT1632C_ROW, /* with 16 commons, bits 31 down to 24 are COM8 to COM15 */
    GB_HT1632C_COM
};

/* The RAM at `address`, D0 in bit 0; -1 past the RAM, or if `model` is no HT1632C. */
GB_API int gb_ht1632c_nibble(gb_model *model, unsigned address);

/* The share of a frame for which an LED is lit, from 0 to just under 1/8. A blinking display
 * counts as in its lit half. NAN if there is no such LED, or if `model` is no HT1632C. */
GB_API double gb_ht1632c_brightness(gb_model *model, unsigned row, unsigned common);

#ifdef __cplusplus
}
#endif
#endif
