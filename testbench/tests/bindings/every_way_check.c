/* Each chip's showcase, and the same traffic in too much haste, must get the library's verdict,
 * findings and picture through every other way in. A new chip needs no edit here. */
#include "glassbench/vcd.h"
#include "support/pins.h"
#include "tests/bindings/ways.h"
#include "tests/project/traffic.h"

#include <inttypes.h>
#include <png.h>
#include <unistd.h>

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

static void record(FILE *text, gb_vcd *vcd, const gb_chip *chip, gb_time delay, instant was,
                   instant is)
{
    fprintf(text, "%" PRIu64 " %" PRIu64 " %016" PRIx64 " %016" PRIx64 "\n", delay / 1000000,
            delay % 1000000, is.inputs.value, is.inputs.unknown);
    uint64_t changed =
        (was.inputs.value ^ is.inputs.value) | (was.inputs.unknown ^ is.inputs.unknown);
    for (int i = 0; i < chip->pin_count; i++)
        if (gb_pin_is_read(&chip->pins[i]) && changed & gb_pin_bits(&chip->pins[i]))
            gb_vcd_set(vcd, is.time, i, gb_pin_level(&chip->pins[i], is.inputs));
}

/* Gives the library and the two files the same traffic, at `haste` sixteenths of its speed, until a
 * little after the first error. */
static gb_model *play(const gb_chip *chip, traffic played, unsigned haste)
{
    static const gb_rule *broken;
    broken = NULL;
    gb_model *model = gb_create(chip->name, played.options, NULL);
    gb_on_finding(model, note_error, &broken);
    FILE *text = fopen("traffic.txt", "w");
    gb_vcd *vcd = gb_vcd_open("traffic.vcd", chip, NULL);
    ck_assert(text && vcd);
    instant last = {0, gb_idle(chip)};
    int spare = 10000;
    for (const instant *at = played.instants; at < played.instants + played.count && spare; at++) {
        spare -= broken != NULL;
        gb_time delay =
            at == played.instants ? 0 : ((at->time - at[-1].time) * 16 + haste - 1) / haste;
        instant next = {last.time + delay, at->inputs};
        record(text, vcd, chip, delay, last, next);
        gb_apply(model, next.time, next.inputs);
        last = next;
    }
    ck_assert(fclose(text) == 0 && gb_vcd_close(vcd, last.time + 1, NULL));
    gb_advance(model, last.time + 1);
    return model;
}

static void assert_same_picture(gb_image wanted, const char *who)
{
    png_image file = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_file(&file, "way.png"));
    file.format = PNG_FORMAT_RGB;
    uint8_t *rgb = malloc(PNG_IMAGE_SIZE(file));
    ck_assert(rgb && png_image_finish_read(&file, NULL, rgb, 0, NULL));
    bool same = (int)file.width == wanted.width && (int)file.height == wanted.height &&
                memcmp(rgb, wanted.rgb, PNG_IMAGE_SIZE(file)) == 0;
    free(rgb);
    ck_assert_msg(same, "%s: another picture than the library's", who);
}

/* Destroys the model. */
static void assert_agrees(const way *way, gb_model *model, gb_verdict verdict)
{
    const gb_chip *chip = gb_chip_of(model);
    char who[128], text[4096];
    snprintf(who, sizeof who, "%s%s through %s", chip->name, verdict == GB_PASS ? "" : " in haste",
             way->name);
    ck_assert_msg(gb_finish(model) == verdict, "%s: the library says\n%.3000s", who,
                  gb_report(model));
    gb_buffer findings = gb_buffer_on(text, sizeof text);
    for (int rule = 0; rule < chip->rule_count; rule++) {
        const gb_result *result = gb_result_of(model, rule);
        if (gb_standing_of(model, rule) >= GB_WARNED)
            gb_append(&findings, "%s %s %" PRIu64 "\n",
                      result->severity == GB_ERROR ? "error" : "warning", result->rule->name,
                      result->count);
    }
    write_file("library.txt", text);
    passes("rm -f way.*");
    way->run(verdict == GB_FAIL);
    passes("# %s\nsort -o library.txt library.txt; sort way.txt | diff library.txt -", who);
    assert_same_picture(gb_render(model), who);
    gb_destroy(model);
}

static void try_chip(const way *way, const gb_chip *chip, traffic played)
{
    take_out_the_answers(chip, played);
    way->prepare(chip, played.options);
    assert_agrees(way, play(chip, played, 16), GB_PASS);

    /* Only just too fast: a chip on the wire would otherwise answer into the host's next bit. */
    gb_model *model = NULL;
    for (unsigned haste = 17; haste < 20000 && gb_finish(model) != GB_FAIL; haste *= 2) {
        gb_destroy(model);
        model = play(chip, played, haste);
    }
    assert_agrees(way, model, GB_FAIL);
}

TB_TEST(every_way_in_agrees_with_the_library, TB_MODEL, .cases = WAY_COUNT)
{
    if (ways[tb_case].needs && access(ways[tb_case].needs, F_OK) != 0)
        tb_skip("this copy of the tree has no Python package");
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
            try_chip(&ways[tb_case], chosen[i].chip, chosen[i].played);
        else /* With no showcase, a chip that has RTL needs a bench in modules/. */
            passes("cd \"$ROOT\"; [ ! -d rtl/%s ] || grep -r 'glassbench_%s ' "
                   "testbench/tests/bindings/modules",
                   gb_traits_of(chosen[i].chip)->family, chosen[i].chip->name);
        free(chosen[i].played.instants);
    }
    ck_assert_int_gt(tried, 0);
}
