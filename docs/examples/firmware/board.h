/* All that the driver needs of the hardware. The target has one implementation, the test another.
 */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { PIN_CS, PIN_WR, PIN_RD, PIN_DATA } board_pin;

void board_write(board_pin pin, bool high); /* makes the pin an output */
void board_release(board_pin pin);          /* makes it an input */
bool board_read(board_pin pin);
void board_delay_ns(uint32_t ns);

#endif
