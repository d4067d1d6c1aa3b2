/* Hitachi HD43160AH, a character LCD controller: gb_create("hd43160", ...).
 *
 * Its strap pins are options. Not modelled: the RST and TEST pins, and voltages. The built-in font
 * is a stand-in; gb_load_font() replaces it. */
#ifndef GLASSBENCH_HD43160_H
#define GLASSBENCH_HD43160_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    GB_HD43160_E = 1,
    GB_HD43160_RS0,
    GB_HD43160_RW,
    GB_HD43160_CS0,
    GB_HD43160_CS1,
    GB_HD43160_CS2,
    GB_HD43160_CS3,
    GB_HD43160_DB, /* a read drives bit 7 alone: 1 while busy */

    /* To the LCD drivers */
    GB_HD43160_CL1,
    GB_HD43160_CL2,
    GB_HD43160_D,
    GB_HD43160_FLM,
    GB_HD43160_M,

    /* To and from an external ROM */
    GB_HD43160_X,
    GB_HD43160_Y,
    GB_HD43160_PHI_A,
    GB_HD43160_O /* bit 0 is O1, the left dot */
};

/* Characters count from 0, upper line first. Each function gives -1 if there is no such character
 * or row, or if `model` is another chip. */
GB_API int gb_hd43160_code(gb_model *model, int index);
GB_API int gb_hd43160_cursor(gb_model *model);

/* One row of a character on the glass, cursor included. Bit 4 is the left dot. */
GB_API int gb_hd43160_dots(gb_model *model, int index, int row);

#ifdef __cplusplus
}
#endif
#endif
