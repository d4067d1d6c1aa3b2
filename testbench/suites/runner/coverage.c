#include "suites/runner/coverage.h"

#include "suites/runner/run.h"
#include "suites/runner/test.h"

#include <inttypes.h>

/* Benches that share a table of verbs are recorded under one name. */
static void record_verb(const tb_verb *table, int verb, bool run)
{
    const tb_bench *bench = tb_benches();
    while (bench && bench->verbs != table)
        bench = bench->next;
    if (bench && table[verb].name)
        tb_hold_record("verb\t%s\t%s\t%d", bench->name, table[verb].name, run);
}

void tb_record_verbs(void)
{
    for (const tb_bench *bench = tb_benches(); bench; bench = bench->next)
        for (int verb = 0; verb < bench->verb_count; verb++)
            record_verb(bench->verbs, verb, false);
    tb_send_records();
}

static void record_verbs_run(const tb_rig *rig)
{
    const tb_bench *bench = rig->setup.bench;
    for (int verb = 0; verb < bench->verb_count; verb++) {
        size_t op = 0;
        while (op < rig->op_count && rig->ops[op].verb != verb)
            op++;
        if (op < rig->op_count)
            record_verb(bench->verbs, verb, true);
    }
}

/* Returns whether the chip measured anything. */
static bool record_rules(gb_model *model, const char *options)
{
    const gb_chip *chip = gb_chip_of(model);
    bool checked = false;
    for (int rule = 0; rule < chip->rule_count; rule++) {
        const gb_result *result = gb_result_of(model, rule);
        checked |= result->checks && result->rule->unit != GB_NO_UNIT;
        tb_hold_record("rule\t%s\t%s\t%d\t%d", chip->name, result->rule->name,
                       result->checks && !result->count, result->count > 0);
        if (result->checks && result->rule->unit != GB_NO_UNIT &&
            strcmp(tb_run.test, "showcase") == 0)
            tb_hold_record("margin\t%s\t%s\t%" PRId64 "\t%" PRId64 "\t%d", chip->name,
                           result->rule->name, result->min, result->max, result->count > 0);
    }
    if (checked)
        tb_hold_record("options\t%s\t%s", chip->name, options);
    return checked;
}

gb_verdict tb_judge(gb_model *model, const char *options)
{
    gb_verdict verdict = gb_finish(model);
    record_rules(model, options ? options : "");
    tb_send_records();
    return verdict;
}

bool tb_record_coverage(const tb_rig *rig)
{
    bool judged = false;
    record_verbs_run(rig);
    for (int i = 0; i < rig->design_count; i++)
        tb_hold_record("design\t%s\t%d", rig->designs[i]->name, tb_case);
    for (int i = 0; i < rig->socket_count; i++)
        judged |= record_rules(rig->sockets[i]->model, rig->sockets[i]->options);
    tb_send_records();
    return judged;
}
