/* Reading a descriptor. */
#include "core/model.h"

#include <string.h>

const gb_traits *gb_traits_of(const gb_chip *chip)
{
    return chip ? &chip->behaviour->traits : NULL;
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

gb_level gb_idle(const gb_chip *chip)
{
    gb_level idle = {0, 0};
    for (int i = 0; chip && i < chip->pin_count; i++) {
        const gb_pin *pin = &chip->pins[i];
        if (pin->flags & GB_ANSWER)
            idle.unknown |= GB_BITS(pin->shift, pin->width);
        else if (pin->direction != GB_OUT)
            idle.value |= pin->idle << pin->shift;
    }
    return idle;
}
