/* What `glassbench compare` sends to a user's G1632. */
#include "engine/stimulus.h"
#include "glassbench/g1632.h"

enum { SCL = GB_G1632_SCL, SDA = GB_G1632_SDA };
enum { CONTROL, VCOM, BANK_A, BANK_B = 0x25, BANK_BYTES = 21 };
enum { OUT_EN = 0x02, WR2NVM = 0x08, RESET = 0x10, HOT_EN = 0x40 };
enum { WRITE = TB_OWN_VERBS, WRITE_PAIRS, READ, OTHER_DEVICE, BANK_SEL, A0, NWR, TEMPERATURE };

/* A slow design's acknowledge must be on the wire before SCL rises. */
enum { LOW_CLOCKS = 10 };

static const tb_verb verbs[] = {
    TB_PLAYERS_VERBS,
    [WRITE] = {"write", "WRITE 0x%02X = 0x%02X, and %u more bytes", {0xFF, 0xFF, 1}},
    [WRITE_PAIRS] = {"write_pairs", "WRITE 0x%02X = 0x%06X, %u pairs", {0xFF, 0xFFFFFF, 7}},
    [READ] = {"read", "READ 0x%02X, %u bytes", {0xFF, 70}},
    [OTHER_DEVICE] = {"other", "a write to address 0x%02X", {0x7F}},
    [BANK_SEL] = {"bank_sel", "BANK_SEL = %u", {1}, .pin = GB_G1632_BANK_SEL},
    [A0] = {"a0", "A0 = %u", {1}, .pin = GB_G1632_A0},
    [NWR] = {"nwr", "nWR = %u", {1}, .pin = GB_G1632_NWR},
    [TEMPERATURE] = {"temperature", "%u degrees", {255}, .pin = GB_G1632_TEMPERATURE},
};

static void set_sda(tb_player *host, bool high)
{
    if (high)
        tb_let_go(host, SDA);
    else
        tb_put(host, SDA, 0);
}

static void clock_bit(tb_player *host, bool bit)
{
    tb_put(host, SCL, 0);
    tb_hold(host, GB_NS(400));
    set_sda(host, bit);
    host->wait(host, GB_NS(1100), LOW_CLOCKS);
    tb_put(host, SCL, 1);
    tb_hold(host, GB_NS(1100));
}

static void clock_byte(tb_player *host, uint32_t byte, bool acknowledge)
{
    for (int bit = 7; bit >= 0; bit--)
        clock_bit(host, byte >> bit & 1);
    clock_bit(host, !acknowledge);
}

static void start(tb_player *host, uint32_t address, bool read)
{
    set_sda(host, false);
    tb_hold(host, GB_NS(800));
    clock_byte(host, address << 1 | read, false);
}

static uint32_t own_address(const tb_player *host)
{
    return 0x74 + (host->drive.value >> host->chip->pins[GB_G1632_A0].shift & 1);
}

static uint32_t microseconds(const tb_player *host, const char *option)
{
    return (uint32_t)gb_option_of(host->model, option);
}

static void transfer(tb_player *host, tb_op op)
{
    const uint32_t *given = op.arguments;
    start(host, op.verb == OTHER_DEVICE ? given[0] : own_address(host), false);
    if (op.verb != OTHER_DEVICE)
        clock_byte(host, given[0], false);
    for (uint32_t i = 0; op.verb == WRITE && i <= given[2]; i++)
        clock_byte(host, i ? 0x54 : given[1], false);
    for (uint32_t i = 0; op.verb == WRITE_PAIRS && i < 3 * given[2]; i++) {
        uint32_t pair = (i < 3 ? given[1] : tb_noise(given[1], i / 3)) & 0x3FF3FF;
        clock_byte(host, pair >> (16 - i % 3 * 8), false);
    }
    if (op.verb == READ) {
        clock_bit(host, true);
        start(host, own_address(host), true);
        for (uint32_t left = given[1]; left > 0; left--)
            clock_byte(host, 0xFF, left > 1);
    }
    clock_bit(host, false);
    set_sda(host, true);
    tb_hold(host, GB_US(6 + microseconds(host, "t_access_us")));
}

static void play(tb_player *host, tb_op op)
{
    if (!verbs[op.verb].pin) {
        transfer(host, op);
        return;
    }
    tb_put(host, verbs[op.verb].pin, op.arguments[0]);
    tb_hold(host, GB_US(10));
}

static void show_and_read_all(tb_player *host)
{
    tb_add(host, BANK_SEL, 1);
    tb_add(host, BANK_SEL, 0);
    tb_add(host, READ, CONTROL, 2);
    tb_add(host, READ, BANK_A, BANK_BYTES);
    tb_add(host, READ, BANK_B, BANK_BYTES);
}

static void write_all(tb_player *host)
{
    tb_add(host, WRITE, CONTROL, 0);
    tb_add(host, WRITE, VCOM, 2 * tb_roll(host, 128));
    tb_add(host, WRITE_PAIRS, BANK_A, tb_roll(host, 1 << 22) & 0x3FF3FF, 7);
    tb_add(host, WRITE_PAIRS, BANK_B, tb_roll(host, 1 << 22) & 0x3FF3FF, 7);
    tb_add(host, WRITE, CONTROL, OUT_EN);
    show_and_read_all(host);
}

/* The byte that follows the control byte must be refused. */
static void run_job(tb_player *host, uint32_t bit, const char *time)
{
    tb_add(host, WRITE, CONTROL, bit, 1);
    tb_add(host, TB_PAUSE, microseconds(host, time) + 10);
}

static void any_transfer(tb_player *host)
{
    uint32_t pair = tb_roll(host, 14), index = (pair < 7 ? BANK_A : BANK_B) + pair % 7 * 3;
    tb_add(host, A0, tb_roll(host, 2));
    tb_add(host, OTHER_DEVICE, 0x74 ^ 2u << tb_roll(host, 6));
    tb_add(host, WRITE, CONTROL, 0);
    tb_add(host, WRITE_PAIRS, index, tb_roll(host, 1 << 22) & 0x3FF3FF, 1);
    tb_add(host, WRITE, VCOM, 2 * tb_roll(host, 128));
    tb_add(host, BANK_SEL, pair / 7);
    tb_add(host, WRITE, CONTROL, OUT_EN);
    tb_add(host, READ, index, 3);
}

static void compose(tb_player *host)
{
    tb_add(host, TB_PAUSE, microseconds(host, "t_load_us") + 10);
    write_all(host);
    tb_add(host, OTHER_DEVICE, own_address(host) ^ 1);
    for (int i = 0; i < (host->brief ? 2 : 60); i++)
        any_transfer(host);
    if (!host->brief && tb_drives(host, GB_G1632_NWR)) {
        tb_add(host, NWR, 0);
        run_job(host, WR2NVM, "t_program_us");
        tb_add(host, NWR, 1);
        write_all(host);
        run_job(host, WR2NVM, "t_program_us");
        run_job(host, RESET, "t_load_us");
        show_and_read_all(host);
    }
    if (tb_drives(host, GB_G1632_TEMPERATURE)) {
        tb_add(host, WRITE, CONTROL, HOT_EN | OUT_EN);
        tb_add(host, TEMPERATURE, 160);
        tb_add(host, WRITE, CONTROL, OUT_EN);
        tb_add(host, TEMPERATURE, 25);
    }
}

TB_STIMULUS(g1632, verbs, .compose = compose, .play = play, .option = "cold=1",
            .assumptions = {{"out vcom",
                             "that a byte takes effect as it is acknowledged, that the "
                             "NVM ships as 0, and the times t_load_us and t_program_us"},
                            {"sda", "that the index advances with each byte, and the times "
                                    "t_load_us, t_program_us and t_access_us"}})
