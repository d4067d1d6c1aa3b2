/* The recorder that attaches to a model. */
#include "glassbench/ht1632c.h"
#include "glassbench/masters.h"
#include "glassbench/vcd.h"
#include "suites/runner/test.h"
#include "support/pins.h"

#include <unistd.h>

enum { CS = GB_HT1632C_CS_N };

/* The changes of the one pin whose code is `"`, the second in the file, as "TIME:LEVEL ...", and
 * the end. */
static void assert_changes(const char *path, const char *wanted)
{
    char line[128], text[256] = "", time[128] = "";
    gb_buffer changes = gb_buffer_on(text, sizeof text);
    FILE *file = fopen(path, "r");
    ck_assert_ptr_nonnull(file);
    while (fscanf(file, "%127s", line) == 1) {
        if (line[0] == '#' && line[1])
            snprintf(time, sizeof time, "%s", line + 1);
        else if (*time && strcmp(line + 1, "\"") == 0)
            gb_append(&changes, "%s:%c ", time, line[0]);
    }
    fclose(file);
    unlink(path);
    gb_append(&changes, "%s", time);
    ck_assert_str_eq(text, wanted);
}

static gb_vcd *record(gb_model *model, char *path)
{
    int descriptor = mkstemp(path);
    ck_assert_int_ge(descriptor, 0);
    close(descriptor);
    gb_vcd *vcd = gb_vcd_record(path, model, NULL);
    ck_assert_ptr_nonnull(vcd);
    return vcd;
}

TB_TEST(a_recorder_follows_its_model_and_may_outlive_it, TB_MODEL, .cases = 2)
{
    char path[] = "/tmp/glassbench-XXXXXX";
    gb_level outputs[GB_MAX_PINS];
    gb_test_clock clock = {gb_create("ht1632c", NULL, NULL), 100};
    gb_vcd *vcd = record(clock.model, path);
    gb_write_pin(&clock, CS, 0);
    gb_foresee(clock.model, 150, gb_idle(gb_chip_of(clock.model)), 160, outputs);
    gb_write_pin(&clock, CS, 1);
    gb_set(clock.model, 200, CS, 0);
    gb_release_pin(&clock, CS);
    gb_wait(&clock, 50);
    if (tb_case)
        gb_destroy(clock.model);
    ck_assert(gb_vcd_close(vcd, GB_NEVER, NULL));
    if (!tb_case) {
        gb_write_pin(&clock, CS, 0);
        gb_destroy(clock.model);
    }
    assert_changes(path, "0:1 100:0 200:1 201:0 300:z 350");
}

TB_TEST(a_recorder_may_start_late_and_end_on_a_change, TB_MODEL)
{
    char path[] = "/tmp/glassbench-XXXXXX";
    gb_test_clock clock = {gb_create("ht1632c", NULL, NULL), 100};
    gb_write_pin(&clock, CS, 0);
    gb_vcd *vcd = record(clock.model, path);
    gb_write_pin(&clock, CS, 1);
    ck_assert(gb_vcd_close(vcd, 500, NULL));
    gb_destroy(clock.model);
    assert_changes(path, "100:0 200:1 500");
    ck_assert_ptr_null(gb_vcd_record(path, NULL, NULL));
}

static void count_word(void *user, gb_time time, gb_level inputs)
{
    (void)inputs;
    *(int *)user += time != GB_NEVER;
}

/* A panel takes most clocks by a short way, which must not hide them. */
TB_TEST(a_listener_hears_every_edge_of_many_clocks, TB_MODEL)
{
    int words = 0;
    uint64_t levels[50];
    gb_model *model = gb_create("a070vw04", NULL, NULL);
    for (int i = 0; i < GB_COUNT(levels); i++)
        levels[i] = gb_idle(gb_chip_of(model)).value;
    gb_clocks clocks = {gb_find_pin(gb_chip_of(model), "dclk"),
                        50,
                        levels,
                        .start = 1,
                        .period = 30000,
                        .fall = 15000,
                        .launch = 15000};
    ck_assert_int_eq(gb_apply_clocks(model, &clocks), GB_OK);
    gb_on_inputs(model, count_word, &words);
    clocks.start += 50 * clocks.period;
    ck_assert_int_eq(gb_apply_clocks(model, &clocks), GB_OK);
    ck_assert_int_eq(words, 1 + 2 * 50);
    gb_destroy(model);
}
