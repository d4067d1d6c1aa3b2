/* Tells how well a signal's name fits a pin's. */
#ifndef COMMAND_PIN_NAMES_H
#define COMMAND_PIN_NAMES_H

#include "glassbench/glassbench.h"

enum { NAME_BYTES = 40, MAX_CORES = 32, MAX_SPELLINGS = 128 };

/* Better fits are larger. */
typedef enum {
    FIT_NONE,
    FIT_GENERIC, /* "clk", which every design has */
    FIT_USUAL,   /* a synonym, or a name with usual prefixes and suffixes */
    FIT_EXACT
} fit_rank;

/* A name in lower case without separators, and with none, some or all of its decoration gone. */
typedef struct {
    char text[NAME_BYTES];
    char brief[NAME_BYTES]; /* with words such as "write" cut as datasheets cut them */
    bool decorated;
    bool negated;      /* "de_n", which is not "den" */
    bool names_device; /* the decoration has a word like "lcd" */
} name_core;

typedef struct {
    name_core at[MAX_CORES];
    int count;
} core_list;

/* The first one is the pin's own name. */
typedef struct {
    char at[MAX_SPELLINGS][NAME_BYTES];
    int count;
    bool active_low;
    bool takes_long_forms;
    const char *role; /* "clk" or "data" where that alone may name the pin; or NULL */
} spelling_list;

typedef struct {
    fit_rank rank;
    name_core core;
} name_fit;

void cores_of(const char *own_name, const gb_chip *chip, core_list *cores);

/* An analyser's few channels are all there for the chip, so for `probed` looser names will do. */
void spellings_of(const gb_pin *pin, bool probed, spelling_list *spellings);
name_fit fit_of(const core_list *cores, const spelling_list *spellings);

/* Whether one of the name's words, without its digits, is among `words`, which spaces separate. */
bool name_has_word(const char *name, const char *words);

/* "hs" beats "hs_q", but neither "o_hsync" nor "lcd_hs", which may well be the pin. */
bool fit_beats(const name_fit *one, const name_fit *other);

#endif
