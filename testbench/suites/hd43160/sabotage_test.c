/* Good traffic, spoilt in every simple way, and a decoder that reads the datasheet afresh. */
#include "glassbench/hd43160.h"
#include "scripts.h"
#include "suites/runner/sabotage.h"
#include "support/pins.h"

enum { E = GB_HD43160_E, RS0 = GB_HD43160_RS0, RW = GB_HD43160_RW, DB = GB_HD43160_DB };
enum { CHARS = 8, X = -1 };

typedef struct {
    const gb_chip *chip;
    int codes[CHARS], cursor;
    bool cursor_on, written;
    gb_time ready; /* the slowest chip is, from here on */
} decoder;

/* Every pin but E has a pull-up. */
static int level(const decoder *self, gb_level inputs, int pin)
{
    gb_level own = gb_pin_level(&self->chip->pins[pin], inputs);
    return own.unknown & (pin == E ? 1 : own.value) ? X : (int)(own.value | own.unknown);
}

static int selected(const decoder *self, gb_level inputs)
{
    int all = 1;
    for (int pin = GB_HD43160_CS0; pin <= GB_HD43160_CS3 && all; pin++)
        all = level(self, inputs, pin) == 1 ? all : level(self, inputs, pin);
    return all;
}

static bool take(decoder *self, int rs0, int byte, gb_time rose)
{
    bool in_time = rose >= self->ready;
    self->ready = rose + (!rs0 && byte == 1 ? GB_US(3154) : GB_US(154));
    if (rs0) {
        self->codes[self->cursor] = byte;
        self->cursor = (self->cursor + 1) % CHARS;
        self->written = true;
    } else if (byte == 1 || byte == 2) {
        for (int i = 0; byte == 1 && i < CHARS; i++)
            self->codes[i] = ' ';
        self->cursor = 0;
    } else if (byte == 4 || byte == 5) {
        self->cursor_on = byte == 4;
    } else if (byte >= 0x80 && byte < 0x80 + CHARS) {
        self->cursor = byte - 0x80;
    } else {
        return false;
    }
    return in_time;
}

/* The pulse of E from `rise` to `fall`. It is another chip's if it never selects this one. */
static bool cycle(decoder *self, const tb_change *rise, const tb_change *fall)
{
    bool ours = false, steady = true;
    gb_level inputs = rise[-1].inputs;
    int rs0 = level(self, inputs, RS0), rw = level(self, inputs, RW);
    for (const tb_change *at = rise - 1; at <= fall; at++) {
        ours |= selected(self, at->inputs) != 0;
        steady &= selected(self, at->inputs) == 1 && level(self, at->inputs, RW) == rw &&
                  (rw || level(self, at->inputs, RS0) == rs0);
    }
    gb_time high = fall->time - rise->time;
    if (!ours)
        return true;
    if (!steady || rw == X || high < GB_NS(450) || high > GB_US(25))
        return false;
    if (rw)
        return gb_pin_level(&self->chip->pins[DB], inputs).unknown == 0xFF;
    return rs0 != X && take(self, rs0, level(self, inputs, DB), rise->time);
}

static bool shows_the_same(const decoder *self, gb_model *model)
{
    bool same = gb_hd43160_cursor(model) == self->cursor &&
                self->cursor_on == !!strstr(gb_state(model), "\"cursor_on\": true");
    for (int i = 0; i < CHARS; i++)
        same &= gb_hd43160_code(model, i) == self->codes[i];
    return same;
}

static bool is_legal(const tb_traffic *traffic, gb_model *model)
{
    decoder self = {traffic->chip, .codes = {' ', ' ', ' ', ' ', ' ', ' ', ' ', ' '}};
    const tb_change *rise = NULL;
    for (const tb_change *at = traffic->changes; at < traffic->changes + traffic->count; at++) {
        int e = level(&self, at->inputs, E);
        if (e == X ? selected(&self, at->inputs) : e && at == traffic->changes)
            return false;
        if (e == 0 && rise && !cycle(&self, rise, at))
            return false;
        rise = e == 0 ? NULL : rise || e == X ? rise : at;
    }
    bool stuck_high =
        rise && selected(&self, rise->inputs) && traffic->end - rise->time > GB_US(25);
    return !stuck_high && self.written && shows_the_same(&self, model);
}

/* Case 0 waits, with the selects tied high. Case 1 polls, and case 2 also shares the bus. */
TB_TEST(random_sabotage_never_passes_in_silence, TB_MODEL, .cases = 3)
{
    static const unsigned commands[] = {0x01,  0x04,  0x148, 0x165, 0x16C, 0x16C,
                                        0x16F, 0x087, 0x121, 0x086, 0x1B1, 0x02};
    tb_traffic good = tb_new_traffic("hd43160");
    for (int i = 0; i < GB_COUNT(commands); i++) {
        tb_add_script(&good, tb_case ? POLL(z) : "+1us");
        tb_add_script(&good, i == 1 ? "+3200us" : "+160us");
        tb_add_script(&good, tb_case ? POLL(z) "rw=0" : "");
        tb_add_value(&good, 0, RS0, commands[i] >> 8);
        tb_add_value(&good, 0, DB, commands[i] & 0xFF);
        tb_add_script(&good, PULSE);
        tb_add_script(&good,
                      tb_case == 2 ? "cs0=0" CHAR(0x58) "cs0=1 cs3=0" ORDER(0x01) "cs3=1" : "");
    }
    tb_add_script(&good, "+200us");
    tb_sabotage((tb_sabotage_plan){&good, "chars=8", "e rs0 rw cs0 cs3", is_legal, .rounds = 30,
                                   .slice = 40});
    tb_free_traffic(&good);
}
