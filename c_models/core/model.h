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

/* Options that every chip has, from index `first` of its table on. The core reads them. */
enum { GB_SHARED_OPTION_COUNT = 4 };
/* clang-format off */
#define GB_SHARED_OPTIONS(first)                                                                   \
    [first] = {"partial", "0", "1: judge what there is, though it is too little for a verdict",    \
               .choices = "0|1"},                                                                  \
    {"running", "0", "1: the run starts after the start-up, so the display is taken as on",        \
     .choices = "0|1"},                                                                            \
    {"strict", "0", "1: a warning fails the run", .choices = "0|1"},                               \
    {"output_delays", "1", "0: outputs answer at once, not after the datasheet's delay",           \
     .choices = "0|1"}
/* clang-format on */

/* A descriptor's three tables, with their lengths. */
#define GB_TABLES(pin_table, option_table, rule_table)                                             \
    .pins = (pin_table), .pin_count = GB_COUNT(pin_table), .options = (option_table),              \
    .option_count = GB_COUNT(option_table), .rules = (rule_table),                                 \
    .rule_count = GB_COUNT(rule_table)

/* The inputs that changed at one time. Z has been pulled up where the pin has a pull-up. A bit
 * that is still X or Z is marked unknown and keeps its last known value, and its first known
 * value is no edge, but on a clock or a select that leaves its idle level after GB_START_UP.
 * An edge samples `before`. */
#define GB_START_UP GB_US(10) /* assumed: a design that is X for longer is not merely in reset */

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
    int64_t min, max; /* the rule's limits, unless gb_set_limits() gave others */
    gb_result result;
    bool held; /* not yet reported; see gb_hold() */
} gb_tally;

typedef struct gb_behaviour {
    gb_traits traits;
    size_t size;       /* of the chip's struct, which starts as zeros */
    uint64_t traffic;  /* input bits on which a whole pulse is meant for this chip */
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
    /* Optional: takes clocks from `first` on that need no step of their own, given known levels and
     * the clock before them. It fills their outputs, leaves `now` and `levels` to the core, and
     * returns how many it took. */
    size_t (*take_clocks)(gb_model *model, const gb_clocks *clocks, size_t first);
    void (*outputs)(gb_model *model, gb_level *by_pin); /* sets every pin that it can drive */
    /* For a chip that `drives_pins`: a time after `now` before which, if the inputs stay as they
     * are, no output changes. GB_NEVER if none will. The Verilog modules sleep until then. */
    gb_time (*next_change)(gb_model *model);
    /* After a gap, with first levels in `levels`: forgets every interval's start and any transfer.
     */
    void (*resume)(gb_model *model);
    /* Optional: the inputs end here. Takes in those that the chip has yet to act on. */
    void (*flush)(gb_model *model);
    /* Optional: judges the greatest times that are still running, as the run, a stretch of
     * recording or the power ends. Like `finish`, it must leave the chip's state as it is. */
    void (*deadlines)(gb_model *model);
    /* Judges how the run ends, and adds notes and advice. Its findings last until the run goes on.
     */
    void (*finish)(gb_model *model);
    void (*state)(gb_model *model, gb_buffer *json);
    void (*display_text)(gb_model *model, gb_buffer *text); /* optional */
    void (*render)(gb_model *model, gb_canvas *canvas);
} gb_behaviour;

/* The last few texts that a function gave, and room to write the next. */
enum { GB_KEPT_TEXTS = 4 };
typedef struct {
    int last;
    char texts[GB_KEPT_TEXTS][GB_MAX_RULES * 640 + 5120];
} gb_texts;

/* Kept apart from the model, whose own struct holds only what a step can change. */
struct gb_records {
    char advice[1024], notes[4096], why_unjudged[512], incomplete[1024];
    char first_refusal[200], last_refusal[200];
    gb_texts state, display, report;
    gb_tally unfinished[GB_MAX_RULES]; /* as they were before gb_finish() */
};

struct gb_model {
    /* For the chip's code to read. */
    const gb_chip *chip;
    gb_time now;
    uint64_t levels, unknown;       /* as gb_step.after and gb_step.unknown_after */
    double options[GB_MAX_OPTIONS]; /* a choice's index, a number, or NAN if it has no preset */
    uint64_t floating;              /* inputs that are Z, pulled up or not */
    gb_time resolution;
    bool partial, running, strict, output_delays; /* the shared options */
    bool captured, joined;                        /* see gb_set_source() */
    uint64_t absent;
    uint64_t gaps; /* how often gb_resume() was called */

    /* For the chip's code to set. A pass needs both. */
    bool active;   /* there has been traffic to judge */
    bool accepted; /* the chip acted on some of it */

    /* The rest is the core's. */
    const gb_behaviour *behaviour;
    gb_level given; /* the inputs, with those that wait for the end of this instant */
    gb_step step;
    uint64_t input_bits, pulled_up, strobes, never_known;
    uint64_t edges_now, edges_unpowered; /* since `edges_at`; since the power went */
    uint64_t special_bits; /* inputs whose change needs more of the core than a step */
    bool started, pending, outputs_fresh, two_state, finished;
    gb_time started_at, edges_at, off_since, judge_from;
    int zero_pulse_rule, unpowered_rule;
    uint64_t waived;
    gb_status refused;
    gb_transaction_fn *on_transaction;
    gb_finding_fn *on_finding;
    gb_inputs_fn *on_inputs;
    void *transaction_user, *finding_user, *inputs_user;
    gb_level outputs[GB_MAX_PINS];
    struct {
        uint64_t bits;
        gb_time until;
    } unsettled[GB_MAX_PINS];
    gb_time unsettled_until; /* the latest of those */
    gb_tally tallies[GB_MAX_RULES];
    gb_canvas canvas;
    struct gb_records *records;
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

/* From `finish`: there is too little for a verdict. The sentence says how much more is needed. */
void gb_lack(gb_model *model, const char *format, ...) GB_PRINTF(2);

/* From `finish`: names the one cause that the findings point to. Reports give it first. */
void gb_advise(gb_model *model, const char *format, ...) GB_PRINTF(2);

/* `outputs` gives final levels. These `bits` of a pin reach theirs only `delay` after now, and are
 * X until then, unless output_delays=0. A `delay` of 0 ends an earlier one. */
void gb_delay_output(gb_model *model, int pin, uint64_t bits, gb_time delay);

/* Whether that delay is running, or ends just now: the wire may carry the chip's own X. */
static inline bool gb_settling(const gb_model *model, int pin)
{
    return model->unsettled[pin].bits && model->now <= model->unsettled[pin].until + model->joined;
}

static inline gb_time gb_clock_start(const gb_clocks *clocks, size_t index)
{
    uint64_t parts = clocks->carried + (uint64_t)index * clocks->remainder;
    return clocks->start + index * clocks->period + (clocks->divisor ? parts / clocks->divisor : 0);
}

/* Gives `count` clocks from `first` the outputs that the chip has now. */
void gb_fill_outputs(gb_model *model, const gb_clocks *clocks, size_t first, size_t count);

/* ---- Inside the core ---- */

gb_buffer gb_begin_text(gb_texts *kept);
const char *gb_end_text(gb_texts *kept);

/* Returns `status`. The format says what the call gave. */
gb_status gb_refuse_call(gb_model *model, gb_status status, const char *format, ...) GB_PRINTF(3);
void gb_float_outputs(gb_model *model);
void gb_reopen(gb_model *model); /* takes back what gb_finish() found */
bool gb_parse_options(gb_model *model, const char *text, gb_error *error);

#endif
