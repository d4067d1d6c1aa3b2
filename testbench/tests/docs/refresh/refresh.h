/* The generated parts of the manual. */
#ifndef TESTS_DOCS_REFRESH_H
#define TESTS_DOCS_REFRESH_H

#include "support/pins.h"
#include "support/text.h"
#include "tests/project/traffic.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The chips of one family, which share a page. */
typedef struct {
    const char *name;
    const gb_chip *chips[16];
    int count;
} family;

/* `kind` is the word in the marker. False if there is no such table. */
bool write_table(FILE *out, const char *kind, const family *page);

/* False if the family has no traffic to draw. */
bool write_diagram(FILE *out, const family *page);

/* One measurement of a rule, between two edges of the traffic. */
typedef struct {
    int rule;
    gb_time from, to;
    int64_t value; /* in the rule's unit */
} interval;

enum { INTERVALS_A_RULE = 48, MOST_INTERVALS = INTERVALS_A_RULE * GB_MAX_RULES };

/* Each rule's first measurements, but those of no length. Returns how many. */
int find_intervals(const gb_chip *chip, traffic played, interval *found);

#endif
