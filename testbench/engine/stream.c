#include "engine/stream.h"

#include "engine/design.h"
#include "engine/edges.h"
#include "engine/trace.h"
#include "engine/wires.h"

#include <string.h>

enum { FEWEST_CLOCKS = 16 };

/* The design that takes a stream's clocks all at once, or NULL. Hosts take them one by one. */
static design_state *streamed_design(const tb_rig *rig)
{
    const socket_state *socket = WHOLE(rig->sockets[0]);
    return WHOLE(socket && socket->has_host ? socket->seen.device : rig->designs[0]);
}

bool tb_can_stream(const tb_rig *rig)
{
    if (!rig->setup.bench->stream || (rig->design_count && tb_sim_is_slow) || rig->socket_count > 1)
        return false;
    const socket_state *socket = WHOLE(rig->sockets[0]);
    const design_state *design = streamed_design(rig);
    for (int port = 0; design && port < design->sim->port_count; port++)
        if (design->sim->ports[port].width > 32 || design->sim->wants_low)
            return false;
    for (int i = 0; i < rig->design_count; i++) {
        const design_state *other = WHOLE(rig->designs[i]);
        if (other != design && (!socket || !socket->has_host || other->compared))
            return false;
    }
    return !socket || (!socket->has_outputs && !socket->host_link_count &&
                       (!socket->seen.device || socket->clock_bit));
}

/* The shape of the rig's next clocks. */
static gb_clocks clocks_of(const tb_rig *rig, const tb_stream *stream)
{
    const rig_state *self = WHOLE(rig);
    return (gb_clocks){.pin = stream->clock_pin,
                       .count = stream->count,
                       .levels = stream->levels,
                       .start = self->next_rise,
                       .period = rig->period,
                       .remainder = self->remainder,
                       .carried = self->carried,
                       .divisor = rig->clock_hz};
}

static void give_clocks(tb_rig *rig, gb_model *model, const gb_clocks *clocks)
{
    gb_status status = gb_apply_clocks(model, clocks);
    if (status != GB_OK)
        tb_fail(rig, "a model refused its input: %s", gb_strerror(status));
}

/* The device and the golden model sample each clock's levels on the next. */
static void run_golden(tb_socket *socket, const tb_stream *stream)
{
    socket_state *self = WHOLE(socket);
    design_state *device = WHOLE(socket->device);
    uint32_t *lanes[GB_MAX_PINS] = {0};
    for (const tb_link *link = self->device_links;
         link < self->device_links + self->device_link_count; link++) {
        if (link->expected_out)
            lanes[link->pin] = device->expected_lanes[link->expected_out - device->expected] +
                               device->info->latency;
    }
    for (int i = 0; self->device_inputs[i].port; i++) {
        ptrdiff_t port = self->device_inputs[i].port - device->sim->values;
        device->inputs.shift[port] = self->device_inputs[i].shift;
        device->inputs.mask[port] = self->device_inputs[i].mask;
    }
    gb_clocks clocks = clocks_of(socket->rig, stream);
    device->inputs.words = clocks.levels = stream->levels - 1;
    *device->seen.reset = !(stream->present & 1);
    clocks.rise = clocks.period / 2;
    clocks.start -= clocks.rise;
    clocks.outputs = lanes;
    give_clocks(socket->rig, self->golden, &clocks);
}

/* Returns how many clocks passed before an output differed. */
static size_t run_design(const tb_rig *rig, design_state *design, size_t count)
{
    size_t good = count;
    for (unsigned k = 0; k < design->info->latency; k++) {
        tb_bring_due(design, rig->cycle + 1 + k);
        for (size_t port = design->compared_from; port < design->compared_to; port++)
            design->expected_lanes[port][k] = (uint32_t)design->due[port];
    }
    tb_sim_stream(design->sim, &design->inputs, design->lanes, count);
    for (size_t port = design->compared_from; port < design->compared_to; port++) {
        const uint32_t *rtl = design->lanes[port], *due = design->expected_lanes[port];
        if (memcmp(rtl, due, good * sizeof *rtl) != 0)
            for (good = 0; rtl[good] == due[good];)
                good++;
    }
    return good;
}

/* Leaves the design as if its clocks up to `last`, the rig's present one, had been taken singly. */
static void leave_design(const tb_rig *rig, design_state *design, size_t last)
{
    for (int port = design->sim->input_count; port < design->sim->port_count; port++)
        design->sim->values[port] = design->lanes[port][last];
    design->oldest = design->newest;
    for (unsigned k = 0; k <= design->info->latency; k++) {
        for (size_t port = design->compared_from; port < design->compared_to; port++)
            design->expected[port] = design->expected_lanes[port][last + k];
        tb_queue_expected(design, rig->cycle + k - design->info->latency);
    }
    tb_bring_due(design, rig->cycle);
}

static void run_model(tb_socket *socket, const tb_stream *stream, size_t count)
{
    tb_rig *rig = socket->rig;
    socket_state *self = WHOLE(socket);
    gb_time half = WHOLE(rig)->fall_delay;
    uint64_t cycle = rig->cycle, bit = gb_pin_bits(&socket->chip->pins[stream->clock_pin]);
    gb_clocks clocks = clocks_of(rig, stream);
    clocks.count = count;
    *(stream->clock_inverted ? &clocks.rise : &clocks.fall) = half;
    clocks.launch = stream->launch_at_fall ? half : 0;
    WHOLE(rig)->streaming = true;
    give_clocks(rig, socket->model, &clocks);
    WHOLE(rig)->streaming = false;
    rig->cycle = cycle;
    socket->drive.value =
        (*(stream->levels + count - 1) & ~bit) | (stream->clock_inverted ? bit : 0);
    self->wire = self->settled = socket->drive;
}

void tb_take_stream(tb_rig *rig, const tb_stream *stream, size_t whole)
{
    tb_socket *socket = rig->sockets[0];
    design_state *design = streamed_design(rig);
    if (socket && socket->device)
        run_golden(socket, stream);
    size_t good = design ? run_design(rig, design, stream->count) : stream->count;
    if (socket && whole)
        run_model(socket, stream, good < whole ? good : whole);
    bool differs = good < stream->count;
    tb_pass_rises(rig, good + differs);
    if (design)
        leave_design(rig, design, good + differs - 1);
    if (design && differs)
        tb_report_outputs(rig, design);
    WHOLE(rig)->stirred = true;
    tb_hear_designs(rig);
    if (rig->setup.bench->streamed)
        rig->setup.bench->streamed(rig, good);
}

bool tb_run_stream(tb_rig *rig, gb_time end)
{
    static uint64_t levels[1 + TB_LANE_CLOCKS];
    rig_state *self = WHOLE(rig);
    tb_socket *socket = rig->sockets[0];
    gb_time resumes = tb_trace_resumes(rig), bound = resumes < end ? resumes : end;
    uint64_t count = bound > rig->period ? tb_rises_before(rig, bound - rig->period) : 0;
    if (count < FEWEST_CLOCKS || !rig->comparing ||
        (socket && (socket->drive.unknown || WHOLE(socket)->hidden)))
        return false;
    levels[0] = socket ? socket->drive.value : 0;
    tb_stream stream = {count < TB_LANE_CLOCKS ? count : TB_LANE_CLOCKS, levels[0],
                        .levels = levels + 1};
    if (!rig->setup.bench->stream(rig, &stream))
        return false;

    /* A host's last clock may be of any shape, so it goes over the wires. */
    bool has_host = socket && WHOLE(socket)->has_host;
    tb_take_stream(rig, &stream, stream.count - has_host);
    if (has_host) {
        tb_drive_from_host(socket, false);
        tb_settle_socket(socket);
        return true;
    }
    rig->now = self->next_fall < end ? self->next_fall : rig->now;
    self->next_fall = GB_NEVER;
    return true;
}
