/* The one table of the notations' field names. */
#ifndef COMMAND_NOTATIONS_H
#define COMMAND_NOTATIONS_H

#include "command/modes/video_mode.h"

/* The clock, four horizontal fields and four vertical ones. */
enum { CLOCK_FIELD, H_FIELDS, V_FIELDS = H_FIELDS + MODE_PARTS, FIELDS = V_FIELDS + MODE_PARTS };

typedef enum {
    PORCHES,   /* active, front porch, sync, back porch */
    POSITIONS, /* active, sync start, sync end, total */
    SUMS       /* running sums, less 1, of sync, back porch, active and front porch */
} field_form;

/* A word that states a polarity: by being there, or by the value that it is given. */
typedef struct {
    const char *name;
    int signal;
    mode_polarity polarity; /* if it is there; or if its value is not 0 */
    bool takes_value;
} polarity_word;

typedef struct mode_notation {
    const char *title;
    field_form form;
    double clock_unit; /* in Hz; 0 for a period in picoseconds */
    /* Other spellings follow a space; - and _ are alike. The clock's is NULL if there is none. */
    const char *fields[FIELDS];
    const polarity_word *words; /* ends with a NULL name */
    const char *sync_flags;     /* NULL, or a field without whose flags the syncs are low */
    const char *before, *after; /* the text between a field's name and its value, and after it */
} mode_notation;

enum { MODELINE, DEVICETREE, NOTATIONS = 6 };
extern const mode_notation notations[NOTATIONS];

/* The typical mode, as the values of the notation's fields. */
void field_values(const mode_notation *notation, const video_mode *mode, double values[FIELDS]);

/* The field's usual spelling. */
gb_word field_name(const mode_notation *notation, int field);

#endif
