/* A host for tests of whole runs, which need no rig: it gives video and serial words straight to a
 * model, or keeps them as traffic. DCLK runs at 30 ns, and only while the feed sends video. */
#ifndef A070VW04_FEED_H
#define A070VW04_FEED_H

#include "suites/runner/traffic.h"
#include "video.h"

enum { POWER = 1 << GB_POWER };

typedef struct {
    gb_model *model;
    const char *options;
    tb_traffic *traffic; /* if there is no model */
    timing video;        /* starts in the typical mode, on the last line of a frame */
    uint32_t picture;
    uint64_t low, high, inverted, unknown; /* faults: the pins that are so, from the next change */
    uint64_t levels;                       /* before the faults */
    gb_time now;
} feed;

/* Each test has one. The first levels are idle, but for the pins that are `low` or `inverted`. */
feed *open_feed(const char *options, uint64_t low, uint64_t inverted);
feed *feed_into(tb_traffic *traffic, uint64_t low);

void feed_pins(feed *host, gb_time wait, uint64_t pins, uint64_t levels);
void feed_wait(feed *host, gb_time wait);
void feed_gap(feed *host, gb_time length);

void feed_skip_to(feed *host, uint32_t line); /* a multiple of 8, in the typical mode */
void feed_clocks(feed *host, uint64_t clocks);
void feed_lines(feed *host, uint32_t lines);
void feed_frame(feed *host); /* from the start to the first row of the second frame */

/* At 2.5 MHz. The first leaves CSB alone; the second waits 1 us on each side of its pulse. */
void feed_bits(feed *host, uint32_t bits, int count);
void feed_word(feed *host, uint32_t word);

/* Judges the run, as tb_assert_outcome() does. */
void assert_outcome(feed *host, gb_verdict verdict, const char *rules);
const gb_result *feed_result(feed *host, const char *rule);
void assert_glass(feed *host, painter *paint, uint32_t picture);

#define assert_says(host, part) tb_assert_contains(gb_report((host)->model), part)
#define assert_advice(host, text) ck_assert_str_eq(gb_advice((host)->model), text)
#define assert_notes(host, text) ck_assert_str_eq(gb_notes((host)->model), text)

#endif
