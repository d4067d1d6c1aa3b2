/* The device RTL beside the model, at 4 MHz, with a bus at the datasheet's limits. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"

static const struct {
    int part;
    const char *options;
} variants[] = {
    {MAX7232, "variant=a"},
    {MAX7233, "variant=a"},
    {MAX7234, "variant=b"},
    {MAX7232, "variant=b"},
    {MAX7232, "variant=c"},
    {MAX7233, "variant=b"},
    {MAX7234, "variant=a"},
    {MAX7231, "variant=a"},
    {MAX7231, "variant=b"},
    {MAX7231, "variant=c"},
    /* The ten that were sold end here. */
    {MAX7232, "variant=a swap_annunciators=1"},
    {MAX7232, "variant=b swap_annunciators=1"},
    {MAX7232, "variant=c swap_annunciators=1"},
    {MAX7231, "variant=a swap_annunciators=1"},
    {MAX7231, "variant=c swap_annunciators=1"},
    {MAX7233, "variant=b swap_annunciators=1"},
    {MAX7234, "variant=a swap_annunciators=1"},
};

enum { SOLD = 10 };

static void write_every_address(tb_rig *rig, uint32_t round)
{
    const part_facts *part = bus_display(rig)->part;
    for (uint32_t address = 0; address < part->addresses; address++)
        tb_do(rig, BUS_WRITE, address, (round + 5 * address) % part->codes, (round + address) % 4,
              address % 3);
}

TB_TEST(every_code_at_every_address, TB_VERILATOR, .cases = SOLD)
{
    const part_facts *part = &parts[variants[tb_case].part];
    tb_rig *rig = tb_open((tb_setup){&max723x_bus_bench, part->device, .chip = part->chip,
                                     .options = variants[tb_case].options,
                                     .expect = part->serial ? "no_such_digit" : NULL});
    for (uint32_t round = 0; round < part->codes; round++) {
        write_every_address(rig, round);
        tb_do0(rig, BUS_FRAME);
    }
    if (part->serial)
        ck_assert_uint_eq(tb_result(rig, "no_such_digit")->count, part->numeric ? 6 * 16 : 3 * 64);
}

TB_TEST(rms_lights_what_the_latches_hold, TB_EITHER, .cases = GB_COUNT(variants), .icarus_cases = 7)
{
    tb_rig *rig = open_device(variants[tb_case].part, variants[tb_case].options,
                              parts[variants[tb_case].part].serial ? "no_such_digit" : NULL);
    tb_do0(rig, BUS_FRAME);
    ck_assert_uint_eq(bus_display(rig)->lit[0], 0);
    write_every_address(rig, 50);
    tb_do0(rig, BUS_FRAME);
    ck_assert_uint_ne(bus_display(rig)->lit[0], 0);
}

/* Each octal digit is a line, the first on the right, with COM1 as its lowest bit. */
TB_TEST(segments_sit_on_their_lines, TB_EITHER, .cases = 7, .icarus_cases = 2)
{
    static const struct {
        int part;
        const char *options;
        uint32_t code, annunciators, lit;
    } rows[] = {{MAX7232, "variant=a", 4, AN1, 0721},
                {MAX7233, "variant=b", '4' & 63, 0, 0062022},
                {MAX7234, "variant=a", '4' & 63, 0, 0062100},
                {MAX7232, "variant=a", 0xC, AN2, 0057},
                {MAX7232, "variant=b", 0xA, AN2, 0024},
                {MAX7232, "variant=b swap_annunciators=1", 0xA, AN2, 0420},
                {MAX7232, "variant=c", 0xD, AN2, 0047}};
    tb_rig *rig = open_device(rows[tb_case].part, rows[tb_case].options, NULL);
    tb_do(rig, BUS_WRITE, 2, rows[tb_case].code, rows[tb_case].annunciators);
    tb_do0(rig, BUS_FRAME);
    ck_assert_uint_eq(bus_display(rig)->lit[2], rows[tb_case].lit);
}

static uint64_t lines_of(tb_rig *rig, const char *port)
{
    return *tb_port(bus_display(rig)->device, port);
}

TB_TEST(six_phases_repeat_90_times_a_second, TB_VERILATOR)
{
    /* A minus sign lights Y on COM2 alone. The levels are COM1, COM2, COM3, X and Y. */
    static const char *const phases[] = {"31122", "13120", "11322", "02211", "20213", "22011"};
    tb_rig *rig = open_device(MAX7231, "variant=b", NULL);
    gb_time start = rig->now;
    tb_do(rig, BUS_WRITE, 0, 0xA);
    for (uint32_t i = 0; i < 36; i++) {
        /* 5 us after each phase's start, and 5 us before its end. */
        gb_time due = start + (i + 1) / 2 * GB_SECOND / 540 + GB_US(5) - i % 2 * GB_US(10);
        tb_do(rig, BUS_WAIT, (uint32_t)(due - rig->now));
        uint32_t levels = (uint32_t)(lines_of(rig, "com_o") | lines_of(rig, "seg_o") << 6);
        for (int line = 0; line < 5; line++)
            ck_assert_int_eq(levels >> 2 * line & 3, phases[i / 2 % 6][line] - '0');
    }
}

TB_TEST(shutdown_raises_every_line_and_keeps_the_data, TB_EITHER, .cases = PARTS, .icarus_cases = 2)
{
    int part = MAX7234 - tb_case;
    tb_rig *rig = open_device(part, NULL, NULL);
    tb_do(rig, BUS_WRITE, 0, 8);
    tb_do(rig, BUS_SHUTDOWN, 1);
    tb_do(rig, BUS_WRITE, 1, 3);
    tb_do(rig, BUS_WAIT, GB_US(40));
    ck_assert_uint_eq(lines_of(rig, "com_o"), 0x3F);
    ck_assert_uint_eq(lines_of(rig, "seg_o"), GB_BITS(0, parts[part].serial ? 60 : 48));
    tb_do(rig, BUS_SHUTDOWN, 0);
    ck_assert_uint_eq(lines_of(rig, "com_o"), 0x17);
    tb_do0(rig, BUS_FRAME);
    ck_assert(bus_display(rig)->lit[0] && bus_display(rig)->lit[1] && !bus_display(rig)->lit[2]);
}

TB_TEST(short_words_leave_annunciators_off, TB_EITHER)
{
    tb_rig *rig = open_device(MAX7232, NULL, NULL);
    for (uint32_t clocks = 10; clocks >= 8; clocks--) {
        tb_do(rig, BUS_WRITE, 9, 15, AN1 | AN2);
        tb_do(rig, BUS_SHIFT, 10 - clocks, 1, AN1 | AN2, clocks);
    }
    tb_do0(rig, BUS_FRAME);
    tb_assert_state(rig, "\"annunciators\": [3, 2, 0, 0,");
}

TB_TEST(only_the_right_number_of_clocks_writes, TB_EITHER, .cases = 2)
{
    /* By the number of clocks, from 0. */
    static const char *const writes[] = {"........www........www..", ".........w.........w...."};
    const part_facts *part = &parts[tb_case ? MAX7234 : MAX7232];
    tb_rig *rig = tb_open(
        (tb_setup){&max723x_bus_bench, part->device, .chip = part->chip, .expect = "word_dropped"});
    for (uint32_t clocks = 0; writes[tb_case][clocks]; clocks++) {
        tb_do(rig, BUS_WRITE, 3, 1);
        uint64_t warned = tb_result(rig, "word_dropped")->count;
        tb_do(rig, BUS_SHIFT, 3, 2, 0, clocks);
        bool written = writes[tb_case][clocks] == 'w', sound = written && clocks <= 10;
        ck_assert_int_eq(gb_max723x_code(tb_model(rig), 3), written ? 2 : 1);
        ck_assert_uint_eq(tb_result(rig, "word_dropped")->count - warned, clocks && !sound);
    }
}

static void flip_and_wait(tb_rig *rig, int pin, gb_time wait)
{
    tb_do(rig, BUS_FLIP, (uint32_t)(pin - GB_MAX723X_SHUTDOWN), 1);
    tb_do(rig, BUS_WAIT, (uint32_t)wait);
}

TB_TEST(data_accepted_follows_the_count, TB_EITHER, .cases = 2)
{
    static const char *const after_clock[] = {"1111111000111111110001", "11111111011111111101"};
    tb_rig *rig = open_device(tb_case ? MAX7234 : MAX7232, NULL, "lost_data");
    tb_do(rig, BUS_WAIT, GB_US(1));
    for (const char *level = after_clock[tb_case]; *level; level++) {
        flip_and_wait(rig, CLK, GB_US(1));
        ck_assert_uint_eq(lines_of(rig, "accepted_n_o"), (uint64_t)(*level - '0'));
        flip_and_wait(rig, CLK, GB_US(1));
    }
}

TB_TEST(either_select_of_the_max7233_ends_a_write, TB_EITHER)
{
    tb_rig *rig = open_device(MAX7233, NULL, NULL);
    for (uint32_t first_up = 0; first_up < 3; first_up++)
        tb_do(rig, BUS_WRITE, first_up, 1 + first_up, 0, first_up);
    /* One select alone, then one handing over to the other, is another chip's traffic. */
    flip_and_wait(rig, GB_MAX7233_CS1_N, GB_NS(300));
    flip_and_wait(rig, GB_MAX7233_CS1_N, 0);
    flip_and_wait(rig, GB_MAX7233_CS2_N, GB_NS(300));
    flip_and_wait(rig, GB_MAX7233_CS2_N, GB_NS(300));
    tb_assert_text(rig, " CBA\n");
    ck_assert_uint_eq(tb_result(rig, "t_cs")->checks, 3);
}

TB_TEST(a_select_that_is_low_at_power_on_writes_as_it_rises, TB_EITHER)
{
    tb_rig *rig = open_device(MAX7231, NULL, NULL);
    flip_and_wait(rig, GB_MAX7231_BD, 0);
    flip_and_wait(rig, GB_MAX7231_CS_N, GB_US(1));
    tb_do0(rig, BUS_POWER);
    tb_do(rig, BUS_WAIT, GB_US(1));
    flip_and_wait(rig, GB_MAX7231_CS_N, GB_US(1));
    ck_assert_int_eq(gb_max723x_code(tb_model(rig), 0), 1);
}

TB_TEST(bus_at_its_limits_works_at_every_phase, TB_EITHER, .cases = PARTS)
{
    static const struct {
        const char *rule;
        int64_t ns;
    } limits[] = {{"t_ds", 350},   {"t_cs", 500}, {"t_ics", 3500}, {"t_cl", 350},
                  {"t_clk", 1000}, {"t_wp", 500}, {"t_cws", 350},  {"t_wll", 4000}};
    const part_facts *part = &parts[tb_case];
    tb_rig *rig = open_device(tb_case, NULL, NULL);
    for (uint32_t i = 0; i < 25; i++) {
        if (part->serial)
            tb_do(rig, BUS_HIGH, i % 2 * 400);
        tb_do(rig, BUS_WRITE, i % part->digits, i, i % 4);
        /* The next word starts 10 ns later in the clock's period than this one did. */
        tb_do(rig, BUS_WAIT,
              i ? (uint32_t)(GB_NS(10) * i + rig->period - rig->now % rig->period) : 0);
    }
    for (int i = 0; i < GB_COUNT(limits); i++)
        if (gb_find_rule(rig->sockets[0]->chip, limits[i].rule) >= 0)
            ck_assert_int_eq(tb_result(rig, limits[i].rule)->min, limits[i].ns * 1000);
    if (!part->serial)
        return;
    ck_assert_uint_gt(slowest_answer(rig, 0), GB_NS(750));
    ck_assert_uint_le(slowest_answer(rig, 0), GB_US(1));
    ck_assert_uint_gt(slowest_answer(rig, 1), GB_NS(750));
    ck_assert_uint_le(slowest_answer(rig, 1), GB_US(3));
}

static const char *random_options(const part_facts *part)
{
    static char options[64];
    snprintf(options, sizeof options, "variant=%c swap_annunciators=%u",
             "abc"[tb_random(part->numeric ? 3 : 2)], tb_random(2));
    return options;
}

TB_TEST(random_traffic, TB_BOTH, .cases = 3 * PARTS, .icarus_cases = PARTS)
{
    const part_facts *part = &parts[tb_case % PARTS];
    tb_rig *rig = open_device(tb_case % PARTS, random_options(part),
                              part->serial ? "blank no_such_digit word_dropped" : "blank");
    for (int i = 0; i < (tb_case < PARTS ? 80 : 1500); i++) {
        uint32_t choice = tb_random(100), address = tb_random(16), code = tb_random(64);
        if (choice < 1)
            tb_do0(rig, BUS_POWER);
        else if (choice < 7)
            tb_do(rig, BUS_SHUTDOWN, choice == 1);
        else if (choice < 9 && part != &parts[MAX7231])
            tb_do0(rig, BUS_FRAME);
        else if (choice < 25)
            tb_do(rig, BUS_WAIT, tb_random(tb_case < PARTS ? GB_US(2) : GB_US(60)));
        else if (choice < 30 && part->serial)
            tb_do(rig, BUS_HIGH, tb_random(401));
        else if (choice < 55 && part->serial)
            tb_do(rig, BUS_SHIFT, address, code, tb_random(4), tb_random(24));
        else
            tb_do(rig, BUS_WRITE, address, code, tb_random(4), tb_random(3));
    }
}

/* Cut-off words, edges that coincide, and power cycles at any point. */
TB_TEST(random_pin_changes, TB_BOTH, .cases = 3 * PARTS, .icarus_cases = PARTS)
{
    const part_facts *part = &parts[tb_case % PARTS];
    tb_rig *rig = tb_open((tb_setup){&max723x_bus_bench, part->device, .chip = part->chip,
                                     .options = random_options(part), .allow = "*", .races = true});
    for (int i = 0; i < (tb_case < PARTS ? 600 : 12000); i++) {
        /* Input 0 is shutdown; then come the serial clock, the data and WRITE. */
        uint32_t input = 1 + tb_random(part->serial && tb_random(8) ? 2 : 5);
        bool shut_down = tb_read(rig->sockets[0], GB_MAX723X_SHUTDOWN);
        tb_do(rig, BUS_FLIP, tb_random(shut_down ? 10 : 300) ? input : 0, tb_random(64));
        if (tb_random(4))
            tb_do(rig, BUS_WAIT, tb_random(GB_NS(600)));
        if (!tb_random(300))
            tb_do0(rig, BUS_POWER);
    }
}
