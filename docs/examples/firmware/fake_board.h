/* board.h for the tests: its pins go to a model, and its delays only count time. */
#ifndef FAKE_BOARD_H
#define FAKE_BOARD_H

#include <glassbench/ht1632c.h>

extern gb_model *chip;
extern unsigned delay_percent; /* 100, unless a test wants a board whose delays run short */

void fake_board_start(void);
void fake_board_record(const char *path); /* before the driver's first call */
void fake_board_save(void);               /* before the assertions, which may end the test */
void fake_board_stop(void);

#endif
