#include "video.h"
#include "suites/runner/outcome.h"

const gb_rgb_mode typical_mode = {800, 40, 128, 88, 480, 1, 3, 21, false, false, 320};

gb_rgb_mode mode_of(const tb_design *design)
{
    const gb_rgb_mode *usual = &typical_mode;
    return (gb_rgb_mode){
        .h_active = tb_parameter(design, "H_ACTIVE", usual->h_active),
        .h_front = tb_parameter(design, "H_FRONT", usual->h_front),
        .h_sync = tb_parameter(design, "H_SYNC", usual->h_sync),
        .h_back = tb_parameter(design, "H_BACK", usual->h_back),
        .v_active = tb_parameter(design, "V_ACTIVE", usual->v_active),
        .v_front = tb_parameter(design, "V_FRONT", usual->v_front),
        .v_sync = tb_parameter(design, "V_SYNC", usual->v_sync),
        .v_back = tb_parameter(design, "V_BACK", usual->v_back),
        .hsync_high = tb_parameter(design, "HSYNC_HIGH", 0),
        .vsync_high = tb_parameter(design, "VSYNC_HIGH", 0),
        .vsync_lead = tb_parameter(design, "VSYNC_LEAD", usual->vsync_lead),
    };
}

uint32_t line_clocks(const gb_rgb_mode *mode)
{
    return mode->h_sync + mode->h_back + mode->h_active + mode->h_front;
}

uint32_t frame_clocks(const gb_rgb_mode *mode)
{
    return line_clocks(mode) * (mode->v_sync + mode->v_back + mode->v_active + mode->v_front);
}

static void assert_pixel(gb_image image, uint32_t index, uint32_t wanted, const char *source)
{
    uint32_t shown = tb_colour_at(image, index % COLUMNS, index / COLUMNS);
    if (shown != wanted)
        ck_abort_msg("pixel (%u, %u) is %06X on the model's glass, but %06X %s", index % COLUMNS,
                     index / COLUMNS, shown, wanted, source);
}

uint32_t white(uint32_t picture, uint32_t x, uint32_t y)
{
    (void)picture, (void)x, (void)y;
    return WHITE;
}

void assert_image(gb_image image, painter *paint, uint32_t picture)
{
    ck_assert(image.width == COLUMNS && image.height == ROWS);
    for (uint32_t i = 0; i < PIXELS; i++)
        assert_pixel(image, i, paint(picture, i % COLUMNS, i / COLUMNS), "was expected");
}

void assert_picture(tb_rig *rig, painter *paint, uint32_t picture)
{
    assert_image(gb_render(tb_model(rig)), paint, picture);
}

uint64_t register_in_force(tb_rig *rig, int pin)
{
    return gb_get(tb_model(rig), pin).value;
}

void attach_panel_device(device_glass *glass, tb_socket *panel, const char *design)
{
    tb_design *device = tb_add_design(panel->rig, design);
    tb_attach_clocked_device(panel, device, GB_A070VW04_DCLK);
    glass->valid = tb_port(device, "pixel_valid_o");
    glass->x = tb_port(device, "pixel_x_o");
    glass->y = tb_port(device, "pixel_y_o");
    glass->rgb = tb_port(device, "pixel_rgb_o");
    glass->valid_lane = tb_port_lane(device, "pixel_valid_o");
    glass->x_lane = tb_port_lane(device, "pixel_x_o");
    glass->y_lane = tb_port_lane(device, "pixel_y_o");
    glass->rgb_lane = tb_port_lane(device, "pixel_rgb_o");
}

void capture_pixel(tb_rig *rig, device_glass *glass)
{
    /* A place off the glass is left to the comparison, which reports it better. */
    if (glass->valid && *glass->valid && rig->comparing && *glass->x < COLUMNS &&
        *glass->y < ROWS) {
        glass->pixels[*glass->y * COLUMNS + *glass->x] = (uint32_t)*glass->rgb;
        glass->count++;
    }
}

void assert_device_drew_the_picture(tb_rig *rig, const device_glass *glass)
{
    gb_image image = gb_render(tb_model(rig));
    ck_assert_uint_ge(glass->count, PIXELS);
    for (uint32_t i = 0; i < PIXELS; i++)
        assert_pixel(image, i, glass->pixels[i], "from the device");
}
