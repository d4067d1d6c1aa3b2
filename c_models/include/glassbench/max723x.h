/* Maxim MAX7231 to MAX7234, triplexed LCD drivers: gb_create("max7231", ...) and so on.
 *
 *   MAX7231        cs_n a bd an1 an2 -->|          |--> com seg: to the glass
 *   MAX7233          cs1_n cs2_n a d -->| MAX723x  |<-- shutdown
 *   MAX7232, MAX7234 clk din write_n -->|          |--> accepted_n (serial chips)
 *
 * The 18-segment glyphs and their line map are a stand-in; see gb_load_font().
 * Not modelled: voltages, the oscillator's drift, and what the test mode does. */
#ifndef GLASSBENCH_MAX723X_H
#define GLASSBENCH_MAX723X_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Every chip has these. A line is two bits, from 0 (VDISP) to 3 (V+); the first line is lowest. */
enum { GB_MAX723X_COM = 1, GB_MAX723X_SEG, GB_MAX723X_SHUTDOWN };

enum { GB_MAX7231_CS_N = 4, GB_MAX7231_A, GB_MAX7231_BD, GB_MAX7231_AN1, GB_MAX7231_AN2 };
enum { GB_MAX7232_CLK = 4, GB_MAX7232_DIN, GB_MAX7232_WRITE_N, GB_MAX7232_ACCEPTED_N };
enum { GB_MAX7233_CS1_N = 4, GB_MAX7233_CS2_N, GB_MAX7233_A, GB_MAX7233_D };
enum { GB_MAX7234_CLK = 4, GB_MAX7234_DIN, GB_MAX7234_WRITE_N, GB_MAX7234_ACCEPTED_N };

/* The code at `address`; -1 if it was never written, or if there is no such digit or chip. */
GB_API int gb_max723x_code(gb_model *model, int address);

/* What that digit's latches hold: bit 3 * line + com, each counted from 0. 0 if there is none. */
GB_API uint32_t gb_max723x_segments(gb_model *model, int address);

#ifdef __cplusplus
}
#endif
#endif
