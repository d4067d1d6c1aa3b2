/* Finding descriptors, pins and rules by name. */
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

int gb_find_pin(const gb_chip *chip, const char *name)
{
    for (int i = 0; chip && name && i < chip->pin_count; i++)
        if (strcmp(chip->pins[i].name, name) == 0)
            return i;
    return -1;
}

int gb_find_rule(const gb_chip *chip, const char *name)
{
    for (int i = 0; chip && name && i < chip->rule_count; i++)
        if (strcmp(chip->rules[i].name, name) == 0)
            return i;
    return -1;
}
