/* The list of chips, and making a model of one by name. */
#include "core/model.h"

#include <string.h>

#define CHIP(name) extern const gb_chip gb_##name##_chip;
#include "chips/chips.def"
#undef CHIP

static const gb_chip *const chips[] = {
#define CHIP(name) &gb_##name##_chip,
#include "chips/chips.def"
};

const gb_chip *gb_chip_at(int index)
{
    return index >= 0 && index < GB_COUNT(chips) ? chips[index] : NULL;
}

const gb_chip *gb_find_chip(const char *name)
{
    for (int i = 0; name && i < GB_COUNT(chips); i++)
        if (strcmp(chips[i]->name, name) == 0)
            return chips[i];
    return NULL;
}

static void refuse_chip(const char *name, gb_error *error)
{
    char names[128];
    gb_buffer list = gb_buffer_on(names, sizeof names);
    for (int i = 0; gb_chip_at(i); i++)
        gb_append(&list, " %s", gb_chip_at(i)->name);
    gb_refuse(error, "there is no chip '%.40s'; the chips are%s", name ? name : "(null)", names);
}

gb_model *gb_create(const char *chip_name, const char *options, gb_error *error)
{
    const gb_chip *chip = gb_find_chip(chip_name);
    if (!chip) {
        refuse_chip(chip_name, error);
        return NULL;
    }
    return gb_create_from(chip, options, error);
}
