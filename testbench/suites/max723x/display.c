#include "display.h"

#include <math.h>

const part_facts parts[PARTS] = {
    {"max7231", "max7231_device", false, true, 8, 8, 16, 9},
    {"max7232", "max7232_device", true, true, 10, 16, 16, 10},
    {"max7233", "max7233_device", false, false, 4, 4, 64, 8},
    {"max7234", "max7234_device", true, false, 5, 8, 64, 9},
};

const part_facts *part_named(const char *chip)
{
    for (int i = 0; chip && i < PARTS; i++)
        if (strcmp(parts[i].chip, chip) == 0)
            return &parts[i];
    ck_abort_msg("the bench needs one of max7231 to max7234 as its chip");
    return NULL;
}

/* The first character of an option's value, or `preset`. */
static char option(const char *options, const char *name, char preset)
{
    const char *found = options ? strstr(options, name) : NULL;
    return found ? found[strlen(name)] : preset;
}

static void find_unused_inputs(display *self)
{
    static const char *const pins[][2] = {
        {"cs_n", "cs_n_i"},    {"cs1_n", "cs1_n_i"}, {"cs2_n", "cs2_n_i"},    {"a", "a_i"},
        {"bd", "bd_i"},        {"an1", "an1_i"},     {"an2", "an2_i"},        {"d", "d_i"},
        {"clk", "data_clk_i"}, {"din", "din_i"},     {"write_n", "write_n_i"}};
    for (int i = 0, count = 0; i < GB_COUNT(pins); i++)
        if (gb_find_pin(self->socket->chip, pins[i][0]) < 0)
            self->unused[count++] = tb_port(self->device, pins[i][1]);
}

void add_display(display *self, tb_rig *rig, const char *chip, const char *options,
                 const char *device)
{
    char all_options[200];
    self->part = part_named(chip);
    self->variant = (uint32_t)(option(options, "variant=", 'a') - 'a');
    self->swapped = option(options, "swap_annunciators=", '0') == '1';
    self->device = device ? tb_add_design(rig, device) : NULL;
    snprintf(all_options, sizeof all_options, "%s frame_hz=%u", options ? options : "",
             device ? tb_parameter(self->device, "FRAME_HZ", 90) : 90);
    self->socket = tb_add_chip(rig, chip, device ? all_options : options);
    shadow_fill(self, NEVER_WRITTEN);
    if (!device)
        return;
    tb_rename_pin(self->device, "clk", "data_clk");
    tb_attach_device(self->socket, self->device);
    find_unused_inputs(self);
    self->variant_port = tb_port(self->device, "variant_i");
    *self->variant_port = self->variant;
    *tb_port(self->device, "swap_annunciators_i") = self->swapped;
}

void stir_unused_inputs(const display *self, uint32_t seed)
{
    if (!self->device)
        return;
    for (uint32_t i = 0; self->unused[i]; i++)
        *self->unused[i] = tb_hash(seed, i) & 0x3F;

    uint32_t variant = self->variant;
    uint32_t spare = !self->part->numeric ? 2 : variant == 2 ? 1 : 0;
    *self->variant_port = variant | (tb_hash(seed, 99) & spare);
}

uint32_t word_of(const part_facts *part, uint32_t address, uint32_t code, uint32_t annunciators)
{
    return address % part->addresses << 6 |
           (part->numeric ? (code & 15) << 2 | annunciators : code);
}

/* The datasheet's Table 2, and its Figures 18 and 19 as X, Y and Z on COM1, COM2 and COM3. */
static uint32_t seven_segments(const display *self, int code, uint32_t annunciators)
{
    static const char *const glyphs[] = {"abcdef", "bc",    "abdeg",   "abcdg",  "bcfg",   "acdfg",
                                         "acdefg", "abc",   "abcdefg", "abcdfg", "abcefg", "cdefg",
                                         "adef",   "bcdeg", "adefg",   "aefg",   "g",      "adefg",
                                         "bcefg",  "def",   "abefg",   ""};
    uint32_t variant = self->variant, segments = 0;
    const char *glyph = glyphs[code + (variant && code > 9 ? 6 : 0)];
    const char *map = variant == 2 ? "2feagdbc1" : self->swapped ? "fe1agdbc2" : "fe2agdbc1";
    for (int bit = 0; bit < 9; bit++)
        if (map[bit] <= '2' ? annunciators & (uint32_t)(map[bit] - '0') : !!strchr(glyph, map[bit]))
            segments |= 1u << bit;
    return segments;
}

void shadow_write(display *self, uint32_t address, uint32_t code, uint32_t annunciators)
{
    if (address >= self->part->digits)
        return;
    self->codes[address] = (int)(code % self->part->codes);
    self->annunciators[address] = self->part->numeric ? annunciators : 0;
    if (self->part->numeric)
        self->segments[address] = seven_segments(self, self->codes[address], annunciators);
}

void shadow_fill(display *self, int code)
{
    for (int i = 0; i < MOST_DIGITS; i++) {
        self->codes[i] = code;
        self->annunciators[i] = 0;
    }
}

void check_shadow(const display *self)
{
    tb_rig *rig = self->socket->rig;
    tb_model(rig);
    for (int i = 0; i < (int)self->part->digits; i++) {
        int code = gb_max723x_code(self->socket->model, i), wanted = self->codes[i];
        if (wanted != IN_DOUBT && code != wanted)
            tb_fail(rig, "digit %d holds code %d, not %d", i, code, wanted);
        if (wanted == IN_DOUBT || (wanted >= 0 && !self->part->numeric))
            continue;
        uint32_t segments = gb_max723x_segments(self->socket->model, i);
        uint32_t due = wanted < 0 ? 0 : self->segments[i];
        if (segments != due)
            tb_fail(rig, "digit %d holds segments 0%03o, not 0%03o", i, segments, due);
    }
}

/* Sums over a frame of the voltage across a segment, in thirds of VP, and of its square. */
typedef struct {
    double sum, squares;
} integral;

enum { MOST_SEGMENTS = 90 };

static void integrate(integral *segments, uint64_t com, uint64_t seg, uint32_t clocks)
{
    for (int i = 0; i < MOST_SEGMENTS; i++) {
        int across = (int)(com >> 2 * (i % 3) & 3) - (int)(seg >> 2 * (i / 3) & 3);
        segments[i].sum += (double)across * clocks;
        segments[i].squares += (double)across * across * clocks;
    }
}

/* Each phase is a whole number of clocks, so a frame's sums can be out by a few clocks' worth. */
static bool is_lit(const display *self, int index, integral segment, uint32_t clocks)
{
    double dc = segment.sum / clocks, rms = sqrt(segment.squares / clocks);
    bool lit = fabs(rms - 1.915) <= 0.0005 + 7.0 / clocks;
    if (fabs(dc) > 8.0 / clocks || (!lit && segment.squares != clocks))
        tb_fail(self->socket->rig,
                "line %d on COM%d has a DC of %.4f and an RMS of %.4f times VP/3", index / 3,
                index % 3 + 1, dc, rms);
    return lit;
}

void measure_frame(display *self)
{
    tb_rig *rig = self->socket->rig;
    const uint64_t *com = tb_port(self->device, "com_o"), *seg = tb_port(self->device, "seg_o");
    uint32_t clocks = rig->clock_hz / tb_parameter(self->device, "FRAME_HZ", 90);
    integral segments[MOST_SEGMENTS] = {{0, 0}};
    tb_wait_clocks(rig, TB_DELAY_SLOTS);
    for (uint32_t done = 0, run; done < clocks; done += run) {
        uint64_t held_com = *com, held_seg = *seg;
        for (run = 0; done + run < clocks && *com == held_com && *seg == held_seg;)
            run += (uint32_t)tb_wait_for_change(rig, clocks - done - run);
        integrate(segments, held_com, held_seg, run);
    }

    int per_digit = self->part->numeric ? 9 : 18;
    for (int digit = 0; digit < (int)self->part->digits; digit++) {
        self->lit[digit] = 0;
        for (int bit = 0, i = digit * per_digit; bit < per_digit; bit++, i++)
            self->lit[digit] |= (uint32_t)is_lit(self, i, segments[i], clocks) << bit;
        uint32_t latched = gb_max723x_segments(self->socket->model, digit);
        if (self->lit[digit] != latched)
            tb_fail(rig, "the RMS lights segments 0%o of digit %d, but its latches hold 0%o",
                    self->lit[digit], digit, latched);
    }
}
