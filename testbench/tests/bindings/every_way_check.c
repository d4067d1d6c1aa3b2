/* Every chip's drop-in module, in a bench that is made from its descriptor and plays its showcase.
 * Under both simulators the module must give the library's verdict and picture. */
#include "support/pins.h"
#include "tests/project/traffic.h"
#include "tests/project/user.h"
#include "writers/png_writer.h"

#include <inttypes.h>

static const char player[] =
    "  initial begin\n"
    "    file = $fopen(\"traffic.txt\", \"r\");\n"
    "    while ($fscanf(file, \"%d %h %h\", delay, next_value, next_unknown) == 3) begin\n"
    "      if (delay != 0) #(delay);\n"
    "      {value, unknown} = {next_value, next_unknown};\n";

static bool is_hosts(const gb_pin *pin)
{
    return gb_pin_is_read(pin) && !(pin->flags & (GB_ANSWER | GB_VIRTUAL));
}

static void write_bench(const gb_chip *chip, const char *options)
{
    const gb_pin *end = chip->pins + chip->pin_count;
    FILE *out = fopen("play.v", "w");
    ck_assert_ptr_nonnull(out);
    fputs("`timescale 1ps / 1ps\n// verilator lint_off UNUSED\nmodule play;\n  integer file;\n"
          "  reg [63:0] delay, value, unknown, next_value, next_unknown;\n",
          out);
    for (const gb_pin *pin = chip->pins; pin < end; pin++) {
        if (!is_hosts(pin))
            continue;
        fprintf(out, "  wire [%u:0] pin_%s;\n", pin->width - 1, pin->name);
        for (unsigned bit = 0; bit < pin->width; bit++)
            fprintf(out, "  assign pin_%s[%u] = unknown[%u] ? 1'bz : value[%u];\n", pin->name, bit,
                    pin->shift + bit, pin->shift + bit);
    }
    fprintf(out, "  glassbench_%s #(.OPTIONS(\"%s\"), .PNG(\"module.png\")) chip (", chip->name,
            options);
    const char *comma = "";
    for (const gb_pin *pin = chip->pins; pin < end; pin++) {
        if (is_hosts(pin)) {
            fprintf(out, "%s.%s(pin_%s)", comma, pin->name, pin->name);
            comma = ", ";
        }
    }
    fprintf(out, ");\n%s", player);
    for (const gb_pin *pin = chip->pins; pin < end; pin++)
        if (gb_pin_is_read(pin) && pin->flags & GB_VIRTUAL)
            fprintf(out, "      chip.%s = value[%u+:%u];\n", pin->name, pin->shift, pin->width);
    fputs("    end\n    #1 $finish;\n  end\nendmodule\n", out);
    ck_assert_int_eq(fclose(out), 0);
}

/* The traffic has whole wires, so it has the answers of the showcase's device. The module must give
 * its own: a released bit that becomes driven while the model drives it stays released. An open
 * drain needs none of this, since two drivers can only agree. */
static void take_out_the_answers(const gb_chip *chip, traffic played)
{
    gb_model *model = gb_create(chip->name, played.options, NULL);
    gb_level was = {0, UINT64_MAX};
    uint64_t answers = 0;
    for (instant *at = played.instants; at < played.instants + played.count; at++) {
        gb_level is = at->inputs;
        uint64_t driven = 0;
        gb_advance(model, at->time);
        for (int i = 0; i < chip->pin_count; i++) {
            const gb_pin *pin = &chip->pins[i];
            if (pin->direction != GB_INOUT || pin->flags & GB_OPEN_DRAIN)
                continue;
            gb_level output = gb_get(model, i);
            driven |= (output.value | ~output.unknown) << pin->shift & gb_pin_bits(pin);
        }
        answers &= ~is.unknown & (driven | ~(is.value ^ was.value));
        answers |= driven & was.unknown & ~is.unknown;
        at->inputs = (gb_level){is.value & ~answers, is.unknown | answers};
        gb_apply(model, at->time, at->inputs);
        was = is;
    }
    gb_destroy(model);
}

static void note_error(void *first, gb_time time, const gb_result *result)
{
    (void)time;
    if (result->severity == GB_ERROR && !*(const gb_rule **)first)
        *(const gb_rule **)first = result->rule;
}

/* Gives the library and traffic.txt the same traffic, `haste` times too fast, until a little after
 * the first error. Leaves library.png, and returns the rule of that error or NULL. */
static const gb_rule *play(const gb_chip *chip, traffic played, unsigned haste)
{
    const gb_rule *broken = NULL;
    gb_model *model = gb_create(chip->name, played.options, NULL);
    gb_on_finding(model, note_error, &broken);
    FILE *out = fopen("traffic.txt", "w");
    ck_assert_ptr_nonnull(out);
    gb_time now = 0;
    int spare = 10000;
    for (const instant *at = played.instants; at < played.instants + played.count && spare; at++) {
        spare -= broken != NULL;
        gb_time delay = at == played.instants ? 0 : (at->time - at[-1].time + haste - 1) / haste;
        fprintf(out, "%" PRIu64 " %" PRIx64 " %" PRIx64 "\n", delay, at->inputs.value,
                at->inputs.unknown);
        gb_apply(model, now += delay, at->inputs);
    }
    ck_assert_int_eq(fclose(out), 0);
    gb_advance(model, now + 1);
    gb_verdict verdict = gb_finish(model);
    ck_assert_msg(verdict == (broken ? GB_FAIL : GB_PASS) && (haste > 1 || !broken),
                  "%s's showcase:\n%.3000s", chip->name, gb_report(model));
    ck_assert(write_png("library.png", gb_render(model), NULL));
    gb_destroy(model);
    return broken;
}

static void try_chip(simulator *build, const gb_chip *chip, traffic played)
{
    take_out_the_answers(chip, played);
    write_bench(chip, played.options);
    build("play", "");
    play(chip, played, 1);
    passes("rm -f module.png; ./sim; cmp module.png library.png");
    says("^play.chip: PASS, %s after", chip->name);

    const gb_rule *broken = NULL;
    for (unsigned haste = 2; haste <= 1024 && !broken; haste *= 2)
        broken = play(chip, played, haste);
    ck_assert_msg(broken, "no haste makes %s's showcase break a rule", chip->name);
    exits(1, "./sim");
    says("^play.chip: FAIL, %s after", chip->name);
    says("^  error %s: ", broken->name);
}

TB_TEST(each_module_passes_its_showcase_and_fails_it_in_haste, TB_MODEL, .cases = 2)
{
    const char *only = getenv("ONLY_CHIP");
    struct {
        const gb_chip *chip;
        traffic played;
    } chosen[64];
    int count = 0, tried = 0;
    for (int i = 0; gb_chip_at(i) && count < GB_COUNT(chosen); i++) {
        if (!only || !*only || strcmp(only, gb_traits_of(gb_chip_at(i))->family) == 0) {
            chosen[count].chip = gb_chip_at(i);
            chosen[count++].played = traffic_of(gb_chip_at(i));
        }
    }
    enter_test_folder();
    for (int i = 0; i < count; i++) {
        tried += chosen[i].played.count > 0;
        if (chosen[i].played.count)
            try_chip(tb_case ? verilator : icarus, chosen[i].chip, chosen[i].played);
        else /* With no showcase, a chip that has RTL needs a bench in modules/. */
            passes("cd \"$ROOT\"; [ ! -d rtl/%s ] || grep -r 'glassbench_%s ' "
                   "testbench/tests/bindings/modules",
                   gb_traits_of(chosen[i].chip)->family, chosen[i].chip->name);
        free(chosen[i].played.instants);
    }
    ck_assert_int_gt(tried, 0);
}
