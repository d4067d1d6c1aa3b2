/* A test program: lists its tests, or runs one of them under Check.
 *
 *     PROGRAM [suite=NAME] [test=NAME] [seed=N] [replay=FILE] [waves=full|test] [scratch=FOLDER]
 *             [case=N] [records=FILE] [alone=1] [brief=1] [serve=1]
 *
 * With serve=1 it lists them, and then runs each test that is named by a line on TB_SERVING_FD. It
 * answers there with one byte after the list, and after each test. */
#include "suites/runner/run.h"

#include "engine/replay.h"
#include "simulators/sim.h"
#include "suites/runner/coverage.h"
#include "suites/runner/random.h"
#include "suites/runner/rigs.h"
#include "suites/runner/test.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Only a guard against a hang: no test is timed. */
enum { TIMEOUT_SECONDS = 900 };

tb_run_settings tb_run;
int tb_case;

static tb_test *tests;
static const tb_test *chosen;
static FILE *records, *requests;
static jmp_buf skipping;

void tb_register_test(tb_test *test)
{
    tb_test **end = &tests;
    while (*end)
        end = &(*end)->next;
    *end = test;
}

static void put_record(const char *format, va_list arguments)
{
    vfprintf(records, format, arguments);
    fputc('\n', records);
}

void tb_record(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_record(format, arguments);
    va_end(arguments);
    fflush(records);
}

void tb_hold_record(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_record(format, arguments);
    va_end(arguments);
}

void tb_send_records(void)
{
    fflush(records);
}

void tb_skip(const char *reason)
{
    tb_record("skip\t%d\t%s", tb_case, reason);
    longjmp(skipping, 1);
}

bool tb_on_icarus(void)
{
    return tb_sim_is_slow;
}

static int cases_here(const tb_test *test)
{
    bool icarus = tb_on_icarus(), model = strcmp(tb_sim_name, "model") == 0;
    if (test->where == TB_ICARUS)
        return icarus;
    if (test->where == TB_BENCHMARK)
        return !icarus && !model && getenv("TB_BENCHMARK");
    if ((test->where == TB_MODEL) != model || (test->where == TB_VERILATOR && icarus))
        return 0;
    if (test->where == TB_EITHER && icarus && !tb_run.alone)
        return 0;
    if (icarus && test->icarus_cases)
        return test->icarus_cases;
    return test->cases ? test->cases : 1;
}

START_TEST(run_case)
{
    /* Otherwise a case that outlives its program would keep the driver waiting. */
    if (requests)
        fclose(requests);
    tb_case = _i;
    tb_seed_random(tb_run.seed, chosen->name, _i);
    tb_prepare_rigs();
    if (setjmp(skipping))
        return;
    chosen->body();
    tb_close_open_rig();
    ck_assert_msg(chosen->where == TB_MODEL || chosen->where > TB_VERILATOR ||
                      tb_clocks_so_far() > 0,
                  "the test compared no clock");
}
END_TEST

static void record_result(int index, TestResult *result)
{
    static const char *const outcomes[] = {
        [CK_PASS] = "pass", [CK_FAILURE] = "fail", [CK_ERROR] = "error"};
    const char *message = tr_rtype(result) == CK_PASS ? "" : tr_msg(result);
    fprintf(records, "case\t%d\t%s\t", index, outcomes[tr_rtype(result)]);
    /* The harness's own reports are indented, and need no line of C to explain them. */
    if (*message && *message != ' ')
        fprintf(records, "  %s:%d: ", tr_lfile(result), tr_lno(result));
    for (const char *c = message; *c; c++)
        fputc(*c == '\n' ? '\v' : *c, records);
    tb_record("%s", "");
}

/* Runs every case, unless `only` gives the number of one. */
static int run_test(const tb_test *test, const char *only)
{
    int first = only ? (int)strtol(only, NULL, 10) : 0;
    if (first < 0 || first >= cases_here(test)) {
        fprintf(stderr, "%s has no case %d\n", test->name, first);
        return EXIT_FAILURE;
    }
    if (!chosen)
        tb_record_verbs();
    chosen = test;
    tb_run.test = test->name;
    TCase *cases = tcase_create(test->name);
    tcase_set_timeout(cases, TIMEOUT_SECONDS);
    tcase_add_loop_test(cases, run_case, first, only ? first + 1 : cases_here(test));
    Suite *suite = suite_create(tb_run.suite);
    suite_add_tcase(suite, cases);

    SRunner *runner = srunner_create(suite);
    srunner_set_fork_status(runner, CK_FORK);
    srunner_run(runner, tb_run.suite, test->name, CK_SILENT);
    TestResult **results = srunner_results(runner);
    for (int i = 0; i < srunner_ntests_run(runner); i++)
        record_result(first + i, results[i]);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    free(results);
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run_named(const char *name, const char *only)
{
    for (const tb_test *test = tests; test; test = test->next)
        if (cases_here(test) && strcmp(test->name, name) == 0)
            return run_test(test, only);
    fprintf(stderr, "there is no test %s on %s\n", name, tb_sim_name);
    return EXIT_FAILURE;
}

static int serve(void)
{
    requests = fdopen(TB_SERVING_FD, "r");
    if (!requests) {
        perror("serve=1");
        return EXIT_FAILURE;
    }
    char name[256];
    while (write(TB_SERVING_FD, "\n", 1) == 1 && fgets(name, sizeof name, requests)) {
        name[strcspn(name, "\n")] = '\0';
        run_named(name, NULL);
    }
    return EXIT_SUCCESS;
}

static const char *argument(int argc, char **argv, const char *key, const char *otherwise)
{
    size_t length = strlen(key);
    for (int i = 1; i < argc; i++)
        if (strncmp(argv[i], key, length) == 0 && argv[i][length] == '=')
            return argv[i] + length + 1;
    return otherwise;
}

static void replay_file(void)
{
    tb_run_replay(tb_run.replay);
}

int tb_main(int argc, char **argv)
{
    tb_run = (tb_run_settings){
        .suite = argument(argc, argv, "suite", "glassbench"),
        .test = argument(argc, argv, "test", NULL),
        .seed = (uint32_t)strtoul(argument(argc, argv, "seed", "1"), NULL, 10),
        .replay = argument(argc, argv, "replay", NULL),
        .waves = argument(argc, argv, "waves", ""),
        .scratch = argument(argc, argv, "scratch", NULL),
        .alone = argument(argc, argv, "alone", NULL) != NULL,
        .brief = argument(argc, argv, "brief", NULL) != NULL,
    };
    const char *path = argument(argc, argv, "records", NULL);
    records = path ? fopen(path, "a") : stdout;
    if (!records) {
        perror(path);
        return EXIT_FAILURE;
    }

    static tb_test replay = {.name = "replay", .body = replay_file, .where = TB_BOTH};
    if (tb_run.replay)
        tests = &replay;
    if (tb_run.test)
        return run_named(tb_run.test, argument(argc, argv, "case", NULL));
    for (const tb_test *test = tests; test; test = test->next)
        if (cases_here(test))
            tb_record("test\t%d\t%s", cases_here(test), test->name);
    return argument(argc, argv, "serve", NULL) ? serve() : EXIT_SUCCESS;
}
