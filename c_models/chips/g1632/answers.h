/* The chip's turns on SDA, against what the input shows there: nothing, the model's own answer come
 * back, a real chip's, or a host that has not let go. */
#ifndef GB_G1632_ANSWERS_H
#define GB_G1632_ANSWERS_H

#include "chips/g1632/state.h"

/* Whether the chip pulls SDA low whatever the run has only assumed of its registers. */
bool gb_g1632_surely_pulls(const buffer *b);

/* Whether a missing acknowledge would be a refusal, and not a chip that the input leaves out. */
bool gb_g1632_shows_refusals(const buffer *b);

typedef enum { AS_MODELLED, READY_SOONER, NOT_TAKEN } recorded_answer;

/* Each is called as SCL falls: until then, a low SDA may be the host preparing a STOP. */
recorded_answer gb_g1632_judge_acknowledge(buffer *b, uint8_t byte);
void gb_g1632_judge_sent_bit(buffer *b);

#endif
