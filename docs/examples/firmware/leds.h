/* A bit-banging driver for a 32x8 LED matrix on an HT1632C. It knows nothing of glassbench. */
#ifndef LEDS_H
#define LEDS_H

#include <stdint.h>

enum { LEDS_COLUMNS = 32 };

void leds_init(void);
void leds_draw(const uint8_t columns[LEDS_COLUMNS]); /* bit 0 is COM0 */
uint8_t leds_read_column(unsigned column);

#endif
