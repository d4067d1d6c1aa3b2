#include "command/recordings/vcd_ids.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The slot that holds the identifier, or the free one where it belongs. */
static vcd_id *slot_for(const vcd_ids *ids, const char *text, size_t length)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = (hash + (unsigned char)text[i]) * 0x9E3779B97F4A7C15u;
    for (size_t at = (size_t)(hash >> 40);; at++) {
        vcd_id *slot = &ids->slots[at & (ids->capacity - 1)];
        if (!slot->text || (slot->length == length && !memcmp(slot->text, text, length)))
            return slot;
    }
}

static bool grow(vcd_ids *ids)
{
    vcd_id *old = ids->slots;
    size_t old_capacity = ids->capacity, capacity = old ? 2 * old_capacity : 64;
    vcd_id *slots = calloc(capacity, sizeof *slots);
    if (!slots)
        return false;
    ids->slots = slots;
    ids->capacity = capacity;
    for (size_t i = 0; old && i < old_capacity; i++)
        if (old[i].text)
            *slot_for(ids, old[i].text, old[i].length) = old[i];
    free(old);
    return true;
}

bool vcd_ids_add(vcd_ids *ids, const char *text, size_t length, int trace)
{
    if (length == 1) {
        ids->by_letter[(unsigned char)*text] = trace + 1;
        return true;
    }
    if (2 * ids->count >= ids->capacity && !grow(ids))
        return false;
    vcd_id *slot = slot_for(ids, text, length);
    *slot = (vcd_id){strndup(text, length), (unsigned)length, trace};
    ids->count++;
    return slot->text != NULL;
}

int vcd_ids_find_long(const vcd_ids *ids, const char *text, size_t length)
{
    const vcd_id *slot = ids->slots ? slot_for(ids, text, length) : NULL;
    return slot && slot->text ? slot->trace : -1;
}

bool vcd_ids_extend(const vcd_ids *ids, const char *text, size_t length)
{
    for (size_t i = 0; i < ids->capacity; i++)
        if (ids->slots[i].length > length && !memcmp(ids->slots[i].text, text, length))
            return true;
    return false;
}

void vcd_ids_free(vcd_ids *ids)
{
    for (size_t i = 0; i < ids->capacity; i++)
        free(ids->slots[i].text);
    free(ids->slots);
}
