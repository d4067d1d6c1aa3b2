/* Finds the trace behind a VCD identifier. */
#ifndef COMMAND_VCD_IDS_H
#define COMMAND_VCD_IDS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *text; /* NULL in a free slot */
    unsigned length;
    int trace;
} vcd_id;

/* Starts as zeros. */
typedef struct {
    int by_letter[256]; /* trace + 1 for the one-letter identifiers, which most pins have */
    vcd_id *slots;
    size_t capacity, count;
} vcd_ids;

bool vcd_ids_add(vcd_ids *ids, const char *text, size_t length, int trace);
int vcd_ids_find_long(const vcd_ids *ids, const char *text, size_t length);
void vcd_ids_free(vcd_ids *ids);

/* Whether a longer identifier starts like this one. */
bool vcd_ids_extend(const vcd_ids *ids, const char *text, size_t length);

/* -1 if it was not declared. */
static inline int vcd_ids_find(const vcd_ids *ids, const char *text, size_t length)
{
    return length == 1 ? ids->by_letter[(unsigned char)*text] - 1
                       : vcd_ids_find_long(ids, text, length);
}

#endif
