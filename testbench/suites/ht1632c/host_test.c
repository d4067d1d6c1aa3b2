/* The host against models and devices. The bench checks each bit on the pins and each answer. */
#include "host_bench.h"
#include "suites/runner/outcome.h"

#define CASCADE .design = "ht1632c_host_20mhz", .second_design = "ht1632c_fast"
#define AWKWARD .design = "ht1632c_host_27mhz", .second_design = "ht1632c_27mhz"

/* The datasheet's times in whole clocks, rounded up. */
static const struct {
    const char *design;
    uint32_t wr_half, rd_low, rd_high, cs_set_up, cs_high;
} hosts[] = {
    {"ht1632c_host_20mhz", 10, 20, 20, 4, 5},
    {"ht1632c_host_27mhz", 14, 27, 27, 6, 7},
    {"ht1632c_host_12mhz", 6, 12, 12, 3, 3},
    {"ht1632c_host_1mhz", 1, 1, 4, 1, 1},
};

static const char *state_of(tb_rig *rig, int chip)
{
    tb_do0(rig, HOST_FINISH);
    return gb_state(rig->sockets[chip]->model);
}

TB_TEST(host_sends_the_start_up_sequence, TB_EITHER, .cases = 4)
{
    tb_rig *rig = open_host(.design = hosts[tb_case].design);
    for (int chip = 0; chip < rig->socket_count; chip++) {
        tb_assert_contains(state_of(rig, chip), "\"sys_en\": true, \"led_on\": true");
        tb_assert_contains(state_of(rig, chip),
                           tb_case % 2 ? "\"p_mos\": true" : "\"p_mos\": false");
        tb_assert_contains(state_of(rig, chip), chip && tb_case == 0 ? "slave" : "rc_master");
    }
}

/* Two transfers back to back, from the first CS fall to the last CS rise. */
static uint64_t clocks_for_two(tb_rig *rig, tb_op op)
{
    tb_do0(rig, HOST_FINISH);
    tb_do(rig, HOST_WAIT, 10);
    uint64_t start = rig->cycle + 2;
    tb_run_op(rig, op);
    tb_run_op(rig, op);
    tb_do0(rig, HOST_FINISH);
    return rig->cycle - start;
}

TB_TEST(host_runs_the_bus_at_the_fastest_legal_rate, TB_EITHER, .cases = 4)
{
    uint32_t wr = 2 * hosts[tb_case].wr_half, rd = hosts[tb_case].rd_low + hosts[tb_case].rd_high;
    uint32_t set_up = hosts[tb_case].cs_set_up, release = set_up;
    uint32_t gap = hosts[tb_case].cs_high < 2 ? 2 : hosts[tb_case].cs_high;
    tb_rig *rig = open_host(.design = hosts[tb_case].design);
    uint64_t commands = clocks_for_two(rig, (tb_op){HOST_COMMANDS, {1, 0xA7A3, 2}});
    uint64_t writes = clocks_for_two(rig, (tb_op){HOST_WRITE, {1, 0x2A, 0x6C39, 4}});
    ck_assert_uint_eq(commands, 2 * (set_up + 21 * wr) + gap);
    ck_assert_uint_eq(writes, 2 * (set_up + 26 * wr) + gap);
    if (tb_case < 3)
        ck_assert_int_le(tb_result(rig, "t_wr")->max, GB_NS(520));

    uint64_t reads = clocks_for_two(rig, (tb_op){HOST_READ, {1, 0x2A, 2}});
    uint64_t changes = clocks_for_two(rig, (tb_op){HOST_MODIFY, {1, 0x2A, 0xF1F8, 2}});
    ck_assert_uint_eq(reads, 2 * (set_up + 10 * wr + release + 8 * rd) + gap);
    uint32_t turn = hosts[tb_case].wr_half == 1; /* a clock for the chip to let go of DATA */
    ck_assert_uint_eq(changes, 2 * (set_up + 18 * wr + 2 * (release + turn) + 8 * rd) + gap);
    ck_assert_int_eq(tb_verdict(rig), GB_PASS);
}

TB_TEST(host_drives_each_chip_through_its_own_select, TB_EITHER, .cases = 2, .icarus_cases = 1)
{
    tb_rig *rig = tb_case ? open_host(CASCADE) : open_host(.design = "ht1632c_host_20mhz");
    tb_do(rig, HOST_WRITE, 7, 0, 0x999, 3);
    for (uint32_t chip = 0; chip < 3; chip++)
        tb_do(rig, HOST_WRITE, 1 << chip, chip, 0xA + chip, 1);
    tb_do(rig, HOST_MODIFY, 6, 0, 0x0430F6, 3); /* toggle, mask and replace, in chip 1 alone */
    for (uint32_t chip = 0; chip < 3; chip++)
        tb_do(rig, HOST_READ, 1 << chip, 0, 3);
    tb_assert_contains(state_of(rig, 0), "\"ram\": \"A990");
    tb_assert_contains(state_of(rig, 1), "\"ram\": \"F340");
    tb_assert_contains(state_of(rig, 2), "\"ram\": \"99C0");
}

TB_TEST(host_holds_a_request_that_comes_at_any_clock_of_the_cs_gap, TB_VERILATOR)
{
    tb_rig *rig = open_host(.design = hosts[0].design);
    for (uint32_t clocks = 0; clocks <= hosts[0].cs_high; clocks++)
        for (uint32_t address = 0; address <= 0x3F; address += 0x15) {
            tb_do0(rig, HOST_FINISH);
            tb_do(rig, HOST_WAIT, clocks);
            tb_do(rig, HOST_WRITE, 1, address, 0xA + clocks, 1);
        }
    tb_assert_contains(state_of(rig, 0), "\"ram\": \"F00000000000000000000F0");
}

TB_TEST(cascade_of_a_master_and_two_slaves_stays_in_step, TB_EITHER)
{
    tb_rig *rig = open_host(CASCADE);
    tb_do(rig, HOST_WRITE, 7, 0, 0x81, 2);
    tb_do(rig, HOST_IN_STEP, 4, 6000);
}

TB_TEST(cascade_shows_three_pictures_on_either_clock, TB_VERILATOR)
{
    tb_rig *rig = open_host(CASCADE);
    for (uint32_t chip = 0; chip < 3; chip++) {
        tb_do(rig, HOST_WRITE, 1 << chip, 0, 0x1632 + chip, 64);
        tb_do(rig, HOST_COMMANDS, 1 << chip, PWM + 5 * chip, 1);
    }
    tb_do0(rig, HOST_WATCH);
    tb_do(rig, HOST_IN_STEP, 4, 3 * 5500);

    /* The change of clock upsets the master's count, and the next SYNC mends that. */
    tb_do(rig, HOST_CLOCK, 5);
    tb_do(rig, HOST_COMMANDS, 1, EXT_MASTER, 1);
    tb_do(rig, HOST_WAIT, 11 * FRAME);
    tb_do(rig, HOST_IN_STEP, 0, 11 * FRAME);
}

static void any_host_operation(tb_rig *rig)
{
    static const uint8_t codes[] = {LED_OFF, LED_ON, BLINK_ON, BLINK_OFF, SYS_DIS, SYS_EN};
    uint32_t chips = tb_random(8), address = tb_random(128), count = tb_random_between(1, 4);
    uint32_t data = tb_random(UINT32_MAX), code = codes[tb_random(GB_COUNT(codes))];
    switch (tb_random(16)) {
    case 0:
        tb_do(rig, HOST_WAIT, data % 400);
        tb_do0(rig, tb_random(2) ? HOST_RESET : HOST_FINISH);
        break;
    case 1:
        tb_do(rig, HOST_DAWDLE, count > 2 ? data % 600 : 0);
        break;
    case 2:
    case 3: /* 0x40 and up: PWM, or no command */
        tb_do(rig, HOST_COMMANDS, chips,
              (0x40 + data % 0xC0) << 16 | (PWM + address % 32) << 8 | code, count % 3 + 1);
        break;
    case 4:
    case 5:
    case 6:
        tb_do(rig, HOST_READ, chips, address, count);
        break;
    case 7:
    case 8:
    case 9:
        tb_do(rig, HOST_MODIFY, chips, address, data, count);
        break;
    default:
        tb_do(rig, HOST_WRITE, chips, address, data, 2 * count);
        if (data % 2)
            tb_do(rig, HOST_MODIFY, chips, address, tb_random(UINT32_MAX), count);
    }
}

static void random_words(tb_setup setup, int operations)
{
    setup.bench = &ht1632c_host;
    setup.allow = "blank address_wrap address_range unknown_command";
    tb_rig *rig = tb_open(setup);
    tb_do(rig, HOST_WRITE, 7, 0, tb_random(UINT32_MAX), 8);
    tb_do(rig, HOST_MODIFY, 7, 0, tb_random(UINT32_MAX), 4);
    while (operations--)
        any_host_operation(rig);
}

TB_TEST(host_random_words_to_the_model, TB_EITHER, .cases = 6, .icarus_cases = 1)
{
    random_words((tb_setup){.design = hosts[tb_case < 2 ? 0 : tb_case - 2].design},
                 tb_case ? 150 : 20);
}

TB_TEST(host_random_words_to_the_device, TB_BOTH, .cases = 3, .icarus_cases = 1)
{
    random_words(tb_case < 2 ? (tb_setup){AWKWARD} : (tb_setup){CASCADE}, tb_case ? 80 : 4);
}

// clang-format off
static const char *const picture[16] = {
    "........................",
    ".#..#.#####....##...##..",
    ".#..#...#.....####.####.",
    ".####...#.....#########.",
    ".#..#...#......#######..",
    ".#..#...#.......#####...",
    ".#..#...#........###....",
    "..................#.....",
    "........................",
    "..#...##..###..###...##.",
    ".##..#.......#....#.#...",
    "..#..###...##....#..#...",
    "..#..#..#....#..#...#...",
    "..#..#..#....#.#....#...",
    ".###..##..###..####..##.",
    "........................",
};
// clang-format on

static uint32_t two_rows_of_the_picture(int first_row)
{
    uint32_t dots = 0;
    for (int bit = 0; bit < 32; bit++)
        dots |= (uint32_t)(picture[bit % 16][first_row + bit / 16] == '#') << bit;
    return dots;
}

TB_TEST(showcase, TB_EITHER)
{
    tb_rig *rig = open_host(AWKWARD, .showcase = true);
    tb_do(rig, HOST_COMMANDS, 1, PWM + 13, 1);
    for (int row = 0; row < 24; row += 2)
        tb_do(rig, HOST_WRITE, 1, 4 * row, two_rows_of_the_picture(row), 8);
    tb_do(rig, HOST_READ, 1, 4, 4);
    tb_do(rig, HOST_MODIFY, 1, 4, 0xF0F0, 2);
    tb_do0(rig, HOST_WATCH);

    const char *text = gb_display_text(tb_model(rig));
    for (size_t common = 0; common < 16; common++)
        ck_assert_mem_eq(text + 25 * common, picture[common], 24);
}
