/* Names and values in a piece of C or devicetree source. */
#ifndef COMMAND_PASTED_H
#define COMMAND_PASTED_H

#include <stdbool.h>
#include <stddef.h>

/* Turns comments, strings and preprocessor lines other than #define into spaces. */
void blank_comments(char *text);

/* The end of the next whole word, from `from` on, that is one of `names`; NULL if there is none.
 * `names` are separated by spaces. Case does not count, and - is the same as _. */
const char *find_word(const char *text, const char *from, const char *names);

/* The same for a word that is given a value. Returns the start of the value. */
const char *find_assignment(const char *text, const char *from, const char *names);

/* Reads an expression, or one or three in <> or {}, with the macros that `text` defines. Returns
 * how many, or 0 if they are anything else. */
int read_values(const char *text, const char *at, double values[3]);

/* A number without a sign, in any locale. Returns its end, or NULL. */
const char *scan_number(const char *at, double *value, bool *whole);

#endif
