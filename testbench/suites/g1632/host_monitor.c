#include "host_monitor.h"

uint64_t clocks_in(const tb_rig *rig, gb_time duration)
{
    return gb_ticks(duration - 1, rig->clock_hz) + 1;
}

static void check_span(tb_rig *rig, const char *what, uint64_t since, uint64_t wanted)
{
    if (rig->cycle - since != wanted)
        tb_fail(rig, "%s takes %d clocks, not %d", what, (int)(rig->cycle - since), (int)wanted);
}

static uint64_t high_clocks(const tb_rig *rig)
{
    return clocks_in(rig, GB_NS(2500)) - clocks_in(rig, GB_NS(1300)) + 1;
}

static void take_bit(tb_rig *rig, host_monitor *m)
{
    seen_transfer *transfer = &m->transfer;
    m->bits = m->bits << 1 | m->last.sda;
    if (++m->bit_count < 9)
        return;
    if (transfer->count == GB_COUNT(transfer->bytes))
        tb_fail(rig, "the transfer never ends");
    transfer->bytes[transfer->count].value = (uint8_t)(m->bits >> 1);
    transfer->bytes[transfer->count].acknowledged = !(m->bits & 1);
    transfer->bytes[transfer->count++].after_start = m->after_start;
    m->after_start = false;
    m->bit_count = 0;
}

static void see_fall(tb_rig *rig, host_monitor *m)
{
    if (m->open && m->started > m->fell) {
        check_span(rig, "a START's hold", m->started,
                   clocks_in(rig, GB_NS(1300)) - clocks_in(rig, GB_NS(300)) + 2);
    } else if (m->open) {
        take_bit(rig, m);
        check_span(rig, "SCL's high time", m->rose, high_clocks(rig) + (m->bit_count ? 0 : 2));
    }
    m->fell = rig->cycle;
}

static host_sighting see_condition(tb_rig *rig, host_monitor *m, bool start)
{
    if (!m->open && !start)
        return SAW_NOTHING;
    if (m->open && m->bit_count)
        tb_fail(rig, "a START or STOP comes %u bits into a byte", m->bit_count);
    if (m->open)
        check_span(rig, "a repeated START's or a STOP's set-up", m->rose, high_clocks(rig));
    else
        m->transfer.count = 0;
    m->open = m->after_start = start;
    m->bit_count = 0;
    m->started = rig->cycle;
    return start ? SAW_START : SAW_STOP;
}

host_sighting monitor_clock(tb_rig *rig, host_monitor *m, host_lines now)
{
    host_sighting sighting = SAW_NOTHING;
    if (now.scl && !m->last.scl)
        m->rose = rig->cycle;
    if (now.pulls_scl && !m->last.pulls_scl) {
        see_fall(rig, m);
        sighting = SAW_FALL;
    } else if (!now.pulls_scl && m->last.pulls_scl) {
        check_span(rig, "SCL's low time", m->fell, clocks_in(rig, GB_NS(1300)));
    }
    if (now.pulls_sda != m->last.pulls_sda && now.pulls_scl)
        check_span(rig, "SDA's hold", m->fell, clocks_in(rig, GB_NS(300)));
    else if (now.pulls_sda != m->last.pulls_sda && now.scl)
        sighting = see_condition(rig, m, now.pulls_sda);
    m->last = now;
    return sighting;
}
