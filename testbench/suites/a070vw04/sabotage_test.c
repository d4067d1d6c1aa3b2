/* Good traffic in each of the panel's three wirings, spoilt in every simple way. */
#include "feed.h"
#include "onlooker.h"
#include "suites/runner/sabotage.h"

enum { SYNCS_AND_DE, SYNCS_ALONE, DE_ALONE, WIRINGS };

static void sabotage(uint32_t wiring)
{
    static const uint64_t tied_low[] = {0, DE, SYNCS};
    static const char *const pins[] = {"dclk hsync vsync de csb scl sda",
                                       "dclk hsync vsync de csb scl sda", "dclk hsync vsync de"};
    tb_traffic good = tb_new_traffic("a070vw04");
    feed *host = feed_into(&good, tied_low[wiring]);
    /* The shortest frame. With syncs it is mirrored, and needs HDL and VDL. */
    host->video.mode = (gb_rgb_mode){800, 40, 100, 46, 480, 1, 3, 13, .vsync_lead = 320};
    if (wiring != DE_ALONE) {
        feed_word(host, 0x02C3);
        feed_word(host, 0x203A);
        feed_word(host, 0x3000);
    }
    /* One wiring has a second picture, so that a late fault or a cut changes the glass. */
    feed_lines(host, wiring == SYNCS_AND_DE ? 497 : 0);
    host->picture = 1;
    feed_frame(host);
    tb_sabotage(
        (tb_sabotage_plan){&good, NULL, pins[wiring], onlooker_agrees, .rounds = 5, .slice = 3});
    tb_free_traffic(&good);
}

/* A frame is a million changes, so a slice takes just one wiring. */
TB_TEST(random_sabotage_of_the_panel, TB_MODEL)
{
    const char *asked = getenv("TB_SABOTAGE");
    uint32_t drawn = tb_random(WIRINGS);
    for (uint32_t wiring = 0; wiring < WIRINGS; wiring++)
        if (wiring == drawn || (asked && strcmp(asked, "all") == 0))
            sabotage(wiring);
}

/* The decoder is no rubber stamp. */
TB_TEST(the_onlooker_refuses_bad_traffic_and_a_wrong_picture, TB_MODEL)
{
    tb_traffic traffic = tb_new_traffic("a070vw04");
    feed *host = feed_into(&traffic, 0);
    feed_lines(host, 506);
    gb_model *model = tb_play_traffic(&traffic, NULL);
    ck_assert(onlooker_agrees(&traffic, model));

    tb_change *pixel = &traffic.changes[2 * (30 * TYPICAL_LINE + 500) + 1];
    static const uint64_t faults[] = {1 << RGB_SHIFT, DE, HSYNC, VSYNC, DCLK};
    for (int i = 0; i < GB_COUNT(faults); i++) {
        pixel->inputs.value ^= faults[i];
        ck_assert_msg(!onlooker_agrees(&traffic, model), "fault %d was accepted", i);
        pixel->inputs.value ^= faults[i];
    }
    gb_destroy(model);
    tb_free_traffic(&traffic);
}
