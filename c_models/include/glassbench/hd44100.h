/* Hitachi HD44100H, an LCD driver with 40 outputs: gb_create("hd44100", ...).
 *
 *   cl1 cl2 m d -->| HD44100H |--> d_out: to the next chip
 *           flm -->|          |--> flm_out: the same for commons, with fcs=1
 *
 * DR1 is taken to be wired to DL2, and SHL1 and SHL2 to ground, so Y1 has the newest bit. The
 * limits are those of the later HD44100R. Not modelled: voltages, edge rates, and the glass's
 * wiring. */
#ifndef GLASSBENCH_HD44100_H
#define GLASSBENCH_HD44100_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    GB_HD44100_CL1 = 1,
    GB_HD44100_CL2,
    GB_HD44100_M,
    GB_HD44100_D,
    GB_HD44100_FLM,
    GB_HD44100_D_OUT,
    GB_HD44100_FLM_OUT
};

/* Which of V1 to V6 is on an output: 1 and 2 select. Outputs count from 0 for the first chip's Y1,
 * 40 to a chip. -1 if there is no such output, or if `model` is another chip. */
GB_API int gb_hd44100_level(gb_model *model, int output);

#ifdef __cplusplus
}
#endif
#endif
