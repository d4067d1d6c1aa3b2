#include "engine/clock.h"

#include "engine/design.h"
#include "engine/edges.h"
#include "engine/stream.h"
#include "engine/trace.h"
#include "engine/wires.h"

void tb_start_clock(tb_rig *rig)
{
    rig_state *self = WHOLE(rig);
    const tb_bench *bench = rig->setup.bench;
    self->next_rise = self->next_fall = GB_NEVER;
    if (!rig->clock_hz)
        return;
    self->next_rise = rig->period = GB_SECOND / rig->clock_hz;
    self->carried = self->remainder = (uint32_t)(GB_SECOND % rig->clock_hz);

    bool falls_matter = bench->fall != NULL;
    for (int i = 0; i < rig->design_count; i++)
        falls_matter |= self->sims[i]->wants_low;
    for (int i = 0; i < rig->socket_count; i++) {
        const socket_state *socket = WHOLE(rig->sockets[i]);
        falls_matter |= socket->seen.high_at_fall != 0;
        self->needs_feeding |=
            socket->seen.device || socket->has_outputs || socket->host_link_count;
    }
    self->fall_delay = falls_matter ? rig->period / 2 : GB_TIME_MAX;
    self->can_doze = !falls_matter && (!bench->rise || bench->dozes) && !tb_engine.every_clock;
    self->can_stream = tb_can_stream(rig) && !tb_engine.every_clock;
}

static inline void settle(tb_rig *rig)
{
    for (tb_socket **socket = rig->sockets; *socket; socket++)
        if (!tb_is_settled(*socket))
            tb_settle_socket(*socket);
    if (GB_RARELY(WHOLE(rig)->trace))
        tb_trace_sample(rig);
}

void tb_settle_wires(tb_rig *rig)
{
    settle(rig);
}

static inline void check_outputs(tb_rig *rig, design_state *design)
{
    if (design->compared && !design->is_device && design->info->latency)
        tb_queue_expected(design, rig->cycle);
    if (design->is_device || design->info->latency)
        tb_bring_due(design, rig->cycle);
    else
        design->due = design->expected;
    const uint64_t *rtl = design->sim->values, *due = design->due;
    uint64_t difference = (uint32_t)(design->sim->unknown_port + 1);
    for (size_t port = design->compared_from; port < design->compared_to; port++)
        difference |= rtl[port] ^ due[port];
    if (GB_RARELY(difference) && rig->comparing)
        tb_report_outputs(rig, design);
}

static inline uint64_t least(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

/* How many clocks may follow this one by `end` with nothing to feed and nothing new due. On each of
 * them, outputs that stay as they are have been compared already. */
static uint64_t quiet_clocks(const tb_rig *rig, gb_time end)
{
    const rig_state *self = WHOLE(rig);
    gb_time bound = least(end + 1, self->needs_feeding ? self->models_due : GB_NEVER);
    uint64_t clocks =
        tb_rises_before(rig, self->trace ? least(bound, tb_trace_needs_quiet_clocks(rig)) : bound);
    for (int i = 0; i < rig->design_count; i++)
        clocks = least(clocks, tb_next_due(WHOLE((const tb_design *)rig->designs[i])) - rig->cycle);
    return clocks;
}

/* One clock and the quiet ones after it, the same under every simulator. Returns whether an output
 * changed on the last. */
static inline bool rise(tb_rig *rig, gb_time end)
{
    rig_state *self = WHOLE(rig);
    tb_pass_rises(rig, 1);
    if (self->needs_feeding &&
        (self->stirred || rig->now >= self->models_due || tb_engine.every_clock))
        tb_feed_designs(rig);
    bool awake = self->awake, changed = awake;
    uint64_t most = self->can_doze && !awake && !(self->needs_feeding && self->stirred)
                        ? 1 + quiet_clocks(rig, end)
                        : 1;
    self->awake = false;
    uint64_t done = tb_sim_clock(self->sims, rig->design_count, most);
    if (done > 1)
        tb_pass_rises(rig, done - 1);

    for (int i = 0; i < rig->design_count; i++)
        changed |= self->sims[i]->changed;
    /* Until the first reset has run its course, a design's outputs mean nothing. */
    if (changed && rig->comparing)
        tb_hear_designs(rig);
    for (tb_socket **socket = rig->sockets; *socket; socket++)
        tb_drive_from_host(*socket, false);
    if (rig->setup.bench->rise)
        rig->setup.bench->rise(rig);
    for (tb_design **design = rig->designs; *design; design++)
        check_outputs(rig, WHOLE(*design));
    settle(rig);
    return changed;
}

static inline void fall(tb_rig *rig)
{
    rig_state *self = WHOLE(rig);
    rig->now = self->next_fall;
    self->next_fall = GB_NEVER;
    for (tb_socket **socket = rig->sockets; *socket; socket++)
        tb_drive_from_host(*socket, true);
    if (rig->setup.bench->fall)
        rig->setup.bench->fall(rig);
    for (tb_socket **socket = rig->sockets; *socket; socket++)
        (*socket)->drive.value |= (*socket)->high_at_fall;
    settle(rig);
}

static void run_clocks(tb_rig *rig, gb_time end, bool until_change)
{
    rig_state *self = WHOLE(rig);
    for (;;) {
        if (self->next_fall <= end)
            fall(rig);
        if (self->next_rise > end)
            break;
        if (self->can_stream && !until_change && tb_run_stream(rig, end))
            continue;
        if (rise(rig, end) && until_change)
            return;
    }
    rig->now = end;
}

static void hear_models(tb_rig *rig)
{
    tb_hear_models(rig, true);
    settle(rig);
}

/* With no clock to carry them, the chips' answers arrive after their delay and at the end. */
static void wait_unclocked(tb_rig *rig, gb_time end)
{
    gb_time answered = rig->now + (rig->socket_count ? rig->sockets[0]->answer_delay : 0);
    if (answered > end) {
        rig->now = end;
        return;
    }
    rig->now = answered;
    hear_models(rig);
    rig->now = end;
    hear_models(rig);
}

void tb_wait(tb_rig *rig, gb_time duration)
{
    gb_time end = rig->now + duration;
    if (duration == 0)
        return;
    settle(rig);
    if (rig->clock_hz)
        run_clocks(rig, end, false);
    else
        wait_unclocked(rig, end);
}

static void wait_clocks(tb_rig *rig, uint64_t clocks, bool until_change)
{
    if (!rig->clock_hz)
        tb_fail(rig, "the bench waits for a clock, but the rig has none");
    if (!clocks)
        return;
    settle(rig);
    run_clocks(
        rig, clocks == 1 ? WHOLE(rig)->next_rise : gb_tick_time(rig->cycle + clocks, rig->clock_hz),
        until_change);
}

void tb_wait_clocks(tb_rig *rig, uint64_t clocks)
{
    wait_clocks(rig, clocks, false);
}

uint64_t tb_wait_for_change(tb_rig *rig, uint64_t most)
{
    uint64_t before = rig->cycle;
    wait_clocks(rig, most ? most : 1, true);
    return rig->cycle - before;
}

void tb_stay_awake(tb_rig *rig)
{
    WHOLE(rig)->awake = true;
}

void tb_wait_until(tb_rig *rig, gb_time time)
{
    tb_wait(rig, time > rig->now ? time - rig->now : 0);
}

void tb_pass_clocks(tb_rig *rig, const uint32_t *arguments)
{
    tb_wait_clocks(rig, arguments[0]);
}

void tb_pass_time(tb_rig *rig, const uint32_t *arguments)
{
    tb_wait(rig, arguments[0] + GB_US(arguments[1]));
}

void tb_wait_for(tb_rig *rig, const uint64_t *port, gb_time timeout, const char *what)
{
    for (gb_time end = rig->now + timeout; !*port;
         tb_wait_for_change(rig, tb_rises_before(rig, end)))
        if (rig->now > end)
            tb_fail(rig, "%s did not come within %s", what, gb_time_text(timeout).text);
}

void tb_handshake(tb_rig *rig, uint64_t *valid, const uint64_t *ready, gb_time timeout)
{
    *valid = 1;
    tb_wait_for(rig, ready, timeout, "the design's ready");
    tb_wait_clocks(rig, 1);
    *valid = 0;
}

void tb_reset_design(tb_rig *rig, tb_design *design, uint64_t clocks)
{
    *design->reset = 1;
    tb_wait_clocks(rig, clocks);
    *design->reset = 0;
}

static void set_reset(tb_rig *rig, bool reset)
{
    rig->in_reset = reset;
    WHOLE(rig)->stirred = WHOLE(rig)->awake = true;
    for (int i = 0; i < rig->design_count; i++)
        *rig->designs[i]->reset = reset;
    for (int i = 0; i < rig->socket_count; i++)
        tb_drive(rig->sockets[i], GB_POWER, !reset);
}

void tb_power_cycle(tb_rig *rig, gb_time duration)
{
    set_reset(rig, true);
    tb_wait(rig, duration ? duration : 1);
    if (rig->clock_hz && duration < TB_RESET_CLOCKS * rig->period)
        tb_wait_clocks(rig, TB_RESET_CLOCKS);
    set_reset(rig, false);
    settle(rig);
}

void tb_power_up(tb_rig *rig)
{
    if (rig->design_count) {
        set_reset(rig, true);
        tb_wait_clocks(rig, TB_RESET_CLOCKS);
        rig->comparing = WHOLE(rig)->awake = true;
        WHOLE(rig)->first_compared = rig->cycle;
        tb_wait_clocks(rig, 2);
        set_reset(rig, false);
        settle(rig);
    }
    /* With no design, what the first operations drive at time 0 gives the first levels. */
    rig->comparing = true;
}
