/* What a comparison found, and its reports. */
#ifndef COMMAND_COMPARE_RESULT_H
#define COMMAND_COMPARE_RESULT_H

#include "command/compare/stand_in.h"
#include "command/report/pictures.h"

typedef struct {
    int pin; /* 0 for none */
    uint64_t cycle;
    gb_level model, rtl;
} difference;

typedef struct {
    const stand_in *design;
    const char *reference; /* "the ht1632c's model" */
    gb_model *model;       /* or NULL */
    uint64_t clocks;
    int latency; /* -1 where there is none */
    difference first;
    char replay[96], save_file[96];
    picture_test picture;
    bool transactions_printed;
    /* In lines: what differs in the reference's own terms; what else is known of it; the notes. */
    char advice[2048], details[4096], notes[4096];
} comparison;

/* Appends a line to one of its texts. */
#define add_line(text, ...) add_line_to(text, sizeof(text), __VA_ARGS__)
void add_line_to(char *text, size_t size, const char *format, ...) GB_PRINTF(3);

void point_to_film(comparison *result, const char *stem);

void append_comparison(gb_buffer *text, const comparison *result);

static inline bool shows_another_picture(const comparison *result)
{
    return result->picture.result.count && !result->picture.waived;
}

static inline bool comparison_fails(const comparison *result)
{
    return result->first.pin || shows_another_picture(result);
}

/* `text` is the comparison's. */
bool comparison_as_junit(const comparison *result, const char *path, const char *text,
                         gb_error *error);
bool comparison_as_html(const comparison *result, const char *path, const char *text,
                        gb_error *error);

/* Prints it and writes its files, as asked. Returns the exit status. */
int report_comparison(const comparison *result, const request *asked, gb_buffer *problem);

#endif
