/* Video for many clocks at a time, in loops that the compiler vectorises. */
#include "video.h"

static void fill_lanes(uint32_t *const *lanes, size_t from, size_t to, gb_rgb_signals now)
{
    const uint32_t values[OUTPUTS] = {now.hsync, now.vsync, now.de, now.x, now.y, now.frame};
    for (int output = 0; output < OUTPUTS; output++) {
        uint32_t *lane = lanes[output], value = values[output], step = output == OUT_X && now.de;
        for (size_t k = from; !step && k < to; k++)
            lane[k] = value;
        for (size_t k = from; step && k < to; k++)
            lane[k] = value++;
    }
}

static void fill_levels(const tb_stream *stream, size_t from, size_t to, gb_rgb_signals now,
                        const video_style *style)
{
    uint32_t first = levels_of(now, style->picture);
    uint32_t controls = (((first ^ style->inverted) & ~style->low) | style->high) & CONTROLS;
    uint32_t colour = now.de || !style->black_blanking ? first & RGB : 0;
    uint32_t step = now.de ? (noise(0, 1, 0) - noise(0, 0, 0)) << RGB_SHIFT : 0;
    uint64_t *levels = stream->levels, others = (stream->present & ~VIDEO_BITS) | controls;
    for (size_t k = from; k < to; k++, colour += step)
        levels[k] = others | colour;
}

bool stream_video(timing *source, tb_stream *stream, video_style style)
{
    for (size_t from = 0, to; from < stream->count; from = to) {
        uint64_t steady = gb_rgb_span(&source->mode, source->clock + from, &source->now);
        if (!steady)
            return false;
        to = steady < stream->count - from ? from + steady : stream->count;
        fill_levels(stream, from, to, source->now, &style);
        if (style.lanes)
            fill_lanes(style.lanes, from, to, source->now);
    }
    source->clock += stream->count;
    source->steady = 0;
    stream->clock_pin = GB_A070VW04_DCLK;
    return true;
}

/* These have been compared, so each is on the glass. */
void capture_stream(device_glass *glass, size_t count)
{
    const uint32_t *valid = glass->valid_lane, *x = glass->x_lane, *y = glass->y_lane,
                   *rgb = glass->rgb_lane;
    uint64_t taken = 0;
    for (size_t k = 0; valid && k < count; k++) {
        if (valid[k]) {
            glass->pixels[y[k] * COLUMNS + x[k]] = rgb[k];
            taken++;
        }
    }
    glass->count += taken;
}
