/* Shrinking a failing list of operations by deletion. */
#ifndef TB_SHRINK_H
#define TB_SHRINK_H

#include "engine/test.h"

typedef enum { TB_PASSES, TB_STILL_FAILS, TB_OUT_OF_BUDGET } tb_trial;

/* Deletes from `ops` in place until no single one can go or the budget is spent. Returns how many
 * are left. */
size_t tb_shrink(tb_op *ops, size_t count, tb_trial (*try_ops)(const tb_op *ops, size_t count));

#endif
