#include "chips/rgb_panel/polarity.h"
#include "chips/a070vw04/meter.h"
#include "chips/a070vw04/raster.h"

void gb_rgb_polarity_configure(rgb_panel *chip)
{
    const double *options = chip->panel.model.options;
    rgb_polarity *polarity = &chip->polarity;
    polarity->undecided = (options[OPTION_HSYNC] == ACTIVE_AUTO ? HSYNC : 0) |
                          (options[OPTION_VSYNC] == ACTIVE_AUTO ? VSYNC : 0);
    polarity->inverted = (options[OPTION_HSYNC] == ACTIVE_HIGH ? HSYNC : 0) |
                         (options[OPTION_VSYNC] == ACTIVE_HIGH ? VSYNC : 0) |
                         (options[OPTION_DE] != 0 ? DE : 0);
}

void gb_rgb_polarity_restart(rgb_panel *chip)
{
    rgb_polarity *polarity = &chip->polarity;
    polarity->hsync_edges = polarity->vsync_edges = polarity->hsync_edges_since_vsync = 0;
    polarity->count = 0;
}

/* Gives the raster and the meters what they missed, as if they had known all along. */
static void replay(rgb_panel *chip)
{
    panel *p = &chip->panel;
    rgb_polarity *polarity = &chip->polarity;
    uint64_t clock = p->raster.clock, de = p->raster.sampled & DE, unseen = p->raster.unseen;
    gb_panel_raster_reset(p);
    gb_panel_meter_reset(p);
    chip->mode.settled = false;
    polarity->replaying = true;
    p->raster.sampled = (polarity->log[0].levels ^ polarity->inverted) & SYNCS;
    for (unsigned i = 1; i < polarity->count; i++) {
        p->raster.clock = polarity->log[i].clock;
        gb_panel_raster_control(p, (polarity->log[i].levels ^ polarity->inverted) & SYNCS);
    }
    polarity->replaying = false;
    p->raster.clock = clock;
    p->raster.sampled |= de;
    p->raster.unseen = unseen;
}

/* A row lies outside both pulses. Without DE, VSYNC rests once it has outlasted the mode's pulse.
 */
static bool shows_the_idle_levels(const rgb_panel *chip, bool row_starts)
{
    const rgb_polarity *polarity = &chip->polarity;
    if (row_starts)
        return polarity->hsync_edges >= 2 || polarity->vsync_edges >= 2;
    if (!(polarity->undecided & VSYNC))
        return polarity->hsync_edges >= 3;
    return chip->mode.given &&
           polarity->hsync_edges_since_vsync > 2 * (panel_most(&chip->panel, T_VW) + 2);
}

static void decide(rgb_panel *chip, uint64_t levels, bool row_starts)
{
    rgb_polarity *polarity = &chip->polarity;
    const uint64_t *moved = polarity->hsync_moved;
    uint64_t level = polarity->log[polarity->count - 1].levels, idle = row_starts ? levels : level;
    if (polarity->hsync_edges >= 3) {
        /* Of HSYNC's last two phases, the longer is its rest. */
        bool resting = moved[0] - moved[1] < moved[1] - moved[2];
        idle = (idle & VSYNC) | ((resting ? level : ~level) & HSYNC);
    }
    polarity->inverted |= ~idle & polarity->undecided;
    polarity->undecided = 0;
    replay(chip);
}

static void log_syncs(rgb_panel *chip, uint64_t levels)
{
    rgb_polarity *polarity = &chip->polarity;
    uint64_t clock = chip->panel.raster.clock;
    uint64_t moved = polarity->count ? polarity->log[polarity->count - 1].levels ^ levels : 0;
    if (polarity->count && !moved)
        return;
    if (moved & HSYNC) {
        polarity->hsync_moved[2] = polarity->hsync_moved[1];
        polarity->hsync_moved[1] = polarity->hsync_moved[0];
        polarity->hsync_moved[0] = clock;
        polarity->hsync_edges_since_vsync++;
        chip->panel.model.active |= ++polarity->hsync_edges > RESET_MOVES;
    }
    if (moved & VSYNC) {
        polarity->vsync_edges++;
        polarity->hsync_edges_since_vsync = 0;
    }
    polarity->count %= SYNC_LOG;
    polarity->log[polarity->count].clock = clock;
    polarity->log[polarity->count++].levels = levels;
}

uint64_t gb_rgb_translate(panel *p, const gb_step *step)
{
    rgb_panel *chip = (rgb_panel *)p;
    rgb_polarity *polarity = &chip->polarity;
    if (polarity->undecided) {
        bool row_starts =
            (step->before ^ polarity->inverted) & DE & ~p->raster.sampled & ~p->raster.unseen;
        if (step->unknown_before & SYNCS)
            gb_rgb_polarity_restart(chip);
        else if (shows_the_idle_levels(chip, row_starts))
            decide(chip, step->before, row_starts);
        else
            log_syncs(chip, step->before & SYNCS);
    }
    return ((step->before ^ polarity->inverted) & CONTROLS) | (polarity->undecided ? SYNCS : 0);
}
