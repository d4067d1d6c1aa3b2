/* What a test asks of a rig's first chip. Each brings the models up to now first. */
#ifndef TB_OUTCOME_H
#define TB_OUTCOME_H

#include "engine/test.h"
#include "suites/runner/test.h"

const gb_result *tb_result(tb_rig *rig, const char *rule);

/* Were the run to end now. */
gb_verdict tb_verdict(tb_rig *rig);
const char *tb_notes(tb_rig *rig);
const char *tb_report(tb_rig *rig);

/* Judges a model outside a rig. `rules` are all that were broken, in the table's order, with a
 * space after each. */
void tb_assert_outcome(gb_model *model, const char *options, gb_verdict verdict, const char *rules);

/* 0xRRGGBB. A place outside the picture fails the test. */
uint32_t tb_colour_at(gb_image image, int x, int y);

#define tb_assert_state(rig, part) tb_assert_contains(gb_state(tb_model(rig)), part)
#define tb_assert_finding(rig, rule, part) tb_assert_contains(tb_result(rig, rule)->message, part)
#define tb_assert_text(rig, whole) ck_assert_str_eq(gb_display_text(tb_model(rig)), whole)

#endif
