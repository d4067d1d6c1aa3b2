/* Joins the engine to Check, to waves/ and to `make verify`. */
#ifndef TB_RIGS_H
#define TB_RIGS_H

#include <stdint.h>

void tb_prepare_rigs(void); /* for the running case */
uint64_t tb_clocks_so_far(void);

#endif
