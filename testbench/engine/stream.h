/* Lock-step on many clocks at a time, for a bench that has a `stream`. */
#ifndef TB_ENGINE_STREAM_H
#define TB_ENGINE_STREAM_H

#include "engine/state.h"

bool tb_can_stream(const tb_rig *rig);

/* Between a fall and the next rise: runs whole clocks that end by `end`, or returns false. */
bool tb_run_stream(tb_rig *rig, gb_time end);

/* Gives the stream to the design and the models, and moves the rig's time to its last rise. The
 * chip's model takes only the first `whole` clocks. */
void tb_take_stream(tb_rig *rig, const tb_stream *stream, size_t whole);

#endif
