/* For the boards that carry this chip. */
#ifndef GB_HT1632C_CHIP_H
#define GB_HT1632C_CHIP_H

#include "chips/ht1632c/state.h"

extern const gb_chip gb_ht1632c_chip;
extern const gb_rule gb_ht1632c_rules[RULE_COUNT];

#endif
