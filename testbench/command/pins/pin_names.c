#include "command/pins/pin_names.h"

#include "support/text.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { SHORTEST_PATH = 3, SHORTEST_CHIP_PREFIX = 2 };

static const char *const device_words[] = {"lcd",   "tft",    "vga", "disp", "display", "panel",
                                           "video", "vid",    "rgb", "dpi",  "led",     "matrix",
                                           "i2c",   "iic",    "twi", "spi",  "ser",     "serial",
                                           "gamma", "screen", "pin", "pad",  "chip"};
static const char *const prefixes[] = {"i",  "o",   "io",   "in",   "out", "w",   "r",  "s",
                                       "tb", "dut", "host", "gpio", "sig", "dbg", "bus"};
static const char *const suffixes[] = {"i",   "o",  "io",   "in",   "out",  "w",    "r",
                                       "q",   "s",  "reg",  "wire", "net",  "line", "bus",
                                       "sig", "tb", "obuf", "ibuf", "iobuf"};
static const char *const generic_names[] = {"clk", "clock"};

static const char *const long_forms[][2] = {
    {"chipselect", "cs"}, {"chipenable", "cs"}, {"slaveselect", "ss"}, {"registerselect", "rs"},
    {"readwrite", "rw"},  {"write", "wr"},      {"read", "rd"},        {"clock", "clk"},
    {"horizontal", "h"},  {"vertical", "v"}};

typedef struct {
    char text[NAME_BYTES];
    bool word_starts[NAME_BYTES];
    size_t length;
} folded_name;

/* "o_LcdHS" becomes "olcdhs", with words at o, l and h. A mark of negation is the word "n". */
static bool fold(const char *name, size_t length, folded_name *folded)
{
    *folded = (folded_name){.length = 0};
    for (size_t i = 0; i < length; i++) {
        int c = (unsigned char)name[i], before = i ? (unsigned char)name[i - 1] : ' ';
        bool negation = strchr("#~!", c) != NULL;
        if (!negation && !isalnum(c) && strchr(" _-/.", c))
            continue;
        if (folded->length + 1 == NAME_BYTES)
            return false;
        folded->word_starts[folded->length] =
            negation || !isalnum(before) || (isupper(c) && !isupper(before));
        folded->text[folded->length++] = (char)(negation ? 'n' : tolower(c));
    }
    folded->word_starts[folded->length] = true;
    return true;
}

static bool is_among(const char *const *words, int count, const char *text, size_t length)
{
    for (int i = 0; i < count; i++)
        if (words[i][0] == text[0] && !strncmp(words[i], text, length) && !words[i][length])
            return true;
    return false;
}

/* A board's title names the chip on it. */
static bool starts_a_part_number(const char *title, const char *text, size_t length)
{
    for (const char *word = title; *word; word += strspn(word, " ")) {
        size_t size = strcspn(word, " ");
        if (isupper((unsigned char)*word) && strcspn(word, "0123456789") < size && length <= size &&
            !strncasecmp(word, text, length))
            return true;
        word += size;
    }
    return false;
}

/* The chip's name or its start counts too: "ht1632c", "ht1632", "ht". */
static bool is_device_word(const gb_chip *chip, const char *text, size_t length)
{
    return is_among(device_words, GB_COUNT(device_words), text, length) ||
           (length >= SHORTEST_CHIP_PREFIX &&
            (!strncmp(chip->name, text, length) ||
             (chip->title && starts_a_part_number(chip->title, text, length))));
}

typedef enum { NOT_DECORATION, PLAIN_WORDS, WITH_DEVICE_WORD } decoration;

/* Marks each place up to which the name is nothing but prefixes. */
static void mark_prefixes(const folded_name *name, const gb_chip *chip, decoration *marks)
{
    marks[0] = PLAIN_WORDS;
    for (size_t from = 0; from < name->length; from++) {
        for (size_t to = from + 1; marks[from] && to < name->length; to++) {
            const char *word = name->text + from;
            bool whole = name->word_starts[to];
            if ((whole && is_device_word(chip, word, to - from)) ||
                is_among(device_words, GB_COUNT(device_words), word, to - from))
                marks[to] = WITH_DEVICE_WORD;
            else if (whole && !marks[to] && is_among(prefixes, GB_COUNT(prefixes), word, to - from))
                marks[to] = marks[from];
        }
    }
}

static void mark_suffixes(const folded_name *name, const gb_chip *chip, decoration *marks)
{
    marks[name->length] = PLAIN_WORDS;
    for (size_t to = name->length; to > 1; to--) {
        for (size_t from = to - 1; marks[to] && from > 0; from--) {
            const char *word = name->text + from;
            if (!name->word_starts[from])
                continue;
            if (is_device_word(chip, word, to - from))
                marks[from] = WITH_DEVICE_WORD;
            else if (!marks[from] && is_among(suffixes, GB_COUNT(suffixes), word, to - from))
                marks[from] = marks[to];
        }
    }
}

static void abbreviate(const char *text, char *brief)
{
    while (*text) {
        int form = 0;
        while (form < GB_COUNT(long_forms) &&
               (*text != *long_forms[form][0] ||
                strncmp(text, long_forms[form][0], strlen(long_forms[form][0])) != 0))
            form++;
        if (form < GB_COUNT(long_forms)) {
            brief = stpcpy(brief, long_forms[form][1]);
            text += strlen(long_forms[form][0]);
        } else {
            *brief++ = *text++;
        }
    }
}

static void add_cores(const char *text, size_t length, const gb_chip *chip, core_list *cores)
{
    folded_name name;
    decoration before[NAME_BYTES] = {NOT_DECORATION}, after[NAME_BYTES] = {NOT_DECORATION};
    if (!fold(text, length, &name))
        return;
    mark_prefixes(&name, chip, before);
    mark_suffixes(&name, chip, after);
    for (size_t from = 0; from < name.length; from++) {
        for (size_t to = name.length; before[from] && to > from; to--) {
            if (!after[to] || cores->count == MAX_CORES)
                continue;
            name_core *core = &cores->at[cores->count++];
            *core = (name_core){.decorated = to - from < name.length,
                                .negated = name.word_starts[to - 1] && name.text[to - 1] == 'n',
                                .names_device = before[from] == WITH_DEVICE_WORD ||
                                                after[to] == WITH_DEVICE_WORD};
            memcpy(core->text, name.text + from, to - from);
            abbreviate(core->text, core->brief);
        }
    }
}

/* Quartus names the register or the buffer of a net "net~reg0" or "net~output". */
static const char *end_of_net(const char *name)
{
    static const char *const parts[] = {"~reg", "~output", "~input", "~_Duplicate"};
    for (int i = 0; i < GB_COUNT(parts); i++)
        if (*name && strstr(name + 1, parts[i]))
            return strstr(name + 1, parts[i]);
    return name + strlen(name);
}

void cores_of(const char *own_name, const gb_chip *chip, core_list *cores)
{
    /* A probe has its path in its name, and a channel may be "Red lead - CS"; "R/W" is neither. */
    const char *end = end_of_net(own_name), *tail = end;
    while (tail > own_name && !strchr("/.:|", tail[-1]) &&
           (tail - own_name < 3 || strncmp(tail - 3, " - ", 3) != 0))
        tail--;
    cores->count = 0;
    add_cores(own_name, (size_t)(end - own_name), chip, cores);
    if (tail - own_name >= SHORTEST_PATH || (tail > own_name && tail[-1] == '|'))
        add_cores(tail, (size_t)(end - tail), chip, cores);
}

bool name_has_word(const char *name, const char *words)
{
    folded_name folded;
    size_t length = strlen(name), skipped = length < NAME_BYTES ? 0 : length - NAME_BYTES + 1;
    fold(name + skipped, length - skipped, &folded);
    for (size_t from = 0, to = 1; to <= folded.length; to++) {
        if (!folded.word_starts[to])
            continue;
        size_t letters = strspn(folded.text + from, "abcdefghijklmnopqrstuvwxyz");
        letters = letters < to - from ? letters : to - from;
        for (const char *word = words; word && *word; word += strspn(word, " ")) {
            size_t size = strcspn(word, " ");
            if (size == letters && !strncmp(word, folded.text + from, size))
                return true;
            word += size;
        }
        from = to;
    }
    return false;
}

static void add_spelling(spelling_list *list, const char *before, const char *stem,
                         const char *after)
{
    if (list->count < MAX_SPELLINGS) {
        gb_buffer text = gb_buffer_on(list->at[list->count++], NAME_BYTES);
        gb_append(&text, "%s%s%s", before, stem, after);
    }
}

/* A name that ends in "_n" is also written with any other mark of active low, or with none. */
static void add_name(spelling_list *list, const char *text, size_t length, bool active_low)
{
    static const char *const marks[] = {"n", "b", "l", "bar", "ni", "no"};
    folded_name name;
    if (!fold(text, length, &name))
        return;
    add_spelling(list, "", name.text, "");
    if (length > 2 && !strncmp(text + length - 2, "_n", 2)) {
        list->active_low = true;
        name.text[name.length - 1] = '\0';
        add_spelling(list, "", name.text, "");
    } else if (!active_low) {
        return;
    }
    add_spelling(list, "n", name.text, "");
    for (int i = 0; i < GB_COUNT(marks); i++)
        add_spelling(list, "", name.text, marks[i]);
}

void spellings_of(const gb_pin *pin, bool probed, spelling_list *spellings)
{
    bool active_low = pin->what && strstr(pin->what, "active low");
    bool needed = !(pin->flags & GB_OPTIONAL),
         has_role = probed && needed && pin->width == 1 && pin->what;
    spellings->takes_long_forms = probed || needed;
    spellings->role = has_role && strstr(pin->what, "clock")   ? "clk"
                      : has_role && pin->direction == GB_INOUT ? "data"
                                                               : NULL;
    spellings->count = 0;
    spellings->active_low = active_low;
    add_name(spellings, pin->name, strlen(pin->name), active_low);
    for (const char *next = pin->synonyms; next && *next; next += strspn(next, " ")) {
        size_t length = strcspn(next, " ");
        add_name(spellings, next, length, active_low);
        next += length;
    }
}

static fit_rank rank_of(const name_core *core, bool own_name)
{
    if (own_name && !core->decorated)
        return FIT_EXACT;
    bool generic = is_among(generic_names, GB_COUNT(generic_names), core->text, strlen(core->text));
    return generic && !core->names_device ? FIT_GENERIC : FIT_USUAL;
}

/* "write" may well be a bus's strobe inside the design, so it yields to any "wr". */
static fit_rank rank_among(const name_core *core, const spelling_list *spellings)
{
    fit_rank loose = core->names_device ? FIT_USUAL : FIT_GENERIC;
    fit_rank best =
        spellings->role && !strcmp(core->brief, spellings->role) ? FIT_GENERIC : FIT_NONE;
    for (int i = 0; i < spellings->count; i++) {
        const char *spelling = spellings->at[i];
        fit_rank rank = FIT_NONE;
        if (core->text[0] == spelling[0] && !strcmp(core->text, spelling))
            rank = rank_of(core, i == 0);
        else if (spellings->takes_long_forms && core->brief[0] == spelling[0] &&
                 !strcmp(core->brief, spelling))
            rank = loose;
        best = rank > best ? rank : best;
    }
    return best;
}

name_fit fit_of(const core_list *cores, const spelling_list *spellings)
{
    name_fit best = {.rank = FIT_NONE};
    for (const name_core *core = cores->at; core < cores->at + cores->count; core++) {
        fit_rank rank = rank_among(core, spellings);
        if (rank > best.rank && (!core->negated || spellings->active_low))
            best = (name_fit){rank, *core};
    }
    return best;
}

bool fit_beats(const name_fit *one, const name_fit *other)
{
    if (one->rank != other->rank)
        return one->rank > other->rank;
    return one->rank == FIT_USUAL && !one->core.decorated && other->core.decorated &&
           !other->core.names_device && !strcmp(one->core.text, other->core.text);
}
