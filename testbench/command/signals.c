/* glassbench signals: what a recording holds. */
#include "command/report/progress.h"
#include "command/request.h"

#include <inttypes.h>
#include <jansson.h>
#include <string.h>

enum { WIDEST_NAME_COLUMN = 72 };

static void print_signals(const recording *file)
{
    int count, column = (int)strlen("signal");
    const recorded_signal *signals = recording_signals(file, &count);
    for (int i = 0; i < count; i++) {
        int length = (int)strlen(signals[i].name);
        column = length > column && length <= WIDEST_NAME_COLUMN ? length : column;
    }
    printf("%-*s %6s %10s\n", column, "signal", "width", "changes");
    for (int i = 0; i < count; i++)
        printf("%-*s %6d %10" PRIu64 "\n", column, signals[i].name, signals[i].width,
               recording_changes(file, signals[i].trace));
}

static void print_signals_as_json(const recording *file)
{
    int count;
    const recorded_signal *signals = recording_signals(file, &count);
    fputs("{\"signals\": [", stdout);
    for (int i = 0; i < count; i++) {
        json_t *entry = json_pack("{ss si sI}", "name", signals[i].name, "width", signals[i].width,
                                  "changes", (json_int_t)recording_changes(file, signals[i].trace));
        fputs(i ? ",\n  " : "\n  ", stdout);
        json_dumpf(entry, stdout, 0);
        json_decref(entry);
    }
    puts("\n]}");
}

int run_signals(const request *asked, gb_buffer *problem)
{
    if (!asked->operand) {
        complain(problem, "signals needs a FILE, or - for standard input");
        return EXIT_UNJUDGED;
    }
    recording *file = recording_open(asked->operand);
    progress meter;
    if (!recording_error(file)) {
        gb_time time;
        progress_start(&meter, file);
        recording_count_changes(file);
        while (recording_next(file, &time) < RECORDING_END) {
        }
        progress_clear(&meter);
    }
    const char *error = recording_error(file);
    if (!error)
        (asked->json ? print_signals_as_json : print_signals)(file);
    if (error)
        complain(problem, "%s", error);
    else
        complain(problem, "%s%s", recording_facts_of(file)->losses,
                 recording_facts_of(file)->notes);
    int status = error ? EXIT_UNJUDGED : EXIT_PASS;
    recording_close(file);
    return status;
}
