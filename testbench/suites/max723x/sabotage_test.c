/* Good traffic, spoilt in every simple way, and a decoder that reads the datasheet afresh. */
#include "display.h"
#include "scripts.h"
#include "suites/runner/sabotage.h"
#include "support/pins.h"

enum { X = -1, CS1_N = GB_MAX7233_CS1_N, CS2_N = GB_MAX7233_CS2_N };

typedef struct {
    const part_facts *part;
    const gb_chip *chip;
    int codes[MOST_DIGITS], annunciators[MOST_DIGITS];
    int bits[10], count;
    gb_time last_clock, selected;
} decoder;

static int level(const decoder *self, const tb_change *at, int pin)
{
    gb_level own = gb_pin_level(&self->chip->pins[pin], at->inputs);
    return own.unknown ? X : (int)own.value;
}

static bool rises(const decoder *self, const tb_change *at, int pin)
{
    return level(self, at - 1, pin) == 0 && level(self, at, pin) == 1;
}

static bool store(decoder *self, int address, int code, int annunciators)
{
    if (address == X || code == X || annunciators < 0 || address >= (int)self->part->digits)
        return false;
    self->codes[address] = code;
    self->annunciators[address] = annunciators;
    return true;
}

/* Takes the last `width` bits off the word, or as many as there are. */
static int pop(decoder *self, int width)
{
    int value = 0;
    for (int i = 0; i < width; i++) {
        int bit = self->count ? self->bits[--self->count] : 0;
        value = value == X || bit == X ? X : value << 1 | bit;
    }
    return value;
}

static bool serial_step(decoder *self, const tb_change *at)
{
    bool numeric = self->part->numeric;
    if (level(self, at, CLK) == X || level(self, at, WRITE_N) == X)
        return false;
    if (rises(self, at, CLK)) {
        if (self->count == (int)self->part->word_bits || level(self, at, WRITE_N) == 0 ||
            (self->count && at->time - self->last_clock < GB_US(1)))
            return false;
        self->last_clock = at->time;
        self->bits[self->count++] = level(self, at - 1, DIN);
    }
    if (!rises(self, at, WRITE_N) || !self->count)
        return true;
    if (self->count < (numeric ? 8 : 9))
        return false;
    int address = pop(self, numeric ? 4 : 3), code = pop(self, numeric ? 4 : 6);
    return store(self, address, code, pop(self, 2));
}

static int deselected(const decoder *self, const tb_change *at)
{
    int one = level(self, at, CS1_N), other = self->part->numeric ? 0 : level(self, at, CS2_N);
    return one == 1 || other == 1 ? 1 : one == X || other == X ? X : 0;
}

static bool parallel_step(decoder *self, const tb_change *at)
{
    if (deselected(self, at) == X)
        return false;
    if (deselected(self, at - 1) == 1 && !deselected(self, at))
        self->selected = at->time;
    if (deselected(self, at - 1) || !deselected(self, at))
        return true;
    if (self->selected && at->time - self->selected < GB_NS(500))
        return false;
    if (!self->part->numeric)
        return store(self, level(self, at - 1, GB_MAX7233_A), level(self, at - 1, GB_MAX7233_D), 0);
    return store(self, level(self, at - 1, GB_MAX7231_A), level(self, at - 1, GB_MAX7231_BD),
                 2 * level(self, at - 1, GB_MAX7231_AN2) + level(self, at - 1, GB_MAX7231_AN1));
}

static bool shows_the_same(const decoder *self, gb_model *model)
{
    char text[80];
    bool same = true, written = false;
    gb_buffer list = gb_buffer_on(text, sizeof text);
    for (int i = 0; i < (int)self->part->digits; i++) {
        gb_append(&list, "%s%d", i ? ", " : "\"annunciators\": [", self->annunciators[i]);
        same &= gb_max723x_code(model, i) == self->codes[i];
        written |= self->codes[i] != NEVER_WRITTEN;
    }
    return written && same && strstr(gb_state(model), text);
}

/* A run may end inside a word, but not long after one began: the good host never pauses there. */
static bool is_legal(const tb_traffic *traffic, gb_model *model)
{
    decoder self = {part_named(traffic->chip->name), traffic->chip, .count = 0};
    const tb_change *last = &traffic->changes[traffic->count - 1];
    for (int i = 0; i < MOST_DIGITS; i++)
        self.codes[i] = NEVER_WRITTEN;
    for (const tb_change *at = traffic->changes + 1; at <= last; at++)
        if (!(self.part->serial ? serial_step(&self, at) : parallel_step(&self, at)))
            return false;
    bool open = self.part->serial ? self.count : !deselected(&self, last);
    gb_time since = self.part->serial ? self.last_clock : self.selected;
    return level(&self, last, GB_MAX723X_SHUTDOWN) == 0 && shows_the_same(&self, model) &&
           !(open && traffic->end - since > GB_US(20));
}

static void add_serial_word(tb_traffic *good, const part_facts *part, uint32_t word)
{
    for (uint32_t bit = 0; bit < part->word_bits; bit++)
        tb_add_script(good, word >> bit & 1 ? BIT(1) : BIT(0));
    tb_add_script(good, WRITE);
}

static void add_parallel_word(tb_traffic *good, const part_facts *part, uint32_t word)
{
    tb_add_value(good, GB_US(1), part->numeric ? GB_MAX7231_A : GB_MAX7233_A, word >> 6);
    if (!part->numeric) {
        tb_add_value(good, 0, GB_MAX7233_D, word & 63);
        tb_add_script(good, "+4us cs2_n=0 +200 cs1_n=0 +1us cs1_n=1 +200 cs2_n=1");
        return;
    }
    tb_add_value(good, 0, GB_MAX7231_BD, word >> 2 & 15);
    tb_add_value(good, 0, GB_MAX7231_AN2, word >> 1 & 1);
    tb_add_value(good, 0, GB_MAX7231_AN1, word & 1);
    tb_add_script(good, SELECT);
}

TB_TEST(random_sabotage_never_passes_in_silence, TB_MODEL, .cases = PARTS)
{
    static const char *const pins[] = {"cs_n an1 an2 shutdown", "clk din write_n shutdown",
                                       "cs1_n cs2_n shutdown", "clk din write_n shutdown"};
    const part_facts *part = &parts[tb_case];
    tb_traffic good = tb_new_traffic(part->chip);
    tb_add_script(&good, part->serial ? "+5us" WRITE : "+5us");
    for (uint32_t i = 0; i < part->digits; i++)
        (part->serial ? add_serial_word : add_parallel_word)(&good, part,
                                                             word_of(part, i, 5 * i + 3, i % 4));
    tb_add_script(&good, "+50us");
    tb_sabotage(
        (tb_sabotage_plan){&good, NULL, pins[tb_case], is_legal, .rounds = 25, .slice = 15});
    tb_free_traffic(&good);
}
