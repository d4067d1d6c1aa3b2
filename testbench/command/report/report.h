/* The outcome of a run, as text, JSON, JUnit XML and a page. */
#ifndef COMMAND_REPORT_H
#define COMMAND_REPORT_H

#include "command/pins/pin_map.h"
#include "command/report/pictures.h"
#include "command/report/scenes.h"

typedef struct {
    gb_model *model;
    const pin_map *map;
    gb_verdict verdict;
    gb_time end, resolution;
    bool deglitched;
    uint64_t glitches;
    char advice[2048], notes[8192], why_unjudged[1024]; /* in lines */
    bool decoded, transactions_printed;
    picture_test picture;
    scene_keeper *scenes;     /* with --html */
    struct json_t *more_json; /* or NULL: an object whose keys join the JSON report's */
} outcome;

/* The chip's rules, and after them `picture` if one is expected. */
enum { MOST_REPORTED_RULES = GB_MAX_RULES + 1 };
int reported_rules(const outcome *run);
const gb_result *result_of(const outcome *run, int rule);
gb_standing standing_of(const outcome *run, int rule);

/* The input bits that the rule needs and the recording lacks. */
uint64_t pins_lacking(const outcome *run, int rule);

/* NULL for a rule whose standing is unchecked. */
const gb_result *result_in_force(const outcome *run, int rule);

/* Whether it was measured, but could not have failed at the recording's resolution. */
bool is_too_fine(const outcome *run, int rule);

const char *why_unchecked(const outcome *run, int rule);

/* The report's first line. */
void append_verdict(gb_buffer *text, const outcome *run);

/* The broken rules: errors, then warnings, each by their first time. Returns how many. */
int order_findings(const outcome *run, int rules[MOST_REPORTED_RULES]);

void report_as_text(const outcome *run);
void report_as_json(const outcome *run);

/* `run` is NULL where it stopped with a `problem`. */
bool report_as_junit(const char *path, const char *chip, const outcome *run, const char *problem,
                     gb_error *error);

bool report_as_html(const char *path, const char *source, const outcome *run, const char *problem,
                    gb_error *error);

/* Parts that the report of `compare` has too. */
void put_picture(FILE *page, gb_image image, const char *description);
struct json_t *json_of_lines(const char *text);
struct json_t *json_of_finding(const gb_result *result, bool waived);

/* Transactions are printed as they come, as the report's first key. */
void report_transaction_as_json(gb_time time, const char *text, bool first);
void report_refusal_as_json(const char *chip, const char *problem, bool transactions_printed);

#endif
