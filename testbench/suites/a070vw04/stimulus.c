/* What `glassbench compare` sends to a user's stand-in for the A070VW04's controller. The video
 * runs all the time, in frames of 1056 clocks by 505 lines, and the serial words go along. */
#include "engine/stimulus.h"
#include "glassbench/a070vw04.h"

enum { LINE = 1056, LINES = 505, VSYNC_LEAD = 320, FIRST_CLOCK = 504 * LINE };
enum { R0 = 0x2D3, STB = 0x01, GRB = 0x02, SHL = 0x10, UD = 0x20 };
enum { WRITE = TB_OWN_VERBS, SHORT_WORD, RUN, FRAME };

/* In the player's state. Zeros are the typical mode, with DE. */
enum { CLOCK, HDL_FLIPPED, VDL_FLIPPED, NO_DE, PICTURE };

static const tb_verb verbs[] = {
    TB_PLAYERS_VERBS,
    [WRITE] = {"write", "WRITE R%u = 0x%03X", {15, 0x7FF}},
    [SHORT_WORD] = {"short_word", "WRITE R%u = 0x%03X, cut after %u bits", {15, 0x7FF, 15}},
    [RUN] = {"run", "run %u lines", {9999}},
    [FRAME] = {"frame", "a new frame, for HDL %u and VDL %u, DE %u", {255, 15, 1}},
};

static void each_clock(tb_player *host)
{
    uint32_t *state = host->state, clock = (FIRST_CLOCK + state[CLOCK]) % (LINE * LINES);
    uint32_t x = clock % LINE - (88 + (state[HDL_FLIPPED] ^ 0x80));
    uint32_t y = clock / LINE - (16 + (state[VDL_FLIPPED] ^ 8));
    bool active = x < 800 && y < 480;
    uint32_t colour = active ? tb_noise(state[PICTURE], clock) : 0;
    tb_put(host, GB_A070VW04_HSYNC, clock % LINE >= 128);
    tb_put(host, GB_A070VW04_VSYNC, (clock + VSYNC_LEAD) % (LINE * LINES) >= 3 * LINE);
    tb_put(host, GB_A070VW04_DE, active && !state[NO_DE]);
    tb_put(host, GB_A070VW04_R, colour >> 16);
    tb_put(host, GB_A070VW04_G, colour >> 8);
    tb_put(host, GB_A070VW04_B, colour);
    state[CLOCK] = (state[CLOCK] + 1) % (LINE * LINES);
}

static void send_word(tb_player *host, uint32_t word, uint32_t bits)
{
    tb_put(host, GB_A070VW04_CSB, 0);
    for (uint32_t i = 0; i < bits; i++) {
        tb_put(host, GB_A070VW04_SDA, word >> (15 - i));
        tb_hold(host, GB_NS(200));
        tb_put(host, GB_A070VW04_SCL, 1);
        tb_hold(host, GB_NS(200));
        tb_put(host, GB_A070VW04_SCL, 0);
    }
    tb_hold(host, GB_NS(200));
    tb_put(host, GB_A070VW04_CSB, 1);
    tb_hold(host, GB_NS(1200));
}

static void play(tb_player *host, tb_op op)
{
    const uint32_t *given = op.arguments;
    if (op.verb == RUN) {
        host->wait(host, 0, (uint64_t)given[0] * LINE);
    } else if (op.verb == FRAME) {
        host->wait(host, 0, (LINE * LINES - host->state[CLOCK]) % (LINE * LINES));
        host->state[HDL_FLIPPED] = given[0] ^ 0x80;
        host->state[VDL_FLIPPED] = given[1] ^ 8;
        host->state[NO_DE] = !given[2];
        host->state[PICTURE]++;
        host->wait(host, 0, LINE);
    } else {
        send_word(host, given[0] << 12 | given[1], op.verb == WRITE ? 16 : given[2]);
    }
}

static void program_frame(tb_player *host, uint32_t r0, bool with_de)
{
    uint32_t hdl = 58 + tb_roll(host, 110), vdl = tb_roll(host, 9);
    tb_add(host, WRITE, 0, r0);
    tb_add(host, WRITE, 1, 0x100 + tb_roll(host, 256));
    tb_add(host, WRITE, 2, hdl);
    tb_add(host, WRITE, 3, vdl);
    tb_add(host, WRITE, 4, 0x19F);
    tb_add(host, WRITE, 6, tb_roll(host, 0x200) & 0x1CE);
    tb_add(host, SHORT_WORD, 2, hdl ^ 0x55, 1 + tb_roll(host, 15));
    tb_add(host, FRAME, hdl, vdl, with_de);
}

static void compose(tb_player *host)
{
    bool synced = tb_drives(host, GB_A070VW04_VSYNC), serial = tb_drives(host, GB_A070VW04_CSB);
    tb_add(host, RUN, 28);
    if (host->brief)
        return;
    if (serial && synced) {
        program_frame(host, R0 ^ SHL, false);
        program_frame(host, R0 ^ UD, true);
    } else {
        tb_add(host, FRAME, 0x80, 8, !synced);
    }
    tb_add(host, RUN, 490);
    if (serial) {
        tb_add(host, WRITE, 0, R0 ^ STB);
        tb_add(host, RUN, 2);
        tb_add(host, WRITE, 0, R0);
        tb_add(host, RUN, 2);
        tb_add(host, WRITE, 0, R0 ^ GRB);
        tb_add(host, RUN, 2);
        tb_add(host, WRITE, 0, R0);
    }
    tb_add(host, FRAME, 0x80, 8, 1);
    tb_add(host, RUN, 28);
}

TB_STIMULUS(a070vw04, verbs, .compose = compose, .play = play, .each_clock = each_clock,
            .clock_pin = "dclk",
            .assumptions = {{"pixel", "that DE's activity picks the mode, how lines are counted "
                                      "from VSYNC, and that nothing shows before a frame starts"}})
