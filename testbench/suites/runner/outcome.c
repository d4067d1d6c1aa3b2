#include "suites/runner/outcome.h"

#include "suites/runner/coverage.h"

const gb_result *tb_result(tb_rig *rig, const char *rule)
{
    gb_model *model = tb_model(rig);
    const gb_result *result = gb_result_of(model, gb_find_rule(gb_chip_of(model), rule));
    ck_assert_msg(result, "the chip has no rule '%s'", rule);
    return result;
}

gb_verdict tb_verdict(tb_rig *rig)
{
    return gb_finish(tb_model(rig));
}

const char *tb_notes(tb_rig *rig)
{
    tb_verdict(rig);
    return gb_notes(tb_model(rig));
}

const char *tb_report(tb_rig *rig)
{
    tb_verdict(rig);
    return gb_report(tb_model(rig));
}

void tb_assert_outcome(gb_model *model, const char *options, gb_verdict verdict, const char *rules)
{
    const gb_chip *chip = gb_chip_of(model);
    gb_verdict given = tb_judge(model, options);
    char text[512];
    gb_buffer broken = gb_buffer_on(text, sizeof text);
    for (int rule = 0; rule < chip->rule_count; rule++)
        if (gb_standing_of(model, rule) > GB_MET)
            gb_append(&broken, "%s ", chip->rules[rule].name);
    ck_assert_msg(given == verdict && strcmp(text, rules) == 0,
                  "expected verdict %d with \"%s\", but got %d with \"%s\":\n%.3000s", verdict,
                  rules, given, text, gb_report(model));
}

uint32_t tb_colour_at(gb_image image, int x, int y)
{
    if (x < 0 || x >= image.width || y < 0 || y >= image.height)
        ck_abort_msg("(%d, %d) is outside the %dx%d picture", x, y, image.width, image.height);
    const uint8_t *rgb = image.rgb + (size_t)3 * (size_t)(y * image.width + x);
    return (uint32_t)rgb[0] << 16 | (uint32_t)rgb[1] << 8 | rgb[2];
}
