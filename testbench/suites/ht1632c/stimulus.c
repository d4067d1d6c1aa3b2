/* What `glassbench compare` sends to a user's HT1632C. It stays an RC master. */
#include "engine/stimulus.h"
#include "glassbench/ht1632c.h"

enum { CS = GB_HT1632C_CS_N, WR = GB_HT1632C_WR_N, RD = GB_HT1632C_RD_N, DATA = GB_HT1632C_DATA };
enum { SYS_DIS, SYS_EN, LED_OFF, LED_ON, BLINK_OFF = 8, BLINK_ON, RC_MASTER = 0x18 };
enum { COM_OPTION = 0x20, SIXTEEN_COMMONS = 4, PWM = 0xA0 };
enum { FRAME = 2624, SLOT = 328, BLINK = 128000 }; /* system clocks */
enum { COMMAND = TB_OWN_VERBS, COMMANDS, WRITE, READ, MODIFY, CUT_WRITE };

static const tb_verb verbs[] = {
    TB_PLAYERS_VERBS,
    [COMMAND] = {"command", "COMMAND 0x%02X", {0xFF, 1}},
    [COMMANDS] = {"commands", "COMMANDS 0x%02X, 0x%02X", {0xFF, 0xFF}},
    [WRITE] = {"write", "WRITE 0x%02X = 0x%X, %u nibbles", {0x7F, UINT32_MAX, 128}},
    [READ] = {"read", "READ 0x%02X, %u nibbles", {0x7F, 128}},
    [MODIFY] = {"modify", "MODIFY 0x%02X = 0x%X, %u nibbles", {0x7F, UINT32_MAX, 128}},
    [CUT_WRITE] = {"cut_write", "WRITE 0x%02X = 0x%X, cut after %u bits", {0x7F, 0xF, 3}},
};

static void write_field(tb_player *host, uint32_t value, int bits)
{
    while (bits--) {
        tb_put(host, WR, 0);
        tb_hold(host, GB_NS(300)); /* after a read, the chip lets go of DATA meanwhile */
        tb_put(host, DATA, value >> bits & 1);
        tb_hold(host, GB_NS(300));
        tb_put(host, WR, 1);
        tb_hold(host, GB_NS(600));
    }
}

static void read_nibble(tb_player *host)
{
    tb_let_go(host, DATA);
    for (int step = 0; step < 9; step++) {
        tb_put(host, RD, step % 2 == 0);
        tb_hold(host, GB_NS(1100));
    }
}

/* `data` has the first eight nibbles, from its low end up, and seeds the rest. */
static void write_nibble(tb_player *host, uint32_t data, uint32_t index, uint32_t bits)
{
    uint32_t nibble = index < 8 ? data >> 4 * index : tb_noise(data, index);
    for (uint32_t bit = 0; bit < bits; bit++)
        write_field(host, nibble >> bit, 1);
}

static void play(tb_player *host, tb_op op)
{
    const uint32_t *given = op.arguments;
    tb_put(host, CS, 0);
    tb_hold(host, GB_NS(300));
    if (op.verb == COMMAND)
        write_field(host, 4 << 9 | given[0] << 1 | given[1], 12);
    else if (op.verb == COMMANDS)
        write_field(host, 4 << 18 | given[0] << 10 | given[1] << 1, 21);
    else
        write_field(host, (op.verb == READ ? 6u : 5u) << 7 | given[0], 10);
    for (uint32_t i = 0; op.verb == READ && i < given[1]; i++)
        read_nibble(host);
    for (uint32_t i = 0; (op.verb == WRITE || op.verb == MODIFY) && i < given[2]; i++) {
        if (op.verb == MODIFY)
            read_nibble(host);
        write_nibble(host, given[1], i, 4);
    }
    if (op.verb == CUT_WRITE)
        write_nibble(host, given[1], 0, given[2]);
    tb_put(host, CS, 1);
    tb_let_go(host, DATA);
    tb_hold(host, GB_NS(500));
}

static bool compares_lights(const tb_player *host)
{
    return tb_compares(host, GB_HT1632C_ROW) || tb_compares(host, GB_HT1632C_COM);
}

static void watch(tb_player *host, uint32_t clocks)
{
    if (compares_lights(host) || tb_compares(host, GB_HT1632C_SYNC))
        tb_add(host, TB_PAUSE, (uint32_t)(1e6 * clocks / gb_option_of(host->model, "osc_hz")) + 1);
}

static void any_transfer(tb_player *host, uint32_t nibbles)
{
    uint32_t count = 1 + tb_roll(host, 4), data = tb_roll(host, UINT32_MAX);
    uint32_t address = tb_roll(host, nibbles - count + 1), kind = tb_roll(host, 6);
    if (kind == 0)
        tb_add(host, COMMANDS, PWM + data % 32, data & 0x300 ? LED_ON : LED_OFF);
    else if (kind == 1)
        tb_add(host, CUT_WRITE, address, data & 0xF, count - 1);
    else
        tb_add(host, kind < 4 && tb_drives(host, RD) ? MODIFY : WRITE, address,
               data >> (32 - 4 * count), count);
    if (tb_drives(host, RD))
        tb_add(host, READ, address, count);
}

static void try_com_option(tb_player *host, uint32_t option)
{
    uint32_t nibbles = option & SIXTEEN_COMMONS ? 96 : 64;
    tb_add(host, COMMAND, SYS_DIS);
    tb_add(host, COMMAND, COM_OPTION + option + tb_roll(host, 4));
    tb_add(host, COMMAND, RC_MASTER + tb_roll(host, 4), 1);
    for (uint32_t address = 0; address < nibbles; address += 8)
        tb_add(host, WRITE, address, tb_roll(host, UINT32_MAX), 8);
    for (uint32_t address = 0; address < nibbles && tb_drives(host, RD); address += 16)
        tb_add(host, READ, address, 16);
    tb_add(host, COMMAND, SYS_EN);
    tb_add(host, COMMAND, LED_ON);
    watch(host, host->brief ? SLOT : FRAME + SLOT);
    for (int i = 0; i < (host->brief ? 8 : 60); i++)
        any_transfer(host, nibbles);
    if (nibbles == 64)
        tb_add(host, WRITE, 0x3F, tb_roll(host, 256), 2);
    if (tb_drives(host, RD))
        tb_add(host, READ, 0, nibbles);
    tb_add(host, COMMANDS, PWM + 15, LED_ON);
    watch(host, host->brief ? SLOT : FRAME);
}

static void compose(tb_player *host)
{
    for (uint32_t option = 0; option < (host->brief ? 8 : 16); option += 4)
        try_com_option(host, option);
    if (host->brief || !compares_lights(host))
        return;
    for (uint32_t level = 0; level < 16; level++) {
        tb_add(host, COMMAND, PWM + level);
        watch(host, SLOT);
    }
    tb_add(host, COMMAND, BLINK_ON);
    watch(host, BLINK + SLOT);
    tb_add(host, COMMAND, BLINK_OFF);
    watch(host, SLOT);
}

TB_STIMULUS(ht1632c, verbs, .compose = compose, .play = play,
            .assumptions = {{"row com osc sync",
                             "the scan's phase: it starts at COM0 with SYS EN, on an oscillator of "
                             "exactly osc_hz, and blinks in halves of 64000 clocks"},
                            {"data", "when DATA is released: as CS rises, and under ID 101 as WR "
                                     "next falls"}})
