/* The program that runs the suites, given a test program that misbehaves. */
#include "tests/project/user.h"

#define VERIFY "\"$ROOT/build/programs/verify\" -o . "

/* It has the tests a to d, which are run from the last. `fault` is a branch of a shell's `case`. */
static void write_program(const char *fault, const char *at_the_end)
{
    char script[600];
    snprintf(script, sizeof script,
             "#!/bin/sh\n"
             "for word; do export \"$word\"; done\n"
             "echo loaded >>loads\n"
             "printf 'test\\t1\\t%%s\\n' a b c d >>\"$records\"\n"
             "while echo >&3 && read -r test <&3; do\n"
             "    echo \"running $test\"\n"
             "    case $test in %s esac\n"
             "    printf 'case\\t0\\tpass\\t\\n' >>\"$records\"\n"
             "done\n%s\n",
             fault, at_the_end);
    passes("mkdir toy");
    write_file("toy/model", script);
    passes("chmod +x toy/model");
}

TB_TEST(a_program_is_loaded_once_for_each_core_at_most, TB_MODEL, .cases = 2)
{
    write_program("", "");
    passes(VERIFY "-j %d toy/model && cat loads", tb_case + 1);
    says("^100%%: Checks: 4, Failures: 0, Errors: 0$");
    ck_assert_int_eq(lines_like("^loaded$"), tb_case + 1);
}

TB_TEST(a_test_with_no_result_fails_alone_and_shows_its_own_output, TB_MODEL, .cases = 2)
{
    write_program(tb_case ? "c) kill -KILL $$;;" : "c) continue;;", "");
    exits(1, VERIFY "-j 1 toy/model");
    says("^FAIL toy/c ");
    says("the test program gave no result");
    says("^  . running c$");
    ck_assert_int_eq(lines_like("running"), 1);
    says("^75%%: Checks: 4, Failures: 0, Errors: 1$");
}

TB_TEST(a_bad_exit_after_the_last_test_fails_the_run, TB_MODEL)
{
    write_program("", "echo leaked; exit 1");
    exits(1, VERIFY "-j 1 toy/model");
    says("did not exit cleanly");
    says("^  . leaked$");
}

TB_TEST(a_program_that_cannot_start_is_named_with_its_message, TB_MODEL)
{
    exits(2, "mkdir toy && printf '#!/bin/sh\\necho no library\\nexit 1\\n' >toy/model && "
             "chmod +x toy/model && " VERIFY "toy/model");
    says("^  . no library$");
    says("^toy/model did not list its tests");
}
