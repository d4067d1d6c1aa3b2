#include "drivers.h"

#include "glassbench/hd43160.h"
#include "glassbench/hd44100.h"
#include "suites/runner/test.h"

enum { BITS = 20 /* in a channel */, SLOWEST_OUTPUT_NS = 500 };
enum { M = 1 << GB_HD44100_M, DL1 = 1 << GB_HD44100_D, DL2 = 1 << GB_HD44100_FLM };

static void count_finding(void *chain, gb_time time, const gb_result *result)
{
    (void)time;
    (void)result;
    ((driver_chain *)chain)->findings++;
}

/* The first chips drive the commons from channel 2. Every other channel drives segments. */
void drivers_build(driver_chain *chain, int commons, int segments)
{
    chain->commons = commons;
    chain->segments = segments;
    chain->common_chips = (commons + BITS - 1) / BITS;
    chain->count = (chain->common_chips + (segments + BITS - 1) / BITS + 1) / 2;
    if (chain->count < chain->common_chips)
        chain->count = chain->common_chips;
    for (int i = 0; i < chain->count; i++) {
        chain->chips[i] = gb_create(
            "hd44100", i < chain->common_chips ? "output_delays=0 fcs=1" : "output_delays=0", NULL);
        ck_assert_int_eq(gb_on_finding(chain->chips[i], count_finding, chain), GB_OK);
    }
}

void drivers_free(driver_chain *chain)
{
    while (chain->count)
        gb_destroy(chain->chips[--chain->count]);
}

/* Gives each chip the shared pins, and the data that its neighbours put out so far. */
static void apply(driver_chain *chain, gb_time time, uint64_t pins)
{
    uint64_t dots = pins & DL1, marker = pins & DL2;
    chain->now = time;
    for (int i = 0; i < chain->count; i++) {
        gb_model *chip = chain->chips[i];
        uint64_t next_dots = gb_get(chip, GB_HD44100_D_OUT).value;
        uint64_t next_marker = gb_get(chip, GB_HD44100_FLM_OUT).value;
        uint64_t data = (dots ? DL1 : 0) | (marker ? DL2 : 0);
        if (gb_apply(chip, time, (gb_level){(pins & ~(uint64_t)(DL1 | DL2)) | data, 0}) != GB_OK)
            ck_abort_msg("the scan's edges come faster than an HD44100H passes data on");
        dots = next_dots;
        marker = next_marker;
    }
}

static int segment_level(const driver_chain *chain, int segment)
{
    int channel = segment / BITS, past_commons = channel - chain->common_chips;
    if (past_commons < 0)
        return gb_hd44100_level(chain->chips[channel], segment % BITS);
    return gb_hd44100_level(chain->chips[chain->common_chips + past_commons / 2],
                            past_commons % 2 * BITS + segment % BITS);
}

/* A dot is lit by the full voltage: V1 on one side and V2 on the other. */
static void look_at_glass(driver_chain *chain, tb_rig *rig)
{
    int selected = 0;
    for (int common = 0; common < chain->commons; common++) {
        int level = gb_hd44100_level(chain->chips[common / BITS], BITS + common % BITS);
        selected += level <= 2;
        for (int segment = 0; level <= 2 && segment < chain->segments; segment++)
            chain->lit[common][segment] = level + segment_level(chain, segment) == 3;
    }
    if (selected > 1)
        tb_fail(rig, "the drivers select %d commons at once", selected);
    chain->rows_shown += (uint64_t)selected;
}

static void follow_polarity(driver_chain *chain, tb_rig *rig, bool high)
{
    if (!high) {
        chain->m_fell = rig->now;
        look_at_glass(chain, rig);
        return;
    }
    int64_t imbalance = (int64_t)(rig->now + chain->m_rose - 2 * chain->m_fell);
    if (chain->rows_shown && chain->m_fell && llabs(imbalance) > (int64_t)rig->period + 2)
        tb_fail(rig, "M's halves differ, which leaves DC on the glass");
    chain->m_rose = rig->now;
}

static void check_limits(const driver_chain *chain, tb_rig *rig)
{
    for (int i = 0; chain->findings && i < chain->count; i++)
        if (*gb_report(chain->chips[i]))
            tb_fail(rig, "HD44100H number %d: %s", i + 1, gb_report(chain->chips[i]));
}

void drivers_follow(driver_chain *chain, tb_socket *controller)
{
    tb_rig *rig = controller->rig;
    const gb_level *out = controller->outputs;
    uint64_t pins = out[GB_HD43160_CL1].value << GB_HD44100_CL1 |
                    out[GB_HD43160_CL2].value << GB_HD44100_CL2 | out[GB_HD43160_M].value * M |
                    out[GB_HD43160_D].value * DL1 | out[GB_HD43160_FLM].value * DL2 | 1;
    pins = rig->in_reset ? 0 : pins;
    uint64_t changed = pins ^ chain->pins;
    if (!changed)
        return;
    chain->pins = pins;
    /* A change of power can come at any moment, even before the last data has been passed on. */
    gb_time time = rig->now > chain->now || !(changed & 1) ? rig->now : chain->now;
    apply(chain, time, pins);
    if (changed & 1) {
        chain->m_fell = 0;
        chain->m_rose = rig->now;
        chain->rows_shown = 0;
        return;
    }
    if (changed & M)
        follow_polarity(chain, rig, pins & M);
    if (pins >> GB_HD44100_CL2 & 1)
        apply(chain, time + GB_NS(SLOWEST_OUTPUT_NS), pins);
    check_limits(chain, rig);
}
