#include "engine/clock.h"

#include "engine/design.h"
#include "engine/trace.h"
#include "engine/wires.h"

void tb_start_clock(tb_rig *rig)
{
    rig_state *self = WHOLE(rig);
    self->next_rise = self->next_fall = GB_NEVER;
    if (!rig->clock_hz)
        return;
    self->next_rise = rig->period = GB_SECOND / rig->clock_hz;
    uint64_t rest = GB_SECOND % rig->clock_hz << 32;
    self->fraction = self->period_fraction =
        (rest / rig->clock_hz << 32) + (rest % rig->clock_hz << 32) / rig->clock_hz + 1;

    bool falls_matter = rig->setup.bench->fall != NULL;
    for (int i = 0; i < rig->design_count; i++)
        falls_matter |= self->sims[i]->wants_low;
    for (int i = 0; i < rig->socket_count; i++)
        falls_matter |= rig->sockets[i]->high_at_fall != 0;
    self->fall_delay = falls_matter ? rig->period / 2 : GB_TIME_MAX;
}

static inline void settle_edge(tb_rig *rig, bool falling)
{
    for (tb_socket **socket = rig->sockets; *socket; socket++) {
        if (falling)
            (*socket)->drive.value |= (*socket)->high_at_fall;
        tb_settle_socket(*socket, rig->now);
    }
    if (GB_RARELY(WHOLE(rig)->trace))
        tb_trace_sample(rig);
}

static inline void settle(tb_rig *rig)
{
    settle_edge(rig, false);
}

void tb_settle_wires(tb_rig *rig)
{
    settle(rig);
}

static inline void check_outputs(tb_rig *rig, design_state *design)
{
    if (GB_RARELY(design->latency))
        tb_delay_expected(rig, design);
    const uint64_t *rtl = design->sim->values, *due = design->due;
    uint64_t difference = (uint32_t)(design->sim->unknown_port + 1);
    /* Two at a time. Past the last port, both sides are 0. */
    for (size_t port = design->compared_from; port < design->compared_to; port += 2)
        difference |= (rtl[port] ^ due[port]) | (rtl[port + 1] ^ due[port + 1]);
    if (GB_RARELY(difference) && rig->comparing)
        tb_report_outputs(rig, design);
}

static GB_OUT_OF_LINE void clock_wired_designs(tb_rig *rig)
{
    /* On a slow clock, the answer to the last edge is on the wires before this one. */
    for (tb_socket **socket = rig->sockets; *socket; socket++) {
        if ((*socket)->answer_delay && (*socket)->answer_delay < rig->period) {
            tb_hear_socket(*socket, false);
            settle(rig);
        }
    }
    for (tb_socket **socket = rig->sockets; *socket; socket++)
        tb_feed_socket(*socket);
    tb_sim_clock(WHOLE(rig)->sims, rig->design_count);
    for (tb_socket **socket = rig->sockets; *socket; socket++) {
        tb_hear_host(*socket, false);
        tb_hear_socket(*socket, false);
    }
}

static GB_OUT_OF_LINE void hear_hosts_at_the_fall(tb_rig *rig)
{
    for (tb_socket **socket = rig->sockets; *socket; socket++)
        tb_hear_host(*socket, true);
}

/* One clock, the same under every simulator. */
static inline void rise(tb_rig *rig)
{
    rig_state *self = WHOLE(rig);
    rig->now = self->next_rise;
    self->next_fall = rig->now + self->fall_delay;
    self->fraction += self->period_fraction;
    self->next_rise += rig->period + (self->fraction < self->period_fraction);
    rig->cycle++;

    if (self->wired)
        clock_wired_designs(rig);
    else
        tb_sim_clock(self->sims, rig->design_count);
    if (rig->setup.bench->rise)
        rig->setup.bench->rise(rig);
    for (tb_design **design = rig->designs; *design; design++)
        check_outputs(rig, WHOLE(*design));
    settle(rig);
}

static inline void fall(tb_rig *rig)
{
    rig_state *self = WHOLE(rig);
    rig->now = self->next_fall;
    self->next_fall = GB_NEVER;
    if (GB_RARELY(self->wired))
        hear_hosts_at_the_fall(rig);
    if (rig->setup.bench->fall)
        rig->setup.bench->fall(rig);
    settle_edge(rig, true);
}

static void hear_models(tb_rig *rig)
{
    for (int i = 0; i < rig->socket_count; i++)
        tb_hear_socket(rig->sockets[i], true);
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
    if (!rig->clock_hz) {
        wait_unclocked(rig, end);
        return;
    }
    for (;;) {
        if (WHOLE(rig)->next_fall <= end)
            fall(rig);
        if (WHOLE(rig)->next_rise > end)
            break;
        rise(rig);
    }
    rig->now = end;
}

void tb_wait_clocks(tb_rig *rig, uint64_t clocks)
{
    if (!rig->clock_hz)
        tb_fail(rig, "the bench waits for a clock, but the rig has none");
    if (clocks)
        tb_wait(rig, gb_tick_time(rig->cycle + clocks, rig->clock_hz) - rig->now);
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
    for (gb_time end = rig->now + timeout; !*port; tb_wait_clocks(rig, 1))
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
        rig->comparing = true;
        WHOLE(rig)->first_compared = rig->cycle;
        tb_wait_clocks(rig, 2);
        set_reset(rig, false);
        settle(rig);
    }
    /* With no design, what the first operations drive at time 0 gives the first levels. */
    rig->comparing = true;
}
