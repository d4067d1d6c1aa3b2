/* Traffic for the model alone, as a recording would have it, and what the model makes of it. */
#ifndef HT1632C_SCRIPT_H
#define HT1632C_SCRIPT_H

#include "glassbench/ht1632c.h"
#include "suites/runner/test.h"
#include "suites/runner/traffic.h"

enum {
    CS = GB_HT1632C_CS_N,
    WR = GB_HT1632C_WR_N,
    RD = GB_HT1632C_RD_N,
    DATA = GB_HT1632C_DATA,
    OSC = GB_HT1632C_OSC,
    SYNC = GB_HT1632C_SYNC
};

#define START_UP "[100 00000000 0][100 00000001 0][100 00000011 0]"
#define LIT START_UP "[101 0000000 F]"
#define WRITE_0 "[101 0000000 "
#define READ_0 "[110 0000000 "

/* Each character takes 2 us, or 4 us if it is a whole pulse. Spaces are for the eye.
 *
 *     [ ]      CS falls, rises
 *     0 1 x    a WR pulse with this level on DATA
 *     L H X Z  an RD pulse with this level on DATA
 *     w W r R  WR or RD falls, rises
 *     l h ? z  DATA goes low, high, X or Z
 *     F        64 nibbles of 0x5, as WR pulses */
void add_script(tb_traffic *traffic, const char *script);

/* A lone command. */
void add_command(tb_traffic *traffic, unsigned code);

/* Periods of OSC, each low and then high. SYNC is low with OSC in the last of each `frame`
 * periods, and is left alone if `frame` is 0. */
void add_clocks(tb_traffic *traffic, unsigned count, gb_time period, unsigned frame);

/* The script, from idle pins. */
tb_traffic traffic_of(const char *script);

/* Frees the traffic, and returns the finished model that had it. `absent` is a pin, or 0. */
gb_model *judge_from_source(tb_traffic *traffic, const char *options, unsigned source, int absent,
                            gb_time resolution);
gb_model *judge(tb_traffic *traffic, const char *options);

/* `rules` lists all that were broken, in the table's order, each error with a "!" after it, and
 * then "unjudged" if there is no verdict. The
 * report must hold `text`. Destroys the model. */
void assert_outcome(gb_model *model, const char *rules, const char *text);

/* A script, with what assert_outcome() must find. */
typedef struct {
    const char *script, *rules, *text, *options;
} script_row;

#define ROW(script, rules, text)                                                                   \
    {                                                                                              \
        script, rules, text, NULL                                                                  \
    }
#define ASSERT_ROWS(...) assert_rows((const script_row[]){__VA_ARGS__, ROW(NULL, NULL, NULL)})
void assert_rows(const script_row *rows);

#endif
