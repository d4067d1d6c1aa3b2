/* glassbench compare: a user's design must equal a chip's model, or a video mode's reference. */
#include "command/compare/generator.h"
#include "command/compare/twins.h"
#include "command/report/output_guard.h"
#include "command/report/report.h"
#include "engine/context.h"
#include "engine/replay.h"
#include "support/ticks.h"
#include "writers/save_file.h"

#include <stdlib.h>
#include <string.h>

/* An option that would be ignored is refused. */
static bool check_options(const request *asked, gb_buffer *problem)
{
    bool chip = asked->chip != NULL;
    const struct {
        const char *name;
        bool refused;
    } options[] = {{"--expect", asked->expect},
                   {"--tolerance", asked->tolerance},
                   {"--pngs", asked->pngs},
                   {"--html", asked->html},
                   {"--from", asked->from.ps},
                   {"--frames", chip && asked->frames},
                   {"--png", !chip && asked->png},
                   {"--font", !chip && asked->font},
                   {"--set", !chip && asked->settings.count},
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

static bool check_files(const request *asked, gb_buffer *problem)
{
    char save_path[PATH_MAX];
    if (asked->vcd)
        save_file_path(asked->vcd, save_path);
    const char *outputs[] = {asked->png, asked->junit, asked->vcd, asked->vcd ? save_path : NULL};
    const char *inputs[] = {asked->font, asked->mode, asked->replay};
    return check_outputs(outputs, GB_COUNT(outputs), inputs, GB_COUNT(inputs), problem) &&
           check_outputs(outputs, GB_COUNT(outputs), asked->files.items, asked->files.count,
                         problem) &&
           check_outputs(outputs, GB_COUNT(outputs), asked->lists.items, asked->lists.count,
                         problem);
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
    int64_t latency = -1, seed = 1;
    if (!read_count("--latency", asked->latency, LATENCIES - 1, &latency, both->problem) ||
        !read_count("--seed", asked->seed, UINT32_MAX, &seed, both->problem) ||
        (asked->replay && !read_replay(both)) || !start_twins(both, (int)latency))
        return false;
    both->player.draws = (uint64_t)seed << 32;
    if (!asked->replay)
        both->stimulus->compose(&both->player);
    if (!asked->replay && both->player.brief)
        add_line(
            both->result.notes,
            "This simulator is slow, so it got a short set of traffic. Verilator gets all of it.");

    gb_time length = time_of(asked->duration.per ? asked->duration : asked->at);
    if (length)
        both->run.end = gb_ticks(length, both->design.clock_hz);
    both->run.decodes = asked->decode;
    if (asked->vcd && !open_film(&both->run.waves, asked->vcd, &both->design.links,
                                 both->design.clock_hz, 0, 0, both->problem))
        return false;
    play_all(both, both->ops, both->op_count);
    if (!both->run.first.pin && both->run.ops_begun < both->op_count)
        add_line(both->result.notes, "The run ended after %zu of its %zu operations.",
                 both->run.ops_begun, both->op_count);
    return conclude_twins(both);
}

int run_compare(const request *asked, gb_buffer *problem)
{
    int status = EXIT_UNJUDGED;
    bool may_write = check_files(asked, problem), transactions_printed = false;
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
    if (status == EXIT_UNJUDGED && asked->json)
        report_refusal_as_json(asked->chip, problem->text, transactions_printed);
    return status;
}
