#ifndef GB_HT1632C_ENDING_H
#define GB_HT1632C_ENDING_H

#include "chips/ht1632c/state.h"

void gb_ht1632c_finish(gb_model *model);

#endif
