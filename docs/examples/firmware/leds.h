/* A bit-banging driver for a 32x8 LED matrix on an HT1632C. It knows nothing of glassbench. */
#ifndef LEDS_H
#define LEDS_H

#include <stdbool.h>
#include <stdint.h>

enum { LEDS_COLUMNS = 32 };
void leds_init(void);
void leds_draw(const uint8_t columns[LEDS_COLUMNS]); /* bit 0 is COM0 */
uint8_t leds_read_column(unsigned column);

/* All that it needs of the board. The target has one implementation, and the test another. */
typedef enum { PIN_CS, PIN_WR, PIN_RD, PIN_DATA } board_pin;
void board_write(board_pin pin, bool high); /* makes the pin an output */
void board_release(board_pin pin);          /* makes it an input */
bool board_read(board_pin pin);
void board_delay_ns(uint32_t ns);

#endif
