#ifndef TB_RANDOM_H
#define TB_RANDOM_H

#include <stdint.h>

void tb_seed_random(uint32_t seed, const char *test, int index);

#endif
