/* AUO A070VW04, an 800x480 RGB panel: gb_create("a070vw04", ...).
 *
 * Not modelled: supplies and their sequence, gamma, the backlight, and register reads, whose
 * timing the datasheet does not give. */
#ifndef GLASSBENCH_A070VW04_H
#define GLASSBENCH_A070VW04_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    GB_A070VW04_DCLK = 1,
    GB_A070VW04_HSYNC,
    GB_A070VW04_VSYNC,
    GB_A070VW04_DE,
    GB_A070VW04_CSB,
    GB_A070VW04_SCL,
    GB_A070VW04_SDA,
    GB_A070VW04_R,
    GB_A070VW04_G,
    GB_A070VW04_B,
    GB_A070VW04_RGB, /* all three, red on top */

    /* Probes, for gb_get(): the pixel that the last sampling edge took, and its place */
    GB_A070VW04_PIXEL_VALID,
    GB_A070VW04_PIXEL_X,
    GB_A070VW04_PIXEL_Y,
    GB_A070VW04_PIXEL_RGB,
    GB_A070VW04_STANDBY,
    /* and the registers in force. */
    GB_A070VW04_R0,
    GB_A070VW04_R1,
    GB_A070VW04_R2,
    GB_A070VW04_R3,
    GB_A070VW04_R4,
    GB_A070VW04_R6
};

/* The number of complete frames; 0 if `model` is no panel. */
GB_API uint64_t gb_a070vw04_frames(gb_model *model);

/* VCOM in volts for these voltages on V1, AVDD and VCOMin, by R1. NAN while VCOM is external. */
GB_API double gb_a070vw04_vcom(gb_model *model, double v1, double avdd, double vcom_in);

#ifdef __cplusplus
}
#endif
#endif
