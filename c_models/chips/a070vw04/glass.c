/* The picture: one frame being drawn, and the last complete one. */
#include "chips/a070vw04/state.h"

#include <string.h>

static void wipe(panel_glass *glass, int frame)
{
    if (glass->dirty[frame])
        memset(glass->frames[frame], 0, sizeof glass->frames[frame]);
    glass->dirty[frame] = false;
}

void gb_panel_glass_reset(panel *p)
{
    wipe(&p->glass, 0);
    wipe(&p->glass, 1);
    p->glass.shown = false;
}

void gb_panel_glass_wipe(panel *p)
{
    wipe(&p->glass, p->glass.drawing);
}

void gb_panel_glass_show(panel *p)
{
    panel_glass *glass = &p->glass;
    /* Both, so that a run has touched all of its memory after one frame, however long it is. */
    glass->dirty[0] = glass->dirty[1] = true;
    glass->drawing ^= 1;
    wipe(glass, glass->drawing);
    glass->shown = true;
    glass->shown_by_de = p->raster.de_mode;
    glass->complete++;
}

void gb_panel_render(gb_model *model, gb_canvas *canvas)
{
    const panel *p = (panel *)model;
    gb_canvas_begin(canvas, COLUMNS, ROWS, 0xFFFFFF);
    if (!gb_powered(model) || panel_asleep(p))
        return;
    const uint32_t *frame = p->glass.frames[p->glass.drawing ^ p->glass.shown];
    for (int i = 0; i < PIXELS; i++)
        gb_canvas_box(canvas, i % COLUMNS, i / COLUMNS, 1, 1, ~frame[i]);
}
