/* Hitachi HD44100H, the LCD driver that turns the HD43160AH's scan back into dots. It serves the
 * tests, and is not in the list of chips. The figures are those of the later HD44100R.
 *
 * SHL1 and SHL2 are taken to be grounded: data enters at DL, and Y1 and Y21 hold the newest bits.
 */
#ifndef GB_HD44100_H
#define GB_HD44100_H

#include "glassbench/glassbench.h"

/* Each input's number is also its bit in the input word. */
enum {
    GB_HD44100_CL1 = 1,
    GB_HD44100_CL2,
    GB_HD44100_M,
    GB_HD44100_DL1,
    GB_HD44100_DL2,
    GB_HD44100_DR1,
    GB_HD44100_DR2
};

enum { GB_HD44100_CHANNEL_BITS = 20 };

/* With `commons`, FCS is high and channel 2 drives commons. It has no glass, so read its findings
 * with gb_result_of() or gb_report(), and call neither gb_finish() nor gb_render(). */
gb_model *gb_hd44100_create(bool commons, gb_error *error);

/* Which of V1 to V6 is on an output, from 0 for Y1 to 39 for Y40. */
int gb_hd44100_level(gb_model *model, int output);

#endif
