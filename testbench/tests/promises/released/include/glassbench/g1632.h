/* GMT G1632, a 14 + 1 channel gamma and VCOM buffer on I2C: gb_create("g1632", ...).
 *
 * Not modelled: slew, load and DAC errors, the analog supply's sequence, and rise and fall times.
 */
#ifndef GLASSBENCH_G1632_H
#define GLASSBENCH_G1632_H

#include "glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    GB_G1632_SCL = 1,
    GB_G1632_SDA, /* gb_get() gives 0 or Z */
    GB_G1632_A0,
    GB_G1632_NWR,
    GB_G1632_BANK_SEL,
    GB_G1632_TEMPERATURE, /* degrees Celsius */

    /* Codes, for gb_get(). OUTn is GB_G1632_OUT1 + n - 1, and gives 0 while it is off. */
    GB_G1632_OUT1,
    GB_G1632_OUT14 = GB_G1632_OUT1 + 13,
    GB_G1632_OUT_EN,
    GB_G1632_VCOM
};

/* The code of `channel` (1 to 14) in `bank` (0 is A, 1 is B); -1 for a bad argument. */
GB_API int gb_g1632_code(gb_model *model, int bank, int channel);

/* The voltage on a gamma output or on VCOM. NAN while it is off, and for a bad argument. */
GB_API double gb_g1632_volts(gb_model *model, int pin);

/* An image of the NVM is a stored format. Byte 0 is its version, 1. Every other byte is the
 * register of that index, with its reserved bits 0. */
enum { GB_G1632_NVM_SIZE = 0x46 };

/* An image set at time 0 is what the chip powered up with. On failure nothing changes. */
GB_API bool gb_g1632_set_nvm(gb_model *model, const uint8_t *image, size_t size, gb_error *error);
GB_API bool gb_g1632_get_nvm(gb_model *model, uint8_t *image, size_t size, gb_error *error);

#ifdef __cplusplus
}
#endif
#endif
