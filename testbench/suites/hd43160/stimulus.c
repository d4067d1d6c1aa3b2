/* What `glassbench compare` sends to a user's HD43160AH. It reads the busy flag only where the
 * datasheet says what it is: straight after a write, and once the longest busy time is over. */
#include "engine/stimulus.h"
#include "glassbench/hd43160.h"

#include <math.h>

enum { CLEAR = 0x01, RETURN = 0x02, CURSOR_ON = 0x04, CURSOR_OFF = 0x05, POSITION = 0x80 };
enum { SELECTED = 15, ROW = 400, SHORT_BUSY = 20, CLEAR_BUSY = 410 };
enum { INSTRUCTION = TB_OWN_VERBS, CHARACTER, OTHER_CHIP, ROM_DOTS };

static const tb_verb verbs[] = {
    TB_PLAYERS_VERBS,
    [INSTRUCTION] = {"instruction", "INSTRUCTION 0x%02X", {0xFF}},
    [CHARACTER] = {"character", "CHARACTER 0x%02X", {0xFF}},
    [OTHER_CHIP] = {"other", "with CS%u low, CHARACTER 0x%02X", {3, 0xFF}},
    [ROM_DOTS] = {"rom_dots", "the external ROM gives 0x%02X", {0x1F}},
};

static uint32_t microseconds(const tb_player *host, uint32_t clocks)
{
    double hz = gb_option_of(host->model, "osc_hz");
    if (isnan(hz))
        hz = gb_option_of(host->model, "font") > 0 ? 288000 : 192000;
    return (uint32_t)(1e6 * clocks / hz) + 1;
}

static void cycle(tb_player *host, uint32_t selects, bool rs0, bool read, uint32_t byte)
{
    for (int i = 0; i < 4; i++)
        tb_put(host, GB_HD43160_CS0 + i, selects >> i & 1);
    tb_put(host, GB_HD43160_RS0, rs0);
    tb_put(host, GB_HD43160_RW, read);
    if (!read)
        tb_put(host, GB_HD43160_DB, byte);
    for (int step = 0; step < 3; step++) {
        tb_put(host, GB_HD43160_E, step == 1);
        tb_hold(host, GB_NS(600));
    }
    tb_let_go(host, GB_HD43160_DB);
}

static void read_flag(tb_player *host, uint32_t selects, bool rs0)
{
    if (tb_drives(host, GB_HD43160_RW))
        cycle(host, selects, rs0, true, 0);
}

static void play(tb_player *host, tb_op op)
{
    uint32_t first = op.arguments[0];
    if (op.verb == ROM_DOTS) {
        tb_put(host, GB_HD43160_O, first);
    } else if (op.verb == OTHER_CHIP) {
        if (!tb_drives(host, GB_HD43160_CS0 + (int)first))
            return;
        cycle(host, SELECTED ^ 1u << first, true, false, op.arguments[1]);
        read_flag(host, SELECTED ^ 1u << first, false);
    } else {
        bool clears = op.verb == INSTRUCTION && first == CLEAR;
        uint32_t longest = microseconds(host, clears ? CLEAR_BUSY : SHORT_BUSY);
        /* Busy lasts up to ten clocks less than that, so this read is over before it can end. */
        uint32_t still_busy = clears ? microseconds(host, CLEAR_BUSY - 20) : 0;
        cycle(host, SELECTED, op.verb == CHARACTER, false, first);
        tb_hold(host, GB_US(still_busy));
        read_flag(host, SELECTED, first & 1);
        tb_hold(host, GB_US(longest - still_busy));
        read_flag(host, SELECTED, first & 2);
    }
}

static void watch_frame(tb_player *host)
{
    uint32_t rows = host->brief ? 2 : gb_option_of(host->model, "font") > 0 ? 13 : 9;
    if (host->compared & ~(1u << GB_HD43160_DB))
        tb_add(host, TB_PAUSE, microseconds(host, rows * ROW));
}

/* The ROM's 160 characters. */
static uint32_t code_of(uint32_t index)
{
    return index % 160 + (index % 160 < 96 ? 0x20 : 0x40);
}

static void any_write(tb_player *host, uint32_t chars, uint32_t lines)
{
    static const uint8_t instructions[] = {RETURN, CURSOR_ON, CURSOR_ON, CURSOR_OFF};
    uint32_t kind = tb_roll(host, 8), any = tb_roll(host, UINT32_MAX);
    if (kind == 0)
        tb_add(host, INSTRUCTION, instructions[any % 4]);
    else if (kind == 1)
        tb_add(host, OTHER_CHIP, any % 4, code_of(any >> 2));
    else if (kind < 4)
        tb_add(host, INSTRUCTION, POSITION | any % lines << 6 | (any >> 1) % (chars / lines));
    else
        tb_add(host, CHARACTER, code_of(any));
}

static void compose(tb_player *host)
{
    static const uint32_t sizes[] = {4, 8, 16, 24, 32, 40, 64, 80};
    uint32_t chars = sizes[(int)gb_option_of(host->model, "chars")];
    uint32_t lines = 1 + (uint32_t)gb_option_of(host->model, "lines");
    tb_add(host, INSTRUCTION, CURSOR_OFF);
    tb_add(host, INSTRUCTION, CLEAR);
    for (uint32_t i = 0; i < (host->brief ? 4 : 160); i++) {
        tb_add(host, CHARACTER, code_of(i));
        if (i % chars == chars - 1 || i == 159)
            watch_frame(host);
    }
    for (int round = 0; round < (host->brief ? 1 : 8); round++) {
        tb_add(host, ROM_DOTS, tb_roll(host, 32));
        for (int i = 0; i < (host->brief ? 4 : 24); i++)
            any_write(host, chars, lines);
        watch_frame(host);
    }
    tb_add(host, INSTRUCTION, CLEAR);
    watch_frame(host);
}

TB_STIMULUS(hd43160, verbs, .compose = compose, .play = play,
            .assumptions = {{"cl d flm m x y phi_a",
                             "the whole scan, which starts at power-on on an oscillator of exactly "
                             "osc_hz, and the characters' dots, which --font replaces"}})
