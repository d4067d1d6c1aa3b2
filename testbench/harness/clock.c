/* The lock-step loop: time, the clock's edges, and reset. */
#include "harness/failure.h"
#include "harness/rig.h"
#include "harness/trace.h"

void tb_start_clock(tb_rig *rig)
{
    rig->next_rise = rig->next_fall = GB_NEVER;
    if (!rig->clock_hz)
        return;
    rig->next_rise = rig->period = GB_SECOND / rig->clock_hz;
    rig->rest = rig->period_rest = GB_SECOND % rig->clock_hz;
    rig->two_phase = rig->setup.bench->fall != NULL;
    for (int i = 0; i < rig->design_count; i++)
        rig->two_phase |= rig->sims[i]->wants_low;
}

static inline void settle(tb_rig *rig)
{
    tb_settle_wires(rig);
    if (rig->trace)
        tb_trace_sample(rig);
}

static void check_outputs(tb_rig *rig, tb_design *design)
{
    int unknown = design->sim->unknown_port;
    if (unknown >= 0 && rig->comparing)
        tb_flag(rig, (tb_cause){design->info, -1 - unknown}, "%s is X or Z at %s, after reset (%s)",
                design->sim->ports[unknown].name, tb_moment_text(rig).text, design->info->name);
    else if (design->compared)
        tb_compare(rig, design);
}

/* One clock, the same under every simulator. */
static inline void rise(tb_rig *rig)
{
    rig->now = rig->next_rise;
    rig->next_fall = rig->two_phase ? rig->now + rig->period / 2 : GB_NEVER;
    rig->rest += rig->period_rest;
    bool carry = rig->rest >= rig->clock_hz;
    rig->rest -= carry ? rig->clock_hz : 0;
    rig->next_rise += rig->period + carry;
    rig->cycle++;

    for (int i = 0; rig->wired && i < rig->socket_count; i++)
        tb_feed_socket(rig->sockets[i]);
    tb_sim_clock(rig->sims, rig->design_count);
    for (int i = 0; rig->wired && i < rig->socket_count; i++) {
        tb_hear_host(rig->sockets[i], false);
        tb_hear_socket(rig->sockets[i], false);
    }
    if (rig->setup.bench->rise)
        rig->setup.bench->rise(rig);
    for (int i = 0; i < rig->design_count; i++)
        check_outputs(rig, rig->designs[i]);
    settle(rig);
}

static inline void fall(tb_rig *rig)
{
    rig->now = rig->next_fall;
    rig->next_fall = GB_NEVER;
    for (int i = 0; rig->wired && i < rig->socket_count; i++)
        tb_hear_host(rig->sockets[i], true);
    if (rig->setup.bench->fall)
        rig->setup.bench->fall(rig);
    settle(rig);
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
        if (rig->next_fall <= end)
            fall(rig);
        if (rig->next_rise > end)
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
        rig->first_compared = rig->cycle;
        tb_wait_clocks(rig, 2);
        set_reset(rig, false);
        settle(rig);
    }
    /* With no design, what the first operations drive at time 0 gives the first levels. */
    rig->comparing = true;
}
