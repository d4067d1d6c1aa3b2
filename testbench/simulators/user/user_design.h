/* A user's own design, under Verilator, Icarus or GHDL.
 *
 *     tb_user_open()       finds the top and its ports
 *     tb_user_start()      builds it, unless the cache has it, and loads it at time 0
 *     tb_user_set(), tb_user_advance() and tb_user_get(), over and over
 *     tb_user_close()
 *
 * Whatever fails appends the cause to `problem`, in lines. What the design prints goes to stderr.
 */
#ifndef TB_USER_DESIGN_H
#define TB_USER_DESIGN_H

#include "support/text.h"

enum { TB_USER_CLOCKS = 8 };

typedef struct {
    const char *const *items;
    int count;
} tb_words;

/* The texts must outlive the design. `top` and `simulator` may be NULL. */
typedef struct {
    tb_words files, lists, includes;
    tb_words defines, parameters; /* NAME or NAME=VALUE */
    const char *top, *simulator;
} tb_user_sources;

typedef struct {
    char name[128];
    gb_direction direction;
    int width;
    int left, right; /* the declared indexes of the top and the bottom bit */
    bool is_vector;  /* VHDL tells a vector of one bit from a bit */
} tb_user_port;

/* Bit 0 is a port's rightmost. With `port` -1 it is a constant 0, or 1 if it is inverted. */
typedef struct {
    int port, bit;
    bool inverted;
} tb_user_bit;

/* `level` where `enable` is 1, and Z elsewhere. */
typedef struct {
    tb_user_bit level, enable;
    bool pulled_up; /* `level` is on a wire with a pull-up, so its port may let go of it */
} tb_user_tap;

/* What runs and is watched inside the simulator, which is far faster than a call for each edge. */
typedef struct {
    struct {
        int port;
        gb_time period; /* it starts low, and rises after half of this, rounded down */
    } clocks[TB_USER_CLOCKS];
    int clock_count;
    uint64_t tapped;      /* the bits of the watched word that have a tap; the others are 0 */
    tb_user_tap taps[64]; /* one that is not `tapped` may still give its port a pull-up */
} tb_user_wiring;

typedef struct {
    gb_time time;
    gb_level word;
} tb_user_change;

typedef struct tb_user_design {
    char top[128];
    const char *simulator; /* "verilator", "icarus" or "ghdl" */
    bool two_state;        /* it has no X, and Z only on an inout */
    tb_user_port *ports;
    int port_count;

    gb_time now;
    const tb_user_change *changes; /* of the watched word, in the last advance */
    size_t change_count;
    gb_level word;

    struct tb_user_inside *inside;
} tb_user_design;

/* `design` starts as zeros, and must be closed even if this fails. */
bool tb_user_open(tb_user_design *design, const tb_user_sources *sources, gb_buffer *problem);
void tb_user_close(tb_user_design *design);

int tb_user_find_port(const tb_user_design *design, const char *name); /* -1 if there is none */

/* `wiring` may be NULL. Inputs start at 0 and inouts released; set them before the first advance.
 * Starting again gives a new instance at time 0, and builds nothing if the wiring is the same. */
bool tb_user_start(tb_user_design *design, const tb_user_wiring *wiring, gb_buffer *problem);

/* An input, or our side of an inout, from the next advance on. Only a port's low 64 bits can be set
 * and read. Under Verilator X and Z on an input are 0, and the design wins a fight over an inout.
 */
void tb_user_set(tb_user_design *design, int port, gb_level level);

/* Gives the design its inputs at `now`, and runs it up to `until`, which may be `now` itself. It
 * may stop sooner if the watched word has changed, and with `stop_at_change` it does so at once.
 * It fails if the design calls $finish or $fatal, or never settles. A call that takes 3 s of
 * processor time counts as never settling, so ask for some hundred clocks at most. */
bool tb_user_advance(tb_user_design *design, gb_time until, bool stop_at_change,
                     gb_buffer *problem);

/* An output, or the whole wire of an inout, as the last advance left it. Only without taps. */
gb_level tb_user_get(const tb_user_design *design, int port);

/* From tb_user_open() on, Ctrl-C only makes this true; a build then fails. A second one kills. */
bool tb_user_interrupted(void);

#endif
