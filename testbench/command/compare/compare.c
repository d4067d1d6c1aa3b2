/* glassbench compare: a user's design must equal a chip's model, or a video mode's reference. */
#include "command/compare/generator.h"
#include "command/compare/twins.h"
#include "command/report/judge.h"
#include "command/report/output_guard.h"
#include "engine/context.h"
#include "engine/replay.h"
#include "support/ticks.h"

#include <stdlib.h>
#include <string.h>

/* An option that would be ignored is refused. */
static bool check_options(const request *asked, gb_buffer *problem)
{
    bool chip = asked->chip != NULL;
    const struct {
        const char *name;
        bool refused;
    } options[] = {{"--expect", !chip && asked->expect}, {"--tolerance", !chip && asked->tolerance},
                   {"--pngs", !chip && asked->pngs},     {"--from", asked->from.ps},
                   {"--frames", chip && asked->frames},  {"--png", !chip && asked->png},
                   {"--font", !chip && asked->font},     {"--set", !chip && asked->settings.count},
                   {"--replay", !chip && asked->replay}};
    if (chip == (asked->mode != NULL))
        return complain(problem, "compare takes either --chip CHIP, for a design that stands in "
                                 "for a chip, or --mode MODE, for a timing generator");
    for (int i = 0; i < GB_COUNT(options); i++)
        if (options[i].refused)
            return complain(problem, "compare %s has no use for %s", chip ? "--chip" : "--mode",
                            options[i].name);
    return true;
}

static bool read_replay(twins *both)
{
    static tb_bench bench;
    const char *path = both->asked->replay, *chip = both->player.chip->name;
    bench = (tb_bench){.name = both->stimulus->name,
                       .verbs = both->stimulus->verbs,
                       .verb_count = both->stimulus->verb_count};
    tb_register_bench(&bench);
    tb_replay replay;
    gb_error error;
    bool read = tb_read_replay(path, &replay, &error) || complain(both->problem, "%s", error.text);
    if (read && replay.setup.chip && strcmp(replay.setup.chip, chip) != 0)
        read = complain(both->problem, "%s is for the %.40s, not the %s", path, replay.setup.chip,
                        chip);
    for (size_t i = 0; read && i < replay.count; i++)
        keep_op(both, replay.ops[i]);
    tb_free_replay(&replay);
    return read;
}

static bool compare_device(twins *both)
{
    const request *asked = both->asked;
    comparison *result = &both->result;
    int64_t latency = -1, seed = 1;
    if (!read_count("--latency", asked->latency, LATENCIES - 1, &latency, both->problem) ||
        !read_count("--seed", asked->seed, UINT32_MAX, &seed, both->problem) ||
        (asked->replay && !read_replay(both)) || !start_twins(both, (int)latency) ||
        !read_waivers(asked, both->run.model, &result->picture, both->problem) ||
        !expect_open(&result->picture, asked, both->problem) ||
        !series_open(&both->run.series, asked, both->run.model, both->problem))
        return false;
    both->player.draws = (uint64_t)seed << 32;
    if (!asked->replay)
        both->stimulus->compose(&both->player);
    if (!asked->replay && both->player.brief)
        add_line(
            result->notes,
            "This simulator is slow, so it got a short set of traffic. Verilator gets all of it.");

    gb_time length = time_of(asked->duration.per ? asked->duration : asked->at);
    if (length)
        both->run.end = gb_ticks(length, both->design.clock_hz);
    both->run.decodes = asked->decode;
    if (asked->vcd && !open_film(&both->run.waves, asked->vcd, &both->design.links,
                                 both->design.clock_hz, 0, 0, both->problem))
        return false;
    play_all(both, both->ops, both->op_count);
    bool cut_short = !both->run.first.pin && both->run.ops_begun < both->op_count;
    if (cut_short)
        add_line(result->notes, "The run ended after %zu of its %zu operations.",
                 both->run.ops_begun, both->op_count);
    series_follow(&both->run.series, true);
    gb_buffer notes = {result->notes, sizeof result->notes, strlen(result->notes)};
    series_note(&both->run.series, &notes);
    if (both->run.series.failed || !conclude_twins(both))
        return false;
    if (cut_short && gb_option_of(result->model, "partial") != 1)
        return complain(both->problem,
                        "no verdict: the run ended after %zu of its %zu operations\n"
                        "  Let it finish, or give --set partial=1 to judge that part.",
                        both->run.ops_begun, both->op_count);
    /* A run that ended at a difference has not drawn its last picture. */
    return !asked->expect || result->first.pin ||
           expect_compare(&result->picture, asked, result->model, gb_now(result->model),
                          both->problem);
}

int run_compare(const request *asked, gb_buffer *problem)
{
    int status = EXIT_UNJUDGED;
    bool may_write = check_files_of(asked, problem), transactions_printed = false;
    bool sound = may_write && check_options(asked, problem);
    if (sound && asked->mode) {
        status = compare_generator(asked, problem);
    } else if (sound) {
        twins *both = tb_allocate(sizeof *both);
        if (open_twins(both, asked, problem) && compare_device(both))
            status = report_comparison(&both->result, asked, problem);
        transactions_printed = both->result.transactions_printed;
        close_twins(both);
        free(both);
    }
    /* Without this, a CI server would show the report of an earlier run. */
    if (status == EXIT_UNJUDGED && may_write && asked->junit)
        report_as_junit(asked->junit, "compare", NULL, problem->text, NULL);
    if (status == EXIT_UNJUDGED && may_write && asked->html)
        report_as_html(asked->html, asked->operand, NULL, problem->text, NULL);
    if (status == EXIT_UNJUDGED && asked->json)
        report_refusal_as_json(asked->chip, problem->text, transactions_printed);
    return status;
}
