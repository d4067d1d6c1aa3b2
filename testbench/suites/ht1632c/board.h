/* What surrounds an HT1632C in both benches: its LEDs, and a source for an external clock. */
#ifndef HT1632C_BOARD_H
#define HT1632C_BOARD_H

#include "engine/bench.h"
#include "glassbench/ht1632c.h"
#include "suites/runner/test.h"

enum {
    SYS_DIS = 0x00,
    SYS_EN = 0x01,
    LED_OFF = 0x02,
    LED_ON = 0x03,
    BLINK_OFF = 0x08,
    BLINK_ON = 0x09,
    SLAVE_MODE = 0x10,
    RC_MASTER = 0x18,
    EXT_MASTER = 0x1C,
    N_MOS_8 = 0x20,
    N_MOS_16 = 0x24,
    P_MOS_8 = 0x28,
    P_MOS_16 = 0x2C,
    PWM = 0xA0
};

enum { FRAME = 2624 };

/* One frame as the ROW and COM pins showed it, in system clocks. */
typedef struct {
    unsigned lit[32][16];
    unsigned com_on[16], com_high[16];
    unsigned com_start[16]; /* after the SYNC pulse */
    unsigned sync_pulses;
    gb_time duration;
} pin_frame;

/* A bit for each common that the chip drives. */
uint32_t selected_commons(const tb_socket *chip);

/* Integrates the pins over a frame, and fails unless that gives the picture from the RAM. */
void watch_frame(tb_socket *chip, pin_frame *frame);

/* Runs until the chip's pins show the next fall of OSC; false if it has stopped. `levels` keeps
 * OSC's last levels between calls, and starts as 0. */
bool wait_for_osc(tb_socket *chip, uint32_t *levels);

/* OSC has `half` rig clocks a level, and SYNC pulses every `sync_every` periods; 0 for never. */
typedef struct {
    uint32_t half, sync_every;
    uint64_t clocks;
} clock_source;

/* Call it on each rig clock. It keeps off the pins that `master` drives. */
void run_clock_source(clock_source *source, const tb_socket *master);

/* Adds a chip, with the device `design` unless that is NULL. */
tb_socket *add_driver(tb_rig *rig, const char *design);

/* Item `index` of a burst: `data` holds the first ones from its low end up, and seeds the rest. */
uint32_t burst_item(uint32_t data, uint32_t index, unsigned bits);

#endif
