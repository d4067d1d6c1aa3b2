/* Many clocks at a time must give exactly what one change at a time gives. */
#include "chips/a070vw04/pins.h"
#include "glassbench/ht1632c.h"
#include "glassbench/rgb_timing.h"
#include "suites/runner/test.h"
#include "support/gatherer.h"
#include "support/pins.h"

enum { SINGLY, IN_BLOCKS, GATHERED, WAYS, MOST_CLOCKS = 3000, CLOCKS_A_BIT = 16 };

typedef struct {
    gb_model *models[WAYS];
    uint64_t heard[WAYS]; /* a digest of each one's callbacks, with their times */
    gb_gatherer gatherer;
    gb_level inputs;
    gb_time now;

    gb_rgb_mode mode;
    uint64_t clock, word_from, stuck_low;
    uint32_t word, colours;
    gb_clocks shape;
} trio;

static void digest(uint64_t *heard, gb_time time, const char *text)
{
    for (*heard = *heard * 31 + time; *text; text++)
        *heard = *heard * 31 + (unsigned char)*text;
}

static void hear_transaction(void *heard, gb_time time, const char *text)
{
    digest(heard, time, text);
}

static void hear_finding(void *heard, gb_time time, const gb_result *result)
{
    digest(heard, time + result->count, result->rule->name);
}

static void apply_to_two(trio *self, gb_time time)
{
    if (gb_apply(self->models[SINGLY], self->now = time, self->inputs) != GB_OK)
        ck_abort_msg("the model refused a change");
    gb_gather(&self->gatherer, time, self->inputs);
}

static void apply_to_all(trio *self, gb_time wait, gb_level inputs)
{
    self->inputs = inputs;
    apply_to_two(self, self->now + wait);
    gb_apply(self->models[IN_BLOCKS], self->now, inputs);
}

/* Video, a picture that changes on `colours` clocks in 8, and the serial word if one is due. */
static uint64_t next_levels(trio *self)
{
    gb_rgb_signals now;
    gb_rgb_span(&self->mode, self->clock, &now);
    uint64_t step = self->clock++ - self->word_from, bit = step / CLOCKS_A_BIT, port = CSB;
    if (bit < 17)
        port = bit == 16 ? 0
                         : (self->word << bit & 0x8000 ? SDA : 0) |
                               (step % CLOCKS_A_BIT < CLOCKS_A_BIT / 2 ? 0 : SCL);
    uint32_t dice = tb_hash(7, (uint32_t)self->clock);
    static uint64_t colour;
    colour =
        dice % 8 < self->colours ? (dice % 3 ? dice : colour ^ 256u << dice % 24) & RGB : colour;
    return (1 | now.hsync * HSYNC | now.vsync * VSYNC | now.de * DE | port | colour |
            (dice >> 4 & DCLK)) &
           ~self->stuck_low;
}

/* The header's words, written out apart from the core. */
static void apply_singly(trio *self, const gb_clocks *clocks, size_t index)
{
    gb_time start = clocks->start + index * clocks->period +
                    (clocks->carried + index * clocks->remainder) / clocks->divisor;
    const gb_time offsets[] = {clocks->rise, clocks->fall, clocks->launch};
    for (gb_time from = 0;;) {
        gb_time at = GB_NEVER;
        for (int i = 0; i < 3; i++)
            at = offsets[i] >= from && offsets[i] < at ? offsets[i] : at;
        if (at == GB_NEVER)
            return;
        uint64_t moved = (at == clocks->launch ? ~(uint64_t)DCLK : 0) |
                         (at == clocks->rise || at == clocks->fall ? DCLK : 0);
        uint64_t levels =
            (clocks->levels[index] & ~(uint64_t)DCLK) | (at == clocks->rise ? DCLK : 0);
        self->inputs = (gb_level){(self->inputs.value & ~moved) | (levels & moved),
                                  self->inputs.unknown & ~moved};
        apply_to_two(self, start + at);
        from = at + 1;
    }
}

static void run_block(trio *self, size_t count)
{
    static uint64_t levels[MOST_CLOCKS];
    static uint32_t lanes[GB_MAX_PINS][MOST_CLOCKS];
    uint32_t *outputs[GB_MAX_PINS] = {0};
    const gb_chip *chip = gb_chip_of(self->models[SINGLY]);
    for (int pin = 0; pin < chip->pin_count; pin++)
        outputs[pin] = chip->pins[pin].direction == GB_OUT && tb_random(8) ? lanes[pin] : NULL;
    for (size_t k = 0; k < count; k++)
        levels[k] = next_levels(self);
    gb_clocks *clocks = &self->shape;
    clocks->start = clocks->start > self->now ? clocks->start : self->now + 1;
    clocks->count = count;
    clocks->levels = levels;
    clocks->outputs = count % 2 ? outputs : NULL;
    ck_assert_int_eq(gb_apply_clocks(self->models[IN_BLOCKS], clocks), GB_OK);
    for (size_t k = 0; k < count; k++) {
        apply_singly(self, clocks, k);
        for (int pin = 0; clocks->outputs && pin < chip->pin_count; pin++)
            if (outputs[pin] && outputs[pin][k] != gb_get(self->models[SINGLY], pin).value)
                ck_abort_msg("%s differs on clock %zu of %zu", chip->pins[pin].name, k, count);
    }
    uint64_t parts = clocks->carried + count * clocks->remainder;
    clocks->start += count * clocks->period + parts / clocks->divisor;
    clocks->carried = (uint32_t)(parts % clocks->divisor);
}

/* Mostly legal, and often at or next to a limit, where a period's fraction decides. */
static void reshape(gb_clocks *shape)
{
    static const gb_time periods[] = {30303, 30303, 24999, 25000, 39999, 40000};
    static const gb_time halves[] = {15000, 12500, 8000, 7999};
    static const gb_time after[] = {0, 1, 9999, 10000, 10001}, before[] = {4999, 5000};
    gb_time period = shape->period = periods[tb_random(GB_COUNT(periods))],
            half = halves[tb_random(GB_COUNT(halves))];
    shape->divisor = tb_random_between(1, 40);
    shape->remainder = tb_random(2) ? tb_random(shape->divisor) : 0;
    shape->carried = tb_random(shape->divisor);
    shape->rise = tb_random(2) ? 0 : tb_random((uint32_t)period);
    shape->fall = (shape->rise + (tb_random(2) ? half : period - half)) % period;
    gb_time edge = tb_random(2) ? shape->rise : shape->fall;
    shape->launch = (edge + (tb_random(2)   ? 0
                             : tb_random(3) ? after[tb_random(5)]
                                            : period - before[tb_random(2)])) %
                    period;
}

static void assert_alike(trio *self)
{
    gb_gather_flush(&self->gatherer);
    gb_model *single = self->models[SINGLY];
    for (int way = IN_BLOCKS; way < WAYS; way++) {
        gb_model *other = self->models[way];
        ck_assert_uint_eq(gb_now(other), gb_now(single));
        for (int rule = 0; rule < gb_chip_of(single)->rule_count; rule++) {
            const gb_result *a = gb_result_of(single, rule), *b = gb_result_of(other, rule);
            if (a->checks != b->checks || a->count != b->count || a->min != b->min ||
                a->max != b->max || a->first != b->first || strcmp(a->message, b->message) != 0)
                ck_abort_msg("%s differs in way %d", a->rule->name, way);
        }
        ck_assert(self->heard[way] == self->heard[SINGLY] &&
                  !strcmp(gb_state(other), gb_state(single)));
    }
}

static void disturb(trio *self)
{
    static const uint32_t words[] = {0x02D3, 0x02C3, 0x02F3, 0x02D3,
                                     0x02D2, 0x02D1, 0x2090, 0x3000};
    uint32_t kind = tb_random(24);
    gb_level inputs = self->inputs;
    uint64_t pin = UINT64_C(1) << (tb_random(2) ? tb_random_between(1, 4) : tb_random(32));
    if (kind < 6) {
        reshape(&self->shape);
    } else if (kind < 8) {
        apply_to_all(self, 1, (gb_level){inputs.value ^ pin, kind % 2 ? pin : 0});
        if (tb_random(2))
            apply_to_all(self, tb_random(2), inputs);
    } else if (kind < 10) {
        self->word = words[tb_random(GB_COUNT(words))];
        self->word_from = self->clock + 40;
    } else if (kind < 13) {
        self->colours = tb_random(2) ? 8 : tb_random(3);
    } else if (kind < 15) {
        assert_alike(self);
        for (int way = 0; kind == 14 && way < WAYS; way++)
            gb_finish(self->models[way]);
    }
}

static void assert_same_ending(trio *self)
{
    assert_alike(self);
    for (int way = 0; way < WAYS; way++)
        gb_finish(self->models[way]);
    gb_image picture = gb_render(self->models[SINGLY]);
    for (int way = IN_BLOCKS; way < WAYS; way++) {
        ck_assert_str_eq(gb_notes(self->models[way]), gb_notes(self->models[SINGLY]));
        ck_assert(!memcmp(gb_render(self->models[way]).rgb, picture.rgb,
                          (size_t)3 * picture.width * picture.height));
    }
    assert_alike(self);
}

TB_TEST(random_streams_end_alike_in_blocks_and_singly, TB_MODEL, .cases = 16)
{
    static trio self;
    bool whole_frame = tb_case == 0;
    self.mode = (gb_rgb_mode){800, 40, 128, 88, whole_frame ? 480 : 6, 1, 3, 21, .vsync_lead = 320};
    self.shape = (gb_clocks){GB_A070VW04_DCLK, .period = 30303, .divisor = 1, .fall = 15151,
                             .launch = 15151};
    self.stuck_low = tb_case % 4 == 3 ? DE : 0;
    self.word_from = UINT32_MAX;
    self.colours = 8;
    for (int way = 0; way < WAYS; way++) {
        self.models[way] =
            gb_create("a070vw04", tb_case % 3 == 2 ? "sample_edge=falling" : "", NULL);
        gb_on_transaction(self.models[way], hear_transaction, &self.heard[way]);
        gb_on_finding(self.models[way], hear_finding, &self.heard[way]);
        gb_judge_from(self.models[way], tb_case % 5 == 4 ? GB_US(900) : 0);
    }
    gb_gather_for(&self.gatherer, self.models[GATHERED]);
    apply_to_all(&self, 0, gb_idle(gb_chip_of(self.models[SINGLY])));
    for (int part = 1; part <= 3; part++) {
        while (self.clock < part * (whole_frame ? 180000u : 33000u)) {
            run_block(&self, tb_random_between(1, tb_random(2) ? MOST_CLOCKS : 60));
            if (!whole_frame)
                disturb(&self);
        }
        assert_same_ending(&self);
    }
    ck_assert(!whole_frame || gb_finish(self.models[IN_BLOCKS]) == GB_PASS);
    for (int way = 0; way < WAYS; way++)
        gb_destroy(self.models[way]);
}

TB_TEST(any_chip_takes_its_clock_in_a_block, TB_MODEL)
{
    gb_model *leds = gb_create("ht1632c", NULL, NULL);
    const gb_pin *pins = gb_chip_of(leds)->pins;
    uint64_t levels[14],
        selected = gb_idle(gb_chip_of(leds)).value & ~gb_pin_bits(&pins[GB_HT1632C_CS_N]);
    for (int bit = 0; bit < 14; bit++)
        levels[bit] = gb_with_pin((gb_level){selected, 0}, &pins[GB_HT1632C_DATA],
                                  (gb_level){"10100000110101"[bit] == '1', 0})
                          .value;
    gb_set(leds, GB_US(1), GB_HT1632C_CS_N, 0);
    gb_clocks clocks = {GB_HT1632C_WR_N, 14, levels, GB_US(2), GB_US(2), .rise = GB_US(1)};
    ck_assert_int_eq(gb_apply_clocks(leds, &clocks), GB_OK);
    ck_assert_int_eq(gb_ht1632c_nibble(leds, 3), 0xA);
    ck_assert_uint_eq(gb_now(leds), GB_US(29));
    gb_destroy(leds);
}

TB_TEST(a_bad_block_is_refused_and_bars_a_pass, TB_MODEL, .cases = 15)
{
    enum { CLOCK = GB_A070VW04_DCLK };
    static const uint64_t good[] = {1, 1}, too_wide[] = {1, UINT64_C(1) << 40};
    static const struct {
        gb_clocks clocks;
        gb_status status;
    } rows[] = {
        {{CLOCK, 2, good, 100, 10, 2, 2, 3, 9, 8, 9}, GB_OK},
        {{CLOCK, 2, NULL, 100, 10, .rise = 5}, GB_NULL_POINTER},
        {{GB_A070VW04_R, 2, good, 100, 10, .rise = 5}, GB_BAD_PIN},
        {{GB_A070VW04_STANDBY, 2, good, 100, 10, .rise = 5}, GB_BAD_PIN},
        {{CLOCK, 2, good, 100, 10, .rise = 0}, GB_BAD_VALUE},
        {{CLOCK, 2, good, 100, 10, .rise = 10}, GB_BAD_VALUE},
        {{CLOCK, 2, good, 100, 10, .fall = 10}, GB_BAD_VALUE},
        {{CLOCK, 2, good, 100, 10, .rise = 5, .launch = 10}, GB_BAD_VALUE},
        {{CLOCK, 2, good, 100, 10, .remainder = 1, .rise = 5}, GB_BAD_VALUE},
        {{CLOCK, 2, good, 100, 10, .carried = 3, .divisor = 3, .rise = 5}, GB_BAD_VALUE},
        {{CLOCK, 2, too_wide, 100, 10, .rise = 5}, GB_BAD_VALUE},
        {{CLOCK, 2, good, 49, 10, .rise = 5}, GB_TIME_BACKWARDS},
        {{CLOCK, 2, good, GB_TIME_MAX - 15, 10, .rise = 1}, GB_TIME_TOO_LARGE},
        {{CLOCK, 2, good, UINT64_MAX, 10, .rise = 5}, GB_TIME_TOO_LARGE},
        {{CLOCK, 2, good, 100, UINT64_MAX, .rise = 5}, GB_TIME_TOO_LARGE},
    };
    gb_model *panel = gb_create("a070vw04", NULL, NULL);
    gb_advance(panel, 50);
    ck_assert_int_eq(gb_apply_clocks(NULL, &rows[tb_case].clocks), GB_NULL_POINTER);
    ck_assert_int_eq(gb_apply_clocks(panel, &rows[tb_case].clocks), rows[tb_case].status);
    gb_finish(panel);
    ck_assert_int_eq(strstr(gb_notes(panel), "a call was refused") != NULL, tb_case != 0);
    gb_destroy(panel);
}
