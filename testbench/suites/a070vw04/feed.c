#include "feed.h"
#include "suites/runner/outcome.h"

enum { HALF_DCLK = 15000, HALF_SCL = 200000, BLOCK_CLOCKS = 512 };

static feed only;

static uint64_t as_wired(const feed *host, uint64_t levels)
{
    return ((levels ^ host->inverted) & ~host->low) | host->high;
}

static gb_level inputs_of(const feed *host)
{
    return (gb_level){as_wired(host, host->levels) | host->unknown, host->unknown};
}

void feed_pins(feed *host, gb_time wait, uint64_t pins, uint64_t levels)
{
    host->now += wait;
    host->levels = (host->levels & ~pins) | (levels & pins);
    if (host->traffic)
        tb_add_inputs(host->traffic, wait, inputs_of(host));
    else if (gb_apply(host->model, host->now, inputs_of(host)) != GB_OK)
        ck_abort_msg("the model refused a change");
}

static feed *start(feed host)
{
    only = host;
    only.video.mode = typical_mode;
    feed_pins(&only, 0, UINT64_MAX, POWER | SYNCS | CSB);
    return &only;
}

feed *open_feed(const char *options, uint64_t low, uint64_t inverted)
{
    gb_destroy(only.model);
    gb_model *model = gb_create("a070vw04", options, NULL);
    ck_assert_ptr_nonnull(model);
    return start((feed){.model = model, .options = options, .low = low, .inverted = inverted});
}

feed *feed_into(tb_traffic *traffic, uint64_t low)
{
    return start((feed){.traffic = traffic, .low = low});
}

void feed_wait(feed *host, gb_time wait)
{
    feed_pins(host, wait, 0, 0);
}

void feed_gap(feed *host, gb_time length)
{
    host->now += length;
    ck_assert_int_eq(gb_resume(host->model, host->now, inputs_of(host)), GB_OK);
}

void feed_skip_to(feed *host, uint32_t line)
{
    host->video.clock = (uint64_t)line * TYPICAL_LINE;
    host->video.steady = 0;
}

/* The same edges as feed_clocks() gives one by one. */
static void feed_block(feed *host, size_t count)
{
    uint64_t levels[BLOCK_CLOCKS];
    tb_stream stream = {count, host->levels, levels};
    if (!stream_video(&host->video, &stream, (video_style){host->picture, .black_blanking = true}))
        ck_abort_msg("the reference refuses the mode");
    host->levels = levels[count - 1] | DCLK;
    for (size_t k = 0; (host->inverted | host->low | host->high) && k < count; k++)
        levels[k] = as_wired(host, levels[k]);
    gb_clocks clocks = {GB_A070VW04_DCLK,      count,         levels,
                        host->now + HALF_DCLK, 2 * HALF_DCLK, .rise = HALF_DCLK};
    if (gb_apply_clocks(host->model, &clocks) != GB_OK)
        ck_abort_msg("the model refused a block");
    host->now += count * clocks.period;
}

void feed_clocks(feed *host, uint64_t clocks)
{
    bool plain =
        !host->traffic && !host->unknown && !((host->inverted | host->low | host->high) & DCLK);
    for (; plain && clocks > BLOCK_CLOCKS; clocks -= BLOCK_CLOCKS)
        feed_block(host, BLOCK_CLOCKS);
    for (; clocks > 0; clocks--) {
        const gb_rgb_signals *now = next_signals(&host->video);
        if (!now)
            ck_abort_msg("the reference refuses the mode");
        feed_pins(host, HALF_DCLK, VIDEO_BITS,
                  levels_of(*now, host->picture) & (now->de ? VIDEO_BITS : SYNCS));
        feed_pins(host, HALF_DCLK, DCLK, DCLK);
    }
}

void feed_lines(feed *host, uint32_t lines)
{
    feed_clocks(host, (uint64_t)lines * line_clocks(&host->video.mode));
}

void feed_frame(feed *host)
{
    const gb_rgb_mode *mode = &host->video.mode;
    feed_clocks(host, frame_clocks(mode));
    feed_lines(host, mode->v_sync + mode->v_back + 2);
}

void feed_bits(feed *host, uint32_t bits, int count)
{
    while (count-- > 0) {
        feed_pins(host, HALF_SCL, SCL | SDA, bits >> count & 1 ? SDA : 0);
        feed_pins(host, HALF_SCL, SCL, SCL);
    }
    feed_pins(host, HALF_SCL, SCL, 0);
}

void feed_word(feed *host, uint32_t word)
{
    feed_pins(host, GB_US(1), CSB, 0);
    feed_bits(host, word, 16);
    feed_pins(host, HALF_SCL, CSB, CSB);
    feed_wait(host, GB_US(1));
}

void assert_outcome(feed *host, gb_verdict verdict, const char *rules)
{
    tb_assert_outcome(host->model, host->options, verdict, rules);
}

const gb_result *feed_result(feed *host, const char *rule)
{
    return gb_result_of(host->model, gb_find_rule(gb_chip_of(host->model), rule));
}

void assert_glass(feed *host, painter *paint, uint32_t picture)
{
    assert_image(gb_render(host->model), paint, picture);
}
