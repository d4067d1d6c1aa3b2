#include "command/run/port_names.h"

#include "support/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static bool is_one_of(const char *word, const char *words)
{
    char padded[NAME_BYTES + 2];
    snprintf(padded, sizeof padded, " %s ", word);
    return strstr(words, padded);
}

port_name split_port_name(const char *name)
{
    port_name split = {.enables = false};
    gb_buffer stem = gb_buffer_on(split.stem, sizeof split.stem);
    while (*(name += strspn(name, "_"))) {
        char word[NAME_BYTES] = "";
        size_t length = 1;
        while (name[length] && name[length] != '_' &&
               !(isupper((unsigned char)name[length]) && islower((unsigned char)name[length - 1])))
            length++;
        for (size_t i = 0; i < length && i + 1 < sizeof word; i++)
            word[i] = (char)tolower((unsigned char)name[i]);
        name += length;

        bool low = is_one_of(word, " t tri hiz oen oeb noe padoen ");
        if (stem.used && (low || is_one_of(word, " oe en drive low pull "))) {
            split.enables = true;
            split.active_low |= low;
        } else if (split.enables && is_one_of(word, " n b no ")) {
            split.active_low = true;
        } else if (!is_one_of(word, " i o in out io pad ")) {
            gb_append(&stem, "%s%s", stem.used ? "_" : "", word);
        }
    }
    return split;
}

fit_rank rank_for_pin(const char *name, const gb_chip *chip, const gb_pin *pin)
{
    core_list cores;
    spelling_list spellings;
    cores_of(name, chip, &cores);
    spellings_of(pin, false, &spellings);
    return fit_of(&cores, &spellings).rank;
}
