/* The guides whose code is on the page, followed as a new contributor would. */
#include "tests/project/user.h"

/* Saves the code block that follows the first mention of `path` in the guide. */
static void save_block(const char *guide, const char *path)
{
    passes("mkdir -p \"$(dirname %s)\"\n"
           "awk -v name='`%s`' 'index($0, name) { named = 1 } named && /^```/ { if (inside++) "
           "exit; next } inside' "
           "docs/guides/%s >%s; [ -s %s ]",
           path, path, guide, path, path);
}

TB_TEST(the_lock_step_test_passes_and_can_fail, TB_MODEL)
{
    copy_the_tree();
    save_block("lock-step.md", "testbench/suites/ht1632c/example_test.c");
    passes("make verify CHIP=ht1632c TEST='example*'");
    says("^100%%: Checks: 2,");
    exits(MAKE_FAILED, "sed -i 's/GB_US(1)/GB_NS(400)/' testbench/suites/ht1632c/example_test.c\n"
                       "make verify CHIP=ht1632c TEST='example*'");
    says("error t_wr");
    says("^failed: ht1632c/example_lights_one_led +verilator");
    says("^failed: ht1632c/example_lights_one_led +icarus");
}

TB_TEST(a_new_chip_reaches_verify_the_command_the_manual_and_a_drop_in, TB_MODEL)
{
    static const char *const files[] = {"c_models/include/glassbench/sr8.h",
                                        "c_models/chips/sr8/sr8.c",
                                        "rtl/sr8/sr8_device.v",
                                        "testbench/suites/sr8/designs.txt",
                                        "testbench/suites/sr8/sr8_test.c",
                                        "docs/chips/sr8.md"};
    copy_the_tree();
    for (int i = 0; i < GB_COUNT(files); i++)
        save_block("adding-a-chip.md", files[i]);
    passes("sed -n '/^```sh$/,/^```$/{/^```/!p;}' docs/guides/adding-a-chip.md | sh -e");
    says("^100%%: Checks: 4,");
    says("^PASS sr8: 0 errors, 0 warnings");
    passes("cat README.md docs/chips/sr8.md docs/images/sr8-timing.svg");
    says("docs/chips/sr8.md");
    says("^\\| .t_su. \\| error \\|");
    says(">100 ns \\(at least 100 ns\\)<");

    passes("make -f testbench/make/build.mk checks CHECK=every_way CHIP=sr8");
}
