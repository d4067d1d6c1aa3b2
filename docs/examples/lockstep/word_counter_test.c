/* A lock-step test of your own: word_counter.v must equal the MAX7234's model under this traffic.
 */
#include <check.h>
#include <glassbench/lockstep.h>

static void pulse(gb_lockstep *test, const char *pin, uint32_t active)
{
    gb_lockstep_set(test, pin, active);
    gb_lockstep_wait(test, GB_US(1));
    gb_lockstep_set(test, pin, !active);
    gb_lockstep_wait(test, GB_US(4));
}

START_TEST(words_of_any_length)
{
    static const char *const design[] = {
        "--chip", "max7234", "word_counter.v", "--clock", "sys_clk=12MHz", "--reset", "rst", NULL};
    gb_lockstep *test = gb_lockstep_open(design);
    gb_lockstep_wait(test, GB_US(5));
    for (int bits = 0; bits < 25; bits++) {
        for (int i = 0; i < bits; i++)
            pulse(test, "clk", 1);
        pulse(test, "write_n", 0);
    }
    bool equal = gb_lockstep_finish(test);
    ck_assert_msg(equal, "%s", gb_lockstep_report(test));
    gb_lockstep_close(test);
}
END_TEST

int main(void)
{
    Suite *suite = suite_create("word_counter");
    TCase *cases = tcase_create("lock-step");
    tcase_set_timeout(cases, 300); /* the first run builds the design */
    tcase_add_test(cases, words_of_any_length);
    suite_add_tcase(suite, cases);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_NORMAL);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}
