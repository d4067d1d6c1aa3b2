#include "engine/replay.h"
#include "engine/shrink.h"
#include "suites/runner/pin_bench.h"
#include "suites/runner/test.h"

#include <unistd.h>

#define HEAD "glassbench-replay 1\nbench tb_pin_bench\n"

static bool read_text(const char *text, tb_replay *replay, gb_error *error)
{
    char path[] = "/tmp/glassbench-replay-XXXXXX";
    int file = mkstemp(path);
    ck_assert(write(file, text, strlen(text)) == (ssize_t)strlen(text) && close(file) == 0);
    bool read = tb_read_replay(path, replay, error);
    remove(path);
    return read;
}

/* This text is version 1 of the format, which every release must read. */
TB_TEST(a_version_1_replay_file_opens_whole, TB_MODEL)
{
    tb_replay replay = {0};
    gb_error error;
    bool read = read_text("\xEF\xBB\xBF# a note\r\n" HEAD "design one\nsecond_design two\n"
                          "chip a070vw04 \r\noptions a=1 b=2\nexpect t_h\rallow t_v t_ve\n"
                          "clock_hz 27000000\nraces 1\nfights 0\n\n"
                          "do set 1 0xFF  # pin 1\n\tdo wait 5 4294967295\nend",
                          &replay, &error);
    ck_assert_msg(read, "%s", error.text);
    const tb_setup *setup = &replay.setup;
    ck_assert(setup->bench == &tb_pin_bench && setup->clock_hz == 27000000);
    ck_assert(setup->races && !setup->fights);
    char texts[80];
    snprintf(texts, sizeof texts, "%s|%s|%s|%s|%s|%s", setup->design, setup->second_design,
             setup->chip, setup->options, setup->expect, setup->allow);
    ck_assert_str_eq(texts, "one|two|a070vw04|a=1 b=2|t_h|t_v t_ve");
    const tb_op wanted[] = {{TB_SET, {1, 255}}, {TB_WAIT, {5, UINT32_MAX}}};
    ck_assert_uint_eq(replay.count, 2);
    ck_assert(replay.ops && memcmp(replay.ops, wanted, sizeof wanted) == 0);
    tb_free_replay(&replay);
}

TB_TEST(a_bad_replay_file_is_refused_with_its_line, TB_MODEL, .cases = 12)
{
    static const char *const rows[][2] = {
        {"", "is cut short"},
        {"hello\n", ":1: a replay file starts with"},
        {"glassbench-replay 2\n", ":1: this release reads version 1, not '2'"},
        {"glassbench-replay 1\nbench none\n", ":2: this CHIP has no bench 'none'"},
        {"glassbench-replay 1\ndo set 1 1\n", ":2: an operation comes before the bench"},
        {HEAD "do set 1 1\n", "is cut short"},
        {HEAD "do jump\nend\n", ":3: tb_pin_bench has no operation 'jump'"},
        {HEAD "do set 1\nend\n", ":3: set takes 2 numbers"},
        {HEAD "do set 1 1 1\nend\n", ":3: set takes 2 numbers"},
        {HEAD "do set 33 1\nend\n", ":3: '33' is not a number from 0 to 32"},
        {HEAD "colour red\nend\n", ":3: 'colour' is unknown"},
        {HEAD "end\ndo set 1 1\n", ":4: text follows"},
    };
    tb_replay replay = {0};
    gb_error error;
    ck_assert(!read_text(rows[tb_case][0], &replay, &error));
    tb_assert_contains(error.text, rows[tb_case][1]);
    tb_free_replay(&replay);
}

static int trials_left;

/* Fails while 7 comes before 300, and 150 is there too. */
static tb_trial needs_three(const tb_op *ops, size_t count)
{
    int seen = 0;
    if (trials_left-- <= 0)
        return TB_OUT_OF_BUDGET;
    for (size_t i = 0; i < count; i++)
        seen += ops[i].verb == 7 || ops[i].verb == 150 || ops[i].verb == 300;
    return seen == 3 ? TB_STILL_FAILS : TB_PASSES;
}

TB_TEST(shrinking_keeps_only_what_the_failure_needs, TB_MODEL, .cases = 2)
{
    static tb_op ops[412];
    for (int i = 0; i < GB_COUNT(ops); i++)
        ops[i].verb = i;
    trials_left = tb_case ? 10 : 200;
    size_t count = tb_shrink(ops, GB_COUNT(ops), needs_three);
    trials_left = 1;
    ck_assert_int_eq(needs_three(ops, count), TB_STILL_FAILS);
    if (tb_case)
        ck_assert(count > 3 && count < 412);
    else
        ck_assert(count == 3 && ops[0].verb == 7 && ops[1].verb == 150 && ops[2].verb == 300);
}
