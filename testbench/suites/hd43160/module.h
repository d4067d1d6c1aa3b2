/* An LCD module in a rig: the controller with its straps, an external ROM and the drivers, and a
 * shadow of what it was asked to show. The bus bench and the host bench both build on it. */
#ifndef HD43160_MODULE_H
#define HD43160_MODULE_H

#include "drivers.h"
#include "glassbench/hd43160.h"

#define DEVICE "hd43160_device_10mhz" /* at its lowest clock */

enum { INSTRUCTION, CHARACTER }; /* RS0 */
enum { CLEAR = 0x01, RETURN = 0x02, CURSOR_ON = 0x04, CURSOR_OFF = 0x05, POSITION = 0x80 };

typedef struct {
    tb_socket *socket;
    int chars, lines, rows;
    bool tall, external_rom, noisy_rom;
    uint32_t osc_hz;

    uint8_t codes[80];
    int cursor;
    bool cursor_on, shadow_lost;

    driver_chain drivers;
} lcd_module;

/* From the set-up's options. `device` may be NULL; with one, the model takes its oscillator. */
void module_build(lcd_module *lcd, tb_rig *rig, const char *device);
void module_clock(lcd_module *lcd);
void module_power_cycle(lcd_module *lcd);
void module_finish(lcd_module *lcd);

/* Notes a write that the chip must have taken, and compares the model with the shadow. */
void module_wrote(lcd_module *lcd, bool rs0, uint8_t byte);

/* Connects the drivers, if need be, and compares a frame of their dots with the RAM's picture. */
void module_connect_drivers(lcd_module *lcd);
void module_watch_frame(lcd_module *lcd);

/* For tests. Straps are numbered from 0 to 127, with the size in the low three bits, then two
 * lines, 5x11, the one-dot cursor and the external ROM. */
enum { STRAP_SETTINGS = 128 };
const char *strap_options(unsigned straps);
int strap_chars(unsigned straps);

/* Mostly characters and sound instructions; now and then any byte. Bit 8 is RS0. */
uint32_t random_command(void);

#define ODD_CODES "position_range unknown_instruction undefined_character blank"
/* Random traffic may hold no character, least of all once it is shrunk to a replay. */
#define NO_TEXT " never_written"

#endif
