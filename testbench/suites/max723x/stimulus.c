/* What `glassbench compare` sends to a user's MAX7231, MAX7232, MAX7233 or MAX7234. */
#include "engine/stimulus.h"

enum { DIGIT = TB_OWN_VERBS, SHORT_WORD, DROPPED_WORD, ONE_SELECT, SHUTDOWN };

/* The six bits are a character, or {BD3..0, AN2, AN1}. */
static const tb_verb verbs[] = {
    TB_PLAYERS_VERBS,
    [DIGIT] = {"digit", "digit %u = 0x%02X", {15, 0x3F}},
    [SHORT_WORD] = {"short_word", "digit %u = 0x%02X, without %u bits", {15, 0x3F, 9}},
    [DROPPED_WORD] = {"long_word", "digit %u = 0x%02X, with a clock too many", {15, 0x3F}},
    [ONE_SELECT] = {"one_select", "digit %u = 0x%02X, with CS%u high", {15, 0x3F, 2}},
    [SHUTDOWN] = {"shutdown", "shutdown = %u", {1}},
};

static int pin(const tb_player *host, const char *name)
{
    return gb_find_pin(host->chip, name);
}

static bool is_serial(const tb_player *host)
{
    return pin(host, "din") >= 0;
}

static bool is_numeric(const tb_player *host)
{
    return host->chip->name[6] <= '2';
}

static void write_parallel(tb_player *host, uint32_t address, uint32_t data, uint32_t high_select)
{
    tb_put(host, pin(host, "a"), address);
    tb_put(host, pin(host, "d"), data);
    tb_put(host, pin(host, "bd"), data >> 2);
    tb_put(host, pin(host, "an2"), data >> 1);
    tb_put(host, pin(host, "an1"), data);
    for (int level = 0; level < 2; level++) {
        tb_put(host, pin(host, "cs_n"), level || high_select);
        tb_put(host, pin(host, "cs1_n"), level || high_select == 1);
        tb_put(host, pin(host, "cs2_n"), level || high_select == 2);
        tb_hold(host, level ? GB_US(4) : GB_NS(600));
    }
}

static void write_serial(tb_player *host, uint32_t word, uint32_t from, uint32_t to)
{
    for (uint32_t bit = from; bit < to; bit++) {
        tb_put(host, pin(host, "din"), word >> bit);
        tb_hold(host, GB_NS(400));
        tb_put(host, pin(host, "clk"), 1);
        tb_hold(host, GB_NS(500));
        tb_put(host, pin(host, "clk"), 0);
        tb_hold(host, GB_NS(200));
    }
    tb_hold(host, GB_US(3));
    for (int level = 0; level < 2; level++) {
        tb_put(host, pin(host, "write_n"), (uint64_t)level);
        tb_hold(host, level ? GB_US(5) : GB_NS(600));
    }
}

static void play(tb_player *host, tb_op op)
{
    const uint32_t *given = op.arguments;
    if (op.verb == SHUTDOWN) {
        tb_put(host, pin(host, "shutdown"), given[0]);
        tb_hold(host, GB_US(50));
    } else if (is_serial(host)) {
        write_serial(host, given[0] << 6 | given[1], op.verb == SHORT_WORD ? given[2] : 0,
                     9u + is_numeric(host) + (op.verb == DROPPED_WORD));
    } else {
        write_parallel(host, given[0], given[1], op.verb == ONE_SELECT ? given[2] : 0);
    }
}

static void watch(tb_player *host, uint32_t phases)
{
    if (tb_compares(host, pin(host, "seg")) || tb_compares(host, pin(host, "com")))
        tb_add(host, TB_PAUSE,
               (uint32_t)(1e6 * phases / 6 / gb_option_of(host->model, "frame_hz")) + 1);
}

static void any_word(tb_player *host, uint32_t digits)
{
    uint32_t kind = tb_roll(host, 6), data = tb_roll(host, 64);
    uint32_t address = tb_roll(host, is_serial(host) ? digits / 5 * 8 : digits);
    if (kind > 1)
        tb_add(host, DIGIT, address, data);
    else if (!is_serial(host))
        tb_add(host, ONE_SELECT, address, data, 1 + kind);
    else if (kind)
        tb_add(host, DROPPED_WORD, address, data);
    else
        tb_add(host, SHORT_WORD, address, data, 1 + tb_roll(host, 3));
}

static void compose(tb_player *host)
{
    uint32_t digits = (is_serial(host) ? 5u : 4u) << is_numeric(host);
    if (is_serial(host))
        tb_add(host, SHORT_WORD, 0, 0, 9); /* WRITE resets the count of bits */
    for (uint32_t code = 0; code < (host->brief ? digits : 64); code++) {
        tb_add(host, DIGIT, code % digits, code);
        if (code % digits == digits - 1 || code == 63)
            watch(host, 4);
    }
    for (int round = 0; round < (host->brief ? 1 : 12); round++) {
        for (uint32_t i = 0; i < digits; i++)
            any_word(host, digits);
        watch(host, 4);
    }
    tb_add(host, SHUTDOWN, 1);
    tb_add(host, DIGIT, 0, tb_roll(host, 64));
    tb_add(host, SHUTDOWN, 0);
    watch(host, host->brief ? 1 : 7);
}

TB_STIMULUS(max723x, verbs, .compose = compose, .play = play,
            .assumptions = {{"seg com", "the frame's phase, which starts at power-on at exactly "
                                        "frame_hz, that digits power up blank, and the 18-segment "
                                        "glyphs, which --font replaces"}})
