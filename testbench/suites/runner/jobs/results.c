#include "suites/runner/jobs/results.h"

#include "glassbench/glassbench.h"

#include <stdlib.h>
#include <string.h>

void *allocate(size_t size)
{
    void *memory = calloc(1, size ? size : 1);
    if (!memory) {
        perror("verify");
        exit(2);
    }
    return memory;
}

static const char *field(char **rest)
{
    return *rest ? strsep(rest, "\t") : "";
}

static void set_case(case_result *result, case_outcome outcome, const char *message)
{
    free(result->message);
    result->outcome = outcome;
    result->message = allocate(strlen(message) + 1);
    for (size_t i = 0; message[i]; i++)
        result->message[i] = (char)(message[i] == '\v' ? '\n' : message[i]);
}

static void read_case(job *job, bool skipped, char *rest)
{
    long index = strtol(field(&rest), NULL, 10);
    if (index < 0 || index >= job->case_count)
        return;
    case_result *result = &job->cases[index];
    const char *word = skipped ? "" : field(&rest);
    if (skipped)
        set_case(result, CASE_SKIPPED, rest ? rest : "");
    else if (strcmp(word, "pass") != 0)
        set_case(result, strcmp(word, "fail") == 0 ? CASE_FAILED : CASE_ERROR, rest ? rest : "");
    else if (result->outcome != CASE_SKIPPED)
        set_case(result, CASE_PASSED, "");
}

static void add_name(name_set *set, const char *name)
{
    int i = 0;
    while (i < set->count && strncmp(set->names[i], name, sizeof *set->names - 1) != 0)
        i++;
    if (i == set->count && i < MOST_NAMES)
        snprintf(set->names[set->count++], sizeof *set->names, "%s", name);
}

static void read_rule(program *program, char *rest)
{
    const gb_chip *chip = gb_find_chip(field(&rest));
    const char *name = field(&rest);
    /* A board holds other chips too. */
    if (!chip || strcmp(gb_traits_of(chip)->family, program->suite) != 0)
        return;
    add_name(&program->rules, name);
    if (rest && strchr(rest, '1'))
        add_name(&program->exercised, name);
}

/* Chips of one family share their rules' names, and so a margin. */
static void read_margin(program *program, char *rest)
{
    const gb_chip *chip = gb_find_chip(field(&rest));
    int rule = chip ? gb_find_rule(chip, field(&rest)) : -1, at = 0;
    if (rule < 0)
        return;
    while (at < program->margin_count &&
           strcmp(program->margins[at].rule->name, chip->rules[rule].name) != 0)
        at++;
    int64_t least = strtoll(field(&rest), NULL, 10), most = strtoll(field(&rest), NULL, 10);
    if (at == GB_MAX_RULES)
        return;
    gb_result *margin = &program->margins[at];
    if (at == program->margin_count)
        program->margins[program->margin_count++] =
            (gb_result){.rule = &chip->rules[rule], .min = least, .max = most};
    margin->min = least < margin->min ? least : margin->min;
    margin->max = most > margin->max ? most : margin->max;
    margin->count += *field(&rest) == '1';
}

static void read_clocks(program *program, char *rest)
{
    program->compared += strtoull(field(&rest), NULL, 10);
    program->monitored += strtoull(field(&rest), NULL, 10);
}

int failed_cases(const job *job)
{
    int count = 0;
    for (int i = 0; i < job->case_count; i++)
        count += job->cases[i].outcome < CASE_PASSED;
    return count;
}

void read_results(job *job, const char *records, bool exited_well, FILE *log)
{
    program *program = job->program;
    job->cases = allocate((size_t)job->case_count * sizeof *job->cases);
    for (int i = 0; i < job->case_count; i++)
        set_case(&job->cases[i], CASE_ERROR, "  the test program gave no result");

    FILE *file = fopen(records, "r");
    char *line = NULL;
    for (size_t size; file && getline(&line, &size, file) > 0;) {
        fprintf(log, "%s\t%s\t%s\t%s", program->suite, program->simulator, job->name, line);
        line[strcspn(line, "\n")] = '\0';
        char *rest = line;
        const char *kind = field(&rest);
        if (strcmp(kind, "case") == 0 || strcmp(kind, "skip") == 0)
            read_case(job, *kind == 's', rest);
        else if (strcmp(kind, "clocks") == 0)
            read_clocks(program, rest);
        else if (strcmp(kind, "design") == 0)
            add_name(&program->designs, field(&rest));
        else if (strcmp(kind, "rule") == 0)
            read_rule(program, rest);
        else if (strcmp(kind, "margin") == 0)
            read_margin(program, rest);
    }
    free(line);
    if (file)
        fclose(file);

    if (!exited_well && !failed_cases(job))
        set_case(&job->cases[0], CASE_ERROR, "  the test program did not exit cleanly");
    for (int i = 0; i < job->case_count; i++)
        program->counts[job->cases[i].outcome]++;
}
