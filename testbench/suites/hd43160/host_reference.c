#include "host_reference.h"

static uint64_t larger(uint64_t one, uint64_t other)
{
    return one > other ? one : other;
}

static uint64_t clocks_over(uint64_t ns, uint64_t hz)
{
    return ns * hz / 1000000000 + 1;
}

void host_reference_build(host_reference *host, tb_design *design, bool tall)
{
    *host = (host_reference){tb_port(design, "cmd_valid_i"),
                             tb_port(design, "cmd_rs0_i"),
                             tb_port(design, "cmd_data_i"),
                             tb_port(design, "cmd_poll_i"),
                             tb_port(design, "db7_i"),
                             .want = {tb_expected(design, "cmd_ready_o"),
                                      tb_expected(design, "timeout_o"), tb_expected(design, "e_o"),
                                      tb_expected(design, "rs0_o"), tb_expected(design, "rw_o"),
                                      tb_expected(design, "db_o"), tb_expected(design, "db_oe")}};
    uint64_t hz = tb_parameter(design, "CLK_HZ", 0);
    uint64_t slowest = tall ? tb_parameter(design, "SLOWEST_5X11_HZ", 200000)
                            : tb_parameter(design, "SLOWEST_5X7_HZ", 130000);
    host->set_up = clocks_over(140, hz);
    host->high = larger(clocks_over(450, hz), clocks_over(350, hz) + 2);
    uint64_t busy_part = host->set_up + host->high + 1;
    uint64_t cycle = larger(clocks_over(1000, hz), busy_part + clocks_over(310, hz));
    host->rest = cycle - busy_part;
    host->most_polls = tb_parameter(design, "TIMEOUT_US", 4000) * hz / 1000000 / cycle + 2;
    host->short_wait = 20 * hz / slowest + 2;
    host->clear_wait = 410 * hz / slowest + 2;
}

static void end_cycle(host_reference *host, uint64_t clock)
{
    if (!host->polling) {
        bool clear = !*host->want.rs0 && *host->want.db == 0x01;
        host->may_write_at = clock + (clear ? host->clear_wait : host->short_wait);
        host->pending = false;
    } else if (!(host->db7_history >> 2 & 1)) {
        host->polling = false;
        host->may_write_at = 0;
    } else if (++host->polls == host->most_polls) {
        host->pending = false;
        host->may_write_at = clock + host->clear_wait;
        *host->want.timeout = 1;
    }
}

static void leave_idle(host_reference *host, uint64_t clock)
{
    if (!host->pending && *host->valid) {
        host->pending = true;
        host->polling = *host->poll;
        host->polls = *host->want.timeout = 0;
        *host->want.rs0 = *host->rs0;
        *host->want.db = *host->data;
    } else if (host->pending && (host->polling || clock >= host->may_write_at)) {
        host->rises_at = clock + host->set_up;
        host->falls_at = host->rises_at + host->high;
        host->idle_at = host->falls_at + host->rest;
        *host->want.rw = host->polling;
        *host->want.db_oe = host->polling ? 0 : 0xFF;
    }
}

void host_reference_clock(host_reference *host, uint64_t clock, bool reset)
{
    host->db7_history = host->db7_history << 1 | *host->db7;
    if (reset) {
        *host->want.timeout = *host->want.rs0 = *host->want.rw = 0;
        *host->want.db = *host->want.db_oe = host->falls_at = 0;
        host->pending = false;
        host->idle_at = clock + host->rest;
        host->may_write_at = clock + host->clear_wait;
    } else if (clock > host->idle_at) {
        leave_idle(host, clock);
    } else if (clock == host->falls_at) {
        end_cycle(host, clock);
    }
    *host->want.e = clock >= host->rises_at && clock < host->falls_at;
    *host->want.ready = clock >= host->idle_at && !host->pending;
}
