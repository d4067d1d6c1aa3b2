/* Replay files: a rig's set-up and its operations, as text. docs/guides/verifying.md has the
 * format. */
#ifndef TB_REPLAY_H
#define TB_REPLAY_H

#include "engine/test.h"
#include "support/text.h"

typedef struct {
    tb_setup setup;
    tb_op *ops;
    size_t count;
    char *text; /* holds the set-up's strings */
} tb_replay;

void tb_append_op(gb_buffer *text, const tb_bench *bench, tb_op op);

bool tb_write_replay(const char *path, const tb_setup *setup, const tb_op *ops, size_t count,
                     gb_error *error);

/* Free the replay whether or not reading succeeds. */
bool tb_read_replay(const char *path, tb_replay *replay, gb_error *error);
void tb_free_replay(tb_replay *replay);

/* Opens a rig as the file says, runs its operations and closes it. */
void tb_run_replay(const char *path);

#endif
