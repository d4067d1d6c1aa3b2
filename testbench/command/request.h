/* The glassbench command: what it was asked, and its verbs. */
#ifndef COMMAND_REQUEST_H
#define COMMAND_REQUEST_H

#include "command/problem.h"
#include "command/recordings/recording.h"

enum { EXIT_PASS = 0, EXIT_RULE_BROKEN = 1, EXIT_UNJUDGED = 2 };
enum { MAX_REPEATS = 1024 };

typedef struct {
    const char *items[MAX_REPEATS];
    int count;
} word_list;

/* Texts are NULL, and times 0, where they were not given. */
typedef struct {
    const char *operand; /* FILE, or CHIP for `chips` */
    const char *chip, *font, *png, *vcd, *junit, *verilog;
    const char *expect, *tolerance, *pngs, *html, *mode, *as;
    word_list maps, settings, waivers;

    /* For a design. `files` has every operand, and `lists` those of -f. */
    word_list files, clocks, resets, ties, parameters, includes, defines, lists;
    const char *top, *simulator, *frames, *latency, *seed, *replay;
    time_unit duration;

    time_unit from, at, resolution, deglitch;
    time_options times;
    bool strict, decode, json, help;
} request;

typedef enum {
    FOR_CHECK = 1,
    FOR_SIGNALS = 2,
    FOR_CHIPS = 4,
    FOR_FONT = 8,
    FOR_RUN = 16,
    FOR_COMPARE = 32,
    FOR_MODE = 64
} subcommand;

/* `words` start with the subcommand's name. Everything that fails says why in `problem`. */
bool parse_request(subcommand which, int count, char **words, request *asked, gb_buffer *problem);

/* Each returns the exit status. */
int run_check(const request *asked, gb_buffer *problem);
int run_design(const request *asked, gb_buffer *problem);
int run_mode(const request *asked, gb_buffer *problem);
int run_compare(const request *asked, gb_buffer *problem);
int run_signals(const request *asked, gb_buffer *problem);
int run_chips(const request *asked, gb_buffer *problem);
int run_font(const request *asked, gb_buffer *problem);

const gb_chip *find_chip(const char *name, gb_buffer *problem);

#endif
