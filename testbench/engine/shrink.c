#include "engine/shrink.h"

#include "engine/context.h"

#include <stdlib.h>
#include <string.h>

size_t tb_shrink(tb_op *ops, size_t count, tb_trial (*try_ops)(const tb_op *ops, size_t count))
{
    tb_op *rest = tb_allocate(count * sizeof *ops);
    tb_trial outcome = TB_PASSES;
    for (size_t chunk = (count + 1) / 2; chunk && outcome != TB_OUT_OF_BUDGET;) {
        size_t before = count;
        for (size_t start = 0; start < count && outcome != TB_OUT_OF_BUDGET;) {
            size_t cut = chunk < count - start ? chunk : count - start;
            memcpy(rest, ops, start * sizeof *ops);
            memcpy(rest + start, ops + start + cut, (count - start - cut) * sizeof *ops);
            outcome = try_ops(rest, count - cut);
            if (outcome == TB_STILL_FAILS)
                memcpy(ops, rest, (count -= cut) * sizeof *ops);
            else
                start += cut;
        }
        /* One deletion can make way for another, so single ones repeat until none succeeds. */
        chunk = chunk > 1 ? (chunk + 1) / 2 : count < before;
    }
    free(rest);
    return count;
}
