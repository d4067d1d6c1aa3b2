/* Good traffic, spoilt. The decoder here knows only the datasheet, and shares nothing with the
 * model: it collects each transfer as text, and parses that as a whole. */
#include "script.h"
#include "suites/runner/sabotage.h"
#include "support/pins.h"

enum { NIBBLES = 64, FRAME = 2624 };

typedef struct {
    char transfer[4096]; /* 0 or 1 for each WR rise, and r for each RD fall */
    size_t length;
    int ram[NIBBLES]; /* -1 until written */
    bool oscillator, leds, slave;
    unsigned pwm_code;
    gb_time moved[SYNC + 1], clock_rose;
    unsigned clocks_in_frame, frames;
} decoder;

/* The value of `count` written bits, the first on top; -1 if they are not there. */
static int take(const char **at, int count)
{
    int value = 0;
    for (; count--; ++*at) {
        if (**at != '0' && **at != '1')
            return -1;
        value = 2 * value + **at - '0';
    }
    return value;
}

/* A change of the matrix's shape is refused: this traffic never has one. */
static bool obey(decoder *self, int code)
{
    if (code == 0x00)
        self->oscillator = self->leds = false;
    else if (code == 0x01)
        self->oscillator = true;
    else if (code == 0x02 || code == 0x03)
        self->leds = code == 0x03;
    else if (code >= 0x10 && code <= 0x1B)
        self->slave = code < 0x18;
    else if (code >= 0xA0 && code <= 0xBF)
        self->pwm_code = (unsigned)code % 16;
    else
        return code == 0x08 || code == 0x09 || (code & 0xF4) == 0x20;
    return true;
}

/* The end of the run may cut a transfer anywhere; CS may not. */
static bool parse(decoder *self, bool cut)
{
    const char *at = self->transfer;
    self->transfer[self->length] = '\0';
    self->length = 0;
    if (!*at)
        return true;
    int id = take(&at, 3), address = id == 5 || id == 6 ? take(&at, 7) : 0;
    if (id < 0 || address < 0)
        return cut && !*at;
    if (id == 6)
        return !at[strspn(at, "r")] && (*at || cut) &&
               address + ((int)strlen(at) + 3) / 4 <= NIBBLES;
    if (id != 4 && id != 5)
        return false;
    do {
        size_t reads = id == 5 ? strspn(at, "r") : 0;
        at += reads;
        if (reads && reads <= 4 && !*at)
            return address < NIBBLES;
        int word = take(&at, id == 4 ? 9 : 4);
        if (word < 0)
            return cut && !*at;
        if (id == 4 ? !obey(self, word / 2) : (reads != 0 && reads != 4) || address >= NIBBLES)
            return false;
        if (id == 5)
            self->ram[address++] = word;
    } while (*at);
    return true;
}

static int level_of(const tb_traffic *traffic, size_t at, int pin)
{
    gb_level level = gb_pin_level(&traffic->chip->pins[pin], traffic->changes[at].inputs);
    return !level.unknown ? (int)level.value : !level.value && pin <= DATA ? 1 : -1;
}

/* The A.C. Characteristics for an edge on CS, WR or RD. CS has no least low time. */
static bool is_in_time(const decoder *self, int pin, int level, gb_time now)
{
    if (pin != CS)
        return now - self->moved[pin] >= GB_NS(pin == WR ? 500 : 1000) &&
               now - self->moved[CS] >= GB_NS(200);
    if (level == 0)
        return now - self->moved[CS] >= GB_NS(250);
    return now - self->clock_rose >= GB_NS(100);
}

static bool follow_bus(decoder *self, const tb_traffic *traffic, size_t at)
{
    gb_time now = traffic->changes[at].time;
    bool selected = level_of(traffic, at - 1, CS) != 1;
    for (int pin = CS; pin <= RD; pin++) {
        int was = level_of(traffic, at - 1, pin), is = level_of(traffic, at, pin);
        if (was == is || (pin != CS && !selected))
            continue;
        bool takes_bit = pin == WR && is == 1;
        if (is < 0 || was < 0 || !is_in_time(self, pin, is, now))
            return false;
        if (takes_bit &&
            (level_of(traffic, at - 1, DATA) < 0 || level_of(traffic, at - 1, RD) != 1))
            return false;
        self->moved[pin] = now;
        if (pin != CS && is)
            self->clock_rose = now;
        if (takes_bit || (pin == RD && !is))
            self->transfer[self->length++] =
                takes_bit ? "01"[level_of(traffic, at - 1, DATA)] : 'r';
        /* Figure 3 has RD's last rise before CS's. */
        bool mid_read = self->length && level_of(traffic, at, RD) != 1;
        if (pin == CS && is && (mid_read || !parse(self, false)))
            return false;
    }
    return true;
}

/* A slave that loses or gains a clock is put right by the next SYNC. */
static bool follow_clock(decoder *self, const tb_traffic *traffic, size_t at)
{
    if (level_of(traffic, at - 1, OSC) != 0 || level_of(traffic, at, OSC) != 1)
        return true;
    self->moved[OSC] = traffic->changes[at].time;
    self->clocks_in_frame = level_of(traffic, at - 1, SYNC) == 1 ? self->clocks_in_frame + 1 : 0;
    self->frames += !self->clocks_in_frame;
    return self->clocks_in_frame <= FRAME && self->frames <= 2 + at / (2 * (size_t)FRAME);
}

static bool shows(const decoder *self, gb_model *model)
{
    for (unsigned led = 0; led < 4 * NIBBLES; led++) {
        int nibble = self->ram[led / 4];
        double share = (nibble >> (3 - led % 4) & 1) * (self->pwm_code + 1) * 20.0 / FRAME;
        if (nibble >= 0 && gb_ht1632c_brightness(model, led / 8, led % 8) != share)
            return false;
    }
    return true;
}

static bool is_legal(const tb_traffic *traffic, gb_model *model)
{
    decoder self = {.pwm_code = 15};
    bool whole = true;
    memset(self.ram, -1, sizeof self.ram);
    if (level_of(traffic, 0, CS) == 0)
        return false;
    for (size_t at = 1; at < traffic->count; at++)
        if (!follow_bus(&self, traffic, at) || !follow_clock(&self, traffic, at))
            return false;
    bool filling = self.length >= 10 && strncmp(self.transfer, "101", 3) == 0;
    if (!parse(&self, true))
        return false;
    for (int address = 0; address < NIBBLES; address++)
        whole &= self.ram[address] >= 0;
    bool clocked = self.slave ? self.moved[OSC] && traffic->end - self.moved[OSC] <= GB_MS(1)
                              : self.oscillator;
    return clocked && self.leds && (whole || filling) && shows(&self, model);
}

static void add_picture(tb_traffic *traffic)
{
    add_script(traffic, "[101 0000000");
    for (uint32_t bit = 0; bit < 4 * NIBBLES; bit++)
        add_script(traffic, tb_hash(1632, bit) & 1 ? "1" : "0");
    add_script(traffic, "][110 0000011 ZZZZ ZZZZ][101 0010001 ZZZZ 1001 ZZZZ 0111][100 10101001 0]"
                        "[101 0111110 1100 1011]");
}

TB_TEST(random_sabotage_of_the_bus, TB_MODEL)
{
    tb_traffic good =
        traffic_of("[100 00000000 0][100 00100000 0][100 00011000 0][100 00000001 0 00000011 0]");
    add_picture(&good);
    good.end += GB_US(20);
    tb_sabotage((tb_sabotage_plan){&good, NULL, "cs_n wr_n rd_n data", is_legal, .rounds = 40,
                                   .slice = 40});
    tb_free_traffic(&good);
}

TB_TEST(random_sabotage_of_a_slaves_clock, TB_MODEL)
{
    tb_traffic good = traffic_of("[100 00000000 0][100 00010000 0][100 00000001 0 00000011 0]");
    add_clocks(&good, 9, GB_US(4), 9);
    add_script(&good, "[101 0000000 F]");
    add_clocks(&good, 2 * FRAME + 9, GB_US(4), FRAME);
    tb_sabotage((tb_sabotage_plan){&good, NULL, "osc sync", is_legal, .rounds = 15, .slice = 10});
    tb_free_traffic(&good);
}
