/* What a chip's model builds on. Its own struct starts with a gb_model. */
#ifndef GB_CORE_MODEL_H
#define GB_CORE_MODEL_H

#include "glassbench/glassbench.h"
#include "support/canvas.h"
#include "support/font_kind.h"
#include "support/hints.h"
#include "support/pins.h"
#include "support/text.h"
#include "support/ticks.h"

/* The first entry of every chip's table of pins. It takes bit 0. */
#define GB_POWER_PIN                                                                               \
    {                                                                                              \
        "power", GB_IN, 1, 0, GB_PULL_UP | GB_OPTIONAL | GB_VIRTUAL, 1, "1 while powered", NULL    \
    }

/* A descriptor's three tables, with their lengths. */
#define GB_TABLES(pin_table, option_table, rule_table)                                             \
    .pins = (pin_table), .pin_count = GB_COUNT(pin_table), .options = (option_table),              \
    .option_count = GB_COUNT(option_table), .rules = (rule_table),                                 \
    .rule_count = GB_COUNT(rule_table)

/* The inputs that changed at one time. Z has been pulled up where the pin has a pull-up. A bit
 * that is still X or Z is marked unknown and keeps its last known value, and its first known
 * value is no edge. An edge samples `before`. */
typedef struct {
    uint64_t before, after;
    uint64_t unknown_before, unknown_after;
    uint64_t floating_before; /* Z, pulled up or not */
    uint64_t changed;         /* also to or from unknown */
    uint64_t rose, fell;
} gb_step;

/* A rule's result, with the range of values that are legal and leave its extremes as they are. */
typedef struct {
    uint64_t low, span;
    gb_result result;
    bool held; /* not yet reported; see gb_hold() */
} gb_tally;

typedef struct gb_behaviour {
    gb_traits traits;
    size_t size;       /* of the chip's struct, which starts as zeros */
    size_t max_pixels; /* of any picture that `render` draws */

    /* Optional: checks the options against each other, and sets up what outlives the power. */
    bool (*configure)(gb_model *model, gb_error *error);
    /* At `now`, with first levels in `levels`. `off_for` is how long the power was away:
     * GB_TIME_MAX if the run began without it, and GB_NEVER if the run begins here, in which case
     * this is called both at creation and with the first levels. */
    void (*power_on)(gb_model *model, gb_time off_for);
    void (*power_off)(gb_model *model); /* optional */
    /* Optional: catches up with `now`. It precedes `step`, and costs the same for any gap. */
    void (*advance)(gb_model *model);
    void (*step)(gb_model *model, const gb_step *step);
    void (*outputs)(gb_model *model, gb_level *by_pin); /* sets every pin that it can drive */
    /* For a chip that `drives_pins`: a time after `now` before which, if the inputs stay as they
     * are, no output changes. GB_NEVER if none will. The Verilog modules sleep until then. */
    gb_time (*next_change)(gb_model *model);
    void (*finish)(gb_model *model); /* judges `blank`, and adds notes */
    void (*state)(gb_model *model, gb_buffer *json);
    void (*display_text)(gb_model *model, gb_buffer *text); /* optional */
    void (*render)(gb_model *model, gb_canvas *canvas);
} gb_behaviour;

/* Kept apart from the model, whose own struct holds only what a step can change. */
struct gb_texts {
    char notes[2048];
    char answer[GB_MAX_RULES * 640];
};

struct gb_model {
    /* For the chip's code to read. */
    const gb_chip *chip;
    gb_time now;
    uint64_t levels, unknown;       /* as gb_step.after and gb_step.unknown_after */
    double options[GB_MAX_OPTIONS]; /* a choice's index, a number, or NAN if it has no preset */
    gb_time resolution;

    bool active; /* the chip's code sets it once there has been traffic to judge */

    /* The rest is the core's. */
    const gb_behaviour *behaviour;
    gb_level given; /* the inputs, with those that wait for the end of this instant */
    gb_step step;
    uint64_t input_bits, pulled_up, floating, never_known;
    uint64_t special_bits; /* inputs whose change needs more of the core than a step */
    bool started, pending, outputs_fresh;
    gb_time off_since, judge_from;
    gb_status refused;
    gb_transaction_fn *on_transaction;
    gb_finding_fn *on_finding;
    void *transaction_user, *finding_user;
    gb_level outputs[GB_MAX_PINS];
    gb_tally tallies[GB_MAX_RULES];
    gb_canvas canvas;
    struct gb_texts *texts;
    void *spare; /* room for the chip's struct, which gb_foresee() puts back */
};

static inline bool gb_powered(const gb_model *model)
{
    return model->levels & 1;
}

/* gb_create() for a descriptor that need not be in the list of chips. */
gb_model *gb_create_from(const gb_chip *chip, const char *options, gb_error *error);

/* Brings in what gb_set() left waiting. Every function that reads a model calls it first. */
void gb_settle(gb_model *model);

/* For a chip's own public functions: the settled model, or NULL if it is of another family. */
void *gb_model_as(gb_model *model, const char *family);

/* Reports a decoded transaction. */
void gb_announce(gb_model *model, const char *format, ...) GB_PRINTF(2);

/* From `finish`: says, in a sentence, something that was not seen. */
void gb_note(gb_model *model, const char *format, ...) GB_PRINTF(2);

bool gb_parse_options(gb_model *model, const char *text, gb_error *error);

#endif
