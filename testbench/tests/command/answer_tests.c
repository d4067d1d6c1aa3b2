/* Each row of the answers.tsv files under $SAMPLES is a case: file, chip, options, answer, reason.
 */
#include "tests/command/shell.h"

#include <limits.h>

enum { FILE_NAME, CHIP, OPTIONS, ANSWER, FIELDS };

typedef struct {
    char line[2048];
    const char *fields[FIELDS];
} row;

/* Loads row `wanted`, and returns how many rows there are up to it. The heading is no row. */
static int load_row(const char *folder, int wanted, row *found)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/%s/answers.tsv", getenv("SAMPLES") ? getenv("SAMPLES") : "",
             folder);
    FILE *file = fopen(path, "r");
    int rows = -1;
    while (file && rows <= wanted && fgets(found->line, sizeof found->line, file))
        rows += strchr(found->line, '\t') != NULL;
    char *rest = found->line;
    for (int i = 0; i < FIELDS; i++)
        found->fields[i] = rest ? strsep(&rest, "\t\r\n") : "";
    if (file)
        fclose(file);
    return rows > 0 ? rows : 0;
}

/* `rule` may be NULL for any. */
static bool has_finding(json_t *report, const char *rule, bool only_errors)
{
    json_t *findings = json_object_get(report, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const char *name, *severity;
        json_unpack(json_array_get(findings, i), "{ss ss}", "rule", &name, "severity", &severity);
        if ((!rule || !strcmp(name, rule)) && (!only_errors || !strcmp(severity, "error")))
            return true;
    }
    return false;
}

static bool has_changes(json_t *signals, const char *counts)
{
    for (; counts && *counts; counts += strspn(counts, ",")) {
        size_t length = strcspn(counts, "=");
        char *past;
        json_int_t wanted = strtoll(counts + length + 1, &past, 10), changes = -1;
        for (size_t i = 0; i < json_array_size(signals); i++) {
            json_t *signal = json_array_get(signals, i);
            const char *name = json_string_value(json_object_get(signal, "name"));
            const char *own =
                strlen(name) > length && strrchr(name, '.') ? strrchr(name, '.') + 1 : name;
            if (strlen(own) == length && !strncmp(own, counts, length))
                changes = json_integer_value(json_object_get(signal, "changes"));
        }
        if (changes != wanted)
            return false;
        counts = past;
    }
    return json_array_size(signals) > 0;
}

typedef struct {
    int status;
    json_t *report;
    const char *text, *message; /* standard output and standard error of the plain run */
} reply;

static bool is_kind(const char *answer, const char *kind)
{
    return strcspn(answer, ":") == strlen(kind) && !strncmp(answer, kind, strlen(kind));
}

static bool holds(const char *answer, reply got)
{
    const char *detail = strchr(answer, ':') ? strchr(answer, ':') + 1 : NULL;
    if (is_kind(answer, "clean") || is_kind(answer, "pass"))
        return got.status == 0 &&
               (is_kind(answer, "pass") || !has_finding(got.report, NULL, false));
    if (is_kind(answer, "finding"))
        return has_finding(got.report, detail, false);
    if (is_kind(answer, "fail"))
        return got.status == 1 && has_finding(got.report, detail, true);
    if (is_kind(answer, "unjudged"))
        return got.status == 2 && strstr(got.message, detail ? detail : "glassbench: ");
    if (is_kind(answer, "not-pass"))
        return got.status == 1 || got.status == 2;
    if (is_kind(answer, "no"))
        return got.status < 2 && !has_finding(got.report, detail, true);
    if (is_kind(answer, "says"))
        return got.status == 1 && detail && strstr(got.text, detail);
    if (is_kind(answer, "read") || is_kind(answer, "changes"))
        return got.status == 0 && has_changes(json_object_get(got.report, "signals"), detail);
    return false;
}

/* Returns NULL if the answer holds, and otherwise what the command said. */
static const char *try_answer(const char *command, const char *answer)
{
    static char text[1 << 16];
    char script[4096];
    snprintf(script, sizeof script,
             "run() { %s \"$@\"; }; s=0; run >text 2>message || s=$?; run --json >json 2>/dev/null "
             "|| true; echo $s",
             command);
    reply got = {.status = (int)strtol(shell(0, script), NULL, 10), .text = text};
    got.report = json_load_file("json", 0, NULL);
    snprintf(text, sizeof text, "%s", shell(0, "cat text"));
    got.message = shell(0, "cat message");
    bool held = got.status <= 2 && holds(answer, got);
    json_decref(got.report);
    return held ? NULL : shell(0, "cat message text");
}

static void run_row(const char *folder)
{
    row given;
    char command[3072];
    const char *samples = getenv("SAMPLES");
    if (!samples || !*samples)
        tb_skip("SAMPLES is not set");
    ck_assert_msg(load_row(folder, tb_case, &given) > tb_case,
                  "$SAMPLES/%s/answers.tsv has no rows", folder);
    const char *const *field = given.fields;
    snprintf(command, sizeof command, "glassbench %s %s \"$SAMPLES/%s/%s\" %s",
             *field[CHIP] ? "check --chip" : "signals", field[CHIP], folder, field[FILE_NAME],
             field[OPTIONS]);
    const char *said = try_answer(command, field[ANSWER]);
    ck_assert_msg(!said, "%s: expected %s, and got\n%.1500s", field[FILE_NAME], field[ANSWER],
                  said);
}

static void run_verdict_row(void)
{
    run_row("verdicts");
}

static void run_capture_row(void)
{
    run_row("captures");
}

/* By hand, since only the files know the number of cases. */
__attribute__((constructor)) static void register_rows(void)
{
    static tb_test verdicts = {"sample_verdicts_have_their_answers", run_verdict_row, TB_MODEL};
    static tb_test captures = {"sample_captures_have_their_answers", run_capture_row, TB_MODEL};
    row last = {""};
    verdicts.cases = load_row("verdicts", INT_MAX, &last);
    captures.cases = load_row("captures", INT_MAX, &last);
    tb_register_test(&verdicts);
    tb_register_test(&captures);
}

/* A command, an answer that holds for it, and one that does not. */
static const char *const kinds[][3] = {
    {"led good.vcd", "clean", "finding"},
    {"led fast.vcd --resolution 100ns", "pass", "clean"},
    {"led fast.vcd --resolution 100ns", "finding:t_wr", "fail"},
    {"led fast.vcd", "fail:t_wr", "fail:t_su"},
    {"led fast.vcd", "no:t_su", "no:t_wr"},
    {"led fast.vcd", "says:400 ns", "says:spikes"},
    {"led fast.vcd", "not-pass", "pass"},
    {"led fast.vcd", "finding", "finding:t_cs"},
    {"led fast.vcd", "fail", "unjudged"},
    {"led good.vcd", "pass", "not-pass"},
    {"led good.vcd", "pass", "a kind that is not known"},
    {"led absent.vcd", "unjudged:opened", "unjudged:sample-rate"},
    {"glassbench signals absent.vcd", "unjudged", "read"},
    {"glassbench signals good.vcd", "changes:cs_n=4", "changes:cs_n=4,wr_n=1"},
};

TB_TEST(each_kind_of_answer_can_hold_and_fail, TB_MODEL, .cases = GB_COUNT(kinds))
{
    ck_assert_pstr_eq(try_answer(kinds[tb_case][0], kinds[tb_case][1]), NULL);
    ck_assert_ptr_nonnull(try_answer(kinds[tb_case][0], kinds[tb_case][2]));
}
