/* What each simulator's back end does for user_design.c, and what the back ends share. */
#ifndef TB_USER_BACK_END_H
#define TB_USER_BACK_END_H

#include "simulators/user/cache.h"
#include "simulators/user/user_design.h"

enum { TB_PATIENCE_SECONDS = 3 };

typedef struct {
    const char *name, *program, *package;
    bool two_state;
    /* Sets the design's top and ports, working on the shelf. Lists the files that it read. */
    bool (*inspect)(tb_user_design *design, const tb_shelf *shelf, tb_texts *read,
                    gb_buffer *problem);
    /* Writes the module that holds the design. */
    void (*write_holder)(const tb_user_design *design, FILE *out);
    bool (*build)(tb_user_design *design, const tb_shelf *shelf, const char *holder, tb_texts *read,
                  gb_buffer *problem);
    bool (*load)(tb_user_design *design, const tb_shelf *shelf, gb_buffer *problem);
    void (*set)(tb_user_design *design, int port, gb_level level);
    gb_level (*get)(const tb_user_design *design, int port);
    bool (*advance)(tb_user_design *design, gb_time until, bool stop_at_change, gb_buffer *problem);
    void (*unload)(tb_user_design *design);
} tb_back_end;

extern const tb_back_end tb_verilator_back_end, tb_icarus_back_end, tb_ghdl_back_end;

typedef struct tb_user_inside {
    const tb_back_end *back_end;
    const tb_user_sources *sources;
    uint64_t key;

    /* The user's paths as the tools get them. `folders` has those of -I, then those of the files.
     */
    tb_texts files, lists, folders;
    tb_texts links; /* in pairs: a link, and the path that it stands for */
    int dialect;    /* 0 is the newest standard, and 1 an older one */

    tb_user_wiring wiring;
    void *running; /* the back end's */
} tb_user_inside;

/* ---- sources.c ---- */

/* Checks the user's words, and gives awkward paths plain links on the shelf. */
bool tb_prepare_sources(tb_user_inside *inside, const tb_shelf *shelf, gb_buffer *problem);

/* The value of NAME=VALUE. It is a number as Verilog writes one, or else text, without any quotes
 * around it. The caller frees it. */
char *tb_parameter_value(const char *parameter, bool *is_number);

/* Says that the design does not build, with the tool's own words from `said` on. */
bool tb_refuse_build(const tb_user_design *design, const char *said, gb_buffer *problem);

/* Names each module that follows `marker` in `said`, and gives the cure. */
void tb_advise_on_missing_modules(const char *said, const char *marker, gb_buffer *problem);

/* Takes the only one of the modules that nothing instantiates. Frees them. */
bool tb_choose_top(tb_user_design *design, tb_texts *tops, gb_buffer *problem);

tb_user_port *tb_add_port(tb_user_design *design, const char *name, gb_direction direction,
                          int left, int right);

bool tb_refuse_unsettled(const tb_user_design *design, gb_buffer *problem);

/* ---- verilog_holder.c ---- */

/* The design and its wires, for a module that has declared clock_K, given_N, word and, without
 * taps, seen_N. In two states it has also driven_N, floats and, without taps, floating_N. */
void tb_write_verilog_body(const tb_user_design *design, FILE *out);

/* Which of the wiring's clocks is on the port, or -1. */
static inline int tb_clock_on(const tb_user_design *design, int port)
{
    const tb_user_wiring *wiring = &design->inside->wiring;
    for (int i = 0; i < wiring->clock_count; i++)
        if (wiring->clocks[i].port == port)
            return i;
    return -1;
}

static inline bool tb_is_pulled_up(const tb_user_design *design, int port, int bit)
{
    const tb_user_wiring *wiring = &design->inside->wiring;
    for (int i = 0; i < 64; i++) {
        const tb_user_tap *tap = &wiring->taps[i];
        if (tap->pulled_up && tap->level.port == port && (bit < 0 || tap->level.bit == bit))
            return true;
    }
    return false;
}

/* ---- piped.c: a simulator in a process of its own ---- */

/* Runs the command, and frees it. The holder reads requests from its file 3, and answers on 4:
 *
 *     MS PS STOP COUNT         run until then; with COUNT lines of PORT and 64 levels
 *     c TIME ps WORD           for each change; then, without taps, s 0 ps LEVELS for each port
 *     e TIME ps WORD */
bool tb_pipe_load(tb_user_design *design, tb_texts *command, const char *folder,
                  gb_buffer *problem);
void tb_pipe_set(tb_user_design *design, int port, gb_level level);
gb_level tb_pipe_get(const tb_user_design *design, int port);
bool tb_pipe_advance(tb_user_design *design, gb_time until, bool stop_at_change,
                     gb_buffer *problem);
void tb_pipe_unload(tb_user_design *design);

#endif
