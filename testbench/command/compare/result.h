/* What a comparison found, and its reports. */
#ifndef COMMAND_COMPARE_RESULT_H
#define COMMAND_COMPARE_RESULT_H

#include "command/compare/stand_in.h"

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
    char replay[96];
    bool transactions_printed;
    /* In lines: what differs in the reference's own terms; what else is known of it; the notes. */
    char advice[2048], details[4096], notes[4096];
} comparison;

/* Appends a line to one of its texts. */
#define add_line(text, ...) add_line_to(text, sizeof(text), __VA_ARGS__)
void add_line_to(char *text, size_t size, const char *format, ...) GB_PRINTF(3);

void append_comparison(gb_buffer *text, const comparison *result);

/* Prints it and writes its files, as asked. Returns the exit status. */
int report_comparison(const comparison *result, const request *asked, gb_buffer *problem);

#endif
