/* Makes a stream from hosts, which run ahead of their chip. */
#include "engine/edges.h"
#include "engine/stream.h"
#include "engine/wires.h"

/* The stream that hosts are making, and the rig's time before it. */
static struct {
    tb_stream *stream;
    uint64_t cycle;
    gb_time next_rise;
    uint32_t carried;
} ahead;

static void rewind_rig(tb_rig *rig)
{
    rig_state *self = WHOLE(rig);
    ahead.stream->count = rig->cycle - ahead.cycle;
    rig->cycle = ahead.cycle;
    self->next_rise = ahead.next_rise;
    self->carried = ahead.carried;
    self->before_failure = NULL;
}

/* The model or the device may have failed on an earlier clock. */
static void catch_up(tb_rig *rig)
{
    rewind_rig(rig);
    if (--ahead.stream->count)
        tb_take_stream(rig, ahead.stream, ahead.stream->count);
    tb_pass_rises(rig, 1);
}

void tb_stream_hosts(tb_rig *rig, tb_stream *stream, void (*rise)(tb_rig *rig))
{
    rig_state *self = WHOLE(rig);
    const socket_state *socket = WHOLE(rig->sockets[0]);
    tb_sim *hosts[TB_MAX_DESIGNS];
    int count = 0;
    for (int i = 0; i < rig->design_count; i++)
        if (rig->designs[i] != socket->seen.device)
            hosts[count++] = self->sims[i];
    uint64_t clock = gb_pin_bits(&socket->seen.chip->pins[stream->clock_pin]);
    uint64_t others = stream->present & ~socket->driven_by_host[0];
    stream->clock_inverted = true;
    ahead.stream = stream;
    ahead.cycle = rig->cycle;
    ahead.next_rise = self->next_rise;
    ahead.carried = self->carried;
    self->before_failure = catch_up;
    for (size_t k = 0; k < stream->count; k++) {
        tb_pass_rises(rig, 1);
        tb_sim_clock(hosts, count, 1);
        rise(rig);
        uint64_t levels = tb_tapped(socket->taps[0]);
        stream->levels[k] = others | levels;
        if (levels & clock || tb_tapped(socket->taps[1]) != (levels | clock))
            break;
    }
    rewind_rig(rig);
}
