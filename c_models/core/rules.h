/* Checking rules. Rules are named by their index in the chip's table. */
#ifndef GB_CORE_RULES_H
#define GB_CORE_RULES_H

#include "core/model.h"

/* Every chip's table starts with GB_COMMON_RULES, and its own rules at GB_FIRST_RULE. */
enum { GB_UNKNOWN_LEVEL, GB_BLANK, GB_FIRST_RULE };

#define GB_COMMON_RULES                                                                            \
    [GB_UNKNOWN_LEVEL] = {"unknown_level", GB_ERROR,                                               \
                          .what = "A pin is X, or Z without a pull-up, when it is sampled",        \
                          .cure = "Drive the pin, and reset the register behind it.",              \
                          .source = "input levels"},                                               \
    [GB_BLANK] = {"blank", GB_WARNING, .what = "Data was written, yet the glass ends dark",        \
                  .cure = "Remove that cause, unless a dark display is what you meant.",           \
                  .source = "none: a likely mistake"}

/* Rules that every chip has, from index `first` of its table on. The core checks them. */
enum { GB_SHARED_RULE_COUNT = 2 };
/* clang-format off */
#define GB_SHARED_RULES(first)                                                                     \
    [first] = {"zero_pulse", GB_ERROR, .what = "A clock or a select has a pulse of no width",      \
               .cure = "Wait between the two pin changes. In a test, let each pin call cost the "  \
                       "time that it takes on the board.",                                         \
               .source = "least pulse widths"},                                                    \
    {"unpowered", GB_WARNING, .what = "There is traffic while the chip has no power",              \
     .cure = "Wait for the chip's supply before you talk to it.",                                  \
     .source = "none: a likely mistake"}
/* clang-format on */

void gb_tally_init(gb_tally *tally, const gb_rule *rule);

/* Replaces a rule's limits in this model, for a chip whose options or traffic set them. */
void gb_set_limits(gb_model *model, int rule, int64_t min, int64_t max);

/* Judges `value` against limits of the caller's; `max` may be 0 for none. A miss by `slack` or less
 * is a warning. */
void gb_tally_judge(gb_model *model, gb_tally *tally, int64_t value, int64_t min, int64_t max,
                    int64_t slack);
void gb_tally_judge_new(gb_model *model, gb_tally *tally, int64_t value);

/* Runs several times a pixel, so a legal value between the known extremes costs one comparison. */
static inline void gb_tally_check(gb_model *model, gb_tally *tally, int64_t value)
{
    if (GB_RARELY((uint64_t)value - tally->low > tally->span))
        gb_tally_judge_new(model, tally, value);
    else
        tally->result.checks++;
}

/* Whether `value` and the `spread` after it are legal and no extremes, so need only be counted. */
static inline bool gb_tally_covers(const gb_tally *tally, gb_time value, gb_time spread)
{
    return value - tally->low <= tally->span && value + spread - tally->low <= tally->span;
}

/* Judges `value` against the rule's limits. */
static inline void gb_check(gb_model *model, int rule, int64_t value)
{
    gb_tally_check(model, &model->tallies[rule], value);
}

/* Judges the time since `start`, unless that is GB_NEVER. */
static inline void gb_check_since(gb_model *model, int rule, gb_time start)
{
    if (GB_USUALLY(start != GB_NEVER))
        gb_check(model, rule, (int64_t)(model->now - start));
}

/* From `deadlines`: an interval that has lasted `so_far` and not ended. It counts only if it is
 * already past the rule's greatest value. */
void gb_check_unended(gb_model *model, int rule, int64_t so_far);

static inline void gb_check_deadline(gb_model *model, int rule, gb_time start)
{
    if (start != GB_NEVER)
        gb_check_unended(model, rule, (int64_t)(model->now - start));
}

/* For a time rule whose limit depends on options or state. */
void gb_check_at_least(gb_model *model, int rule, gb_time value, gb_time limit);

/* For rules that measure nothing. Call it whether or not the rule is `met`, so that the rule counts
 * as checked; the message says what was wrong. Returns `met`. */
bool gb_expect(gb_model *model, int rule, bool met, const char *format, ...) GB_PRINTF(4);

/* The same, but only a warning: this case of the rule rests on an assumption. */
bool gb_suspect(gb_model *model, int rule, bool met, const char *format, ...) GB_PRINTF(4);

/* Judges `unknown_level` for the input `bits` that are being sampled, naming the pin at fault. */
void gb_tally_judge_known(gb_model *model, gb_tally *tally, uint64_t bad_bits);

static inline void gb_tally_check_known(gb_model *model, gb_tally *tally, uint64_t bad_bits)
{
    if (GB_RARELY(bad_bits || model->now < model->judge_from))
        gb_tally_judge_known(model, tally, bad_bits);
    else
        tally->result.checks++;
}

static inline void gb_check_known(gb_model *model, uint64_t unknown, uint64_t bits)
{
    gb_tally_check_known(model, &model->tallies[GB_UNKNOWN_LEVEL], unknown & bits);
}

/* For checks that may prove not to apply: gb_hold() starts or restarts a tally apart from the
 * rule's own, and gb_release() makes what it holds count. */
void gb_hold(gb_model *model, int rule, gb_tally *held);
void gb_release(gb_model *model, gb_tally *held);

/* The same, but its findings are only warnings, and their message ends with `why`. */
void gb_release_as_warning(gb_model *model, gb_tally *held, const char *why);

#endif
