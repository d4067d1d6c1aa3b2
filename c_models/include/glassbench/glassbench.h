/* The interface that every chip model shares.
 *
 * Create a model, give it pin levels and their times, then ask for its verdict. A model does no
 * I/O and allocates only in gb_create(). Separate models can be used from separate threads.
 * No model has been compared with real silicon. */
#ifndef GLASSBENCH_GLASSBENCH_H
#define GLASSBENCH_GLASSBENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define GB_API __attribute__((visibility("default")))
#else
#define GB_API
#endif

#define GB_VERSION "0.1.0"

/* ---- Time and levels ---- */

typedef uint64_t gb_time; /* picoseconds */

/* A whole number stays exact, and a fraction is rounded to the picosecond: the second term is 0 for
 * an integer and a half otherwise. `n` is evaluated once. */
#define GB_SCALED(n, ps) ((gb_time)((n) * (ps) + (0 ? +(n) : 1) / 2))
#define GB_NS(n) GB_SCALED(n, 1000LL)
#define GB_US(n) GB_SCALED(n, 1000000LL)
#define GB_MS(n) GB_SCALED(n, 1000000000LL)
#define GB_TIME_MAX ((gb_time)1 << 62) /* 53 days */
#define GB_NEVER UINT64_MAX            /* the time of what has not happened, or never will */

/* Up to 64 wires. Per bit, {value, unknown} is {0,0} low, {1,0} high, {0,1} Z or {1,1} X. */
typedef struct {
    uint64_t value;
    uint64_t unknown;
} gb_level;

/* ---- Descriptors: constant, and owned by the library ---- */

typedef enum { GB_IN, GB_OUT, GB_INOUT } gb_direction;

/* A pin's flags. The other bits are private. */
enum {
    GB_PULL_UP = 1,       /* Z reads as 1 */
    GB_OPTIONAL = 2,      /* a recording may lack it; it then rests at its idle level */
    GB_ALIAS = 8,         /* another name for the bits of other pins */
    GB_TOP_ALIGNED = 16,  /* a narrower signal sits on the pin's top bits */
    GB_VIRTUAL = 32,      /* not a logic pin of the package: power, a code, a probe */
    GB_ANSWER = 64,       /* only the chip drives it: a given level is checked, and idles at Z */
    GB_CLOCK = 128,       /* the chip acts on its edges */
    GB_SELECT = 256,      /* it frames a transfer, or latches one */
    GB_OPEN_DRAIN = 512,  /* the chip only pulls it low */
    GB_LOW_ALIGNED = 1024 /* a narrower signal sits on the low bits, and the others idle */
};

typedef struct {
    const char *name;
    gb_direction direction;
    unsigned width;
    unsigned shift; /* an input's lowest bit in the word that gb_apply() takes */
    unsigned flags;
    uint64_t idle; /* an input's level until it is first set */
    const char *what;
    const char *synonyms; /* other usual names, separated by spaces; or NULL */
} gb_pin;

typedef struct {
    const char *name;
    const char *preset; /* the default; NULL where it follows from other options */
    const char *what;
    const char *choices; /* such as "rising|falling"; NULL for a number */
    double min, max;
    bool whole; /* the number takes no fraction */
} gb_option;

typedef enum { GB_WARNING, GB_ERROR } gb_severity;
typedef enum { GB_NO_UNIT, GB_PS, GB_CLOCKS, GB_LINES, GB_PERCENT } gb_unit;

typedef struct {
    const char *name;
    gb_severity severity;
    gb_unit unit;     /* GB_NO_UNIT: the rule measures nothing */
    int64_t min, max; /* inclusive; 0 where there is no fixed limit */
    const char *what;
    const char *cure;
    const char *source; /* where the datasheet says so */
    uint64_t needs;     /* the optional input bits without which the rule says nothing */
} gb_rule;

typedef struct {
    const char *name;
    const char *title;
    const gb_pin *pins;
    int pin_count;
    const gb_option *options;
    int option_count;
    const gb_rule *rules;
    int rule_count;
    const struct gb_behaviour *behaviour; /* private */
} gb_chip;

/* The rest of a chip's descriptor. Later releases may add members at the end. */
typedef struct {
    const char *family; /* shared by the chips of one datasheet, such as "max723x" */
    uint64_t either[2]; /* two sets of optional input bits, of which a recording must have one */
    bool takes_clocks;  /* gb_apply_clocks() is faster than gb_apply() on its first GB_CLOCK pin */
    bool drives_pins;   /* otherwise its outputs are only probes */
    const struct gb_font_kind *font; /* NULL if it has none to replace; private inside */
} gb_traits;

/* Pin 0 of every chip: 1 while it is powered, as it is unless you say otherwise. */
enum { GB_POWER };

GB_API const gb_chip *gb_chip_at(int index);          /* NULL past the last */
GB_API const gb_chip *gb_find_chip(const char *name); /* NULL if there is none */
GB_API const gb_traits *gb_traits_of(const gb_chip *chip);
GB_API int gb_find_pin(const gb_chip *chip, const char *name);  /* -1 if there is none */
GB_API int gb_find_rule(const gb_chip *chip, const char *name); /* -1 if there is none */

/* ---- Errors ---- */

typedef enum {
    GB_OK,
    GB_NULL_POINTER,
    GB_TIME_BACKWARDS,
    GB_TIME_TOO_LARGE,
    GB_BAD_PIN,
    GB_BAD_VALUE,
    GB_BAD_RULE
} gb_status;

GB_API const char *gb_strerror(gb_status status);

typedef struct {
    char text[256];
} gb_error;

/* ---- Running a model ---- */

typedef struct gb_model gb_model;

/* `options` is NULL or like "chars=40 lines=2". On failure, returns NULL and fills `error`. */
GB_API gb_model *gb_create(const char *chip, const char *options, gb_error *error);
GB_API void gb_destroy(gb_model *model);
GB_API const gb_chip *gb_chip_of(const gb_model *model);

/* The last call that was refused, with its pin, value or time; "" if there was none. */
GB_API const char *gb_refusal(const gb_model *model);

/* An option's number, or the index of its choice. NAN if there is no such option, or if it has no
 * preset and was not given. */
GB_API double gb_option_of(const gb_model *model, const char *name);

/* Replaces the stand-in font with the text of a font file. On failure the old font stays. */
GB_API bool gb_load_font(gb_model *model, const char *text, size_t size, gb_error *error);

/* Sets one input. Calls with the same time act together, unless the model is read between them.
 * Levels set at time 0 are first levels, not edges. Two calls at one time that undo each other on a
 * clock or a select are a pulse of no width, and an error. */
GB_API gb_status gb_set(gb_model *model, gb_time time, int pin, uint64_t value);
GB_API gb_status gb_set_level(gb_model *model, gb_time time, int pin, gb_level level);

/* Sets all inputs at once, each at its gb_pin.shift. If this is the model's first input, it gives
 * the first levels, whatever its time. Start from gb_idle(), which has the power on. */
GB_API gb_status gb_apply(gb_model *model, gb_time time, gb_level inputs);
GB_API gb_level gb_idle(const gb_chip *chip);

GB_API gb_status gb_advance(gb_model *model, gb_time time);

/* The time of the last input. A callback may ask this, and nothing else, of its model. */
GB_API gb_time gb_now(const gb_model *model);

/* Many clocks of a steady shape. Clock k starts at
 *     start + k * period + (carried + k * remainder) / divisor,
 * so a period need not be whole picoseconds. Leave `divisor` 0 if it is. */
typedef struct {
    int pin; /* the clock */
    size_t count;
    const uint64_t *levels; /* all inputs for each clock, none X or Z; the clock's bit is ignored */
    gb_time start, period;
    uint32_t remainder, carried, divisor;
    /* From each clock's start, and under a period: its edges, and the change to its `levels`. */
    gb_time rise, fall, launch;
    /* NULL, or by pin: NULL, or room for that output's value at the end of each clock. */
    uint32_t *const *outputs;
} gb_clocks;

/* The same as a gb_apply() for each of those times, and for a panel many times faster. */
GB_API gb_status gb_apply_clocks(gb_model *model, const gb_clocks *clocks);

/* Ends a gap in a recording, which began at the model's present time. `inputs` are first levels
 * again: no interval is measured across the gap, and a transfer that it cuts is no fault. */
GB_API gb_status gb_resume(gb_model *model, gb_time time, gb_level inputs);

/* What the chip drives on a pin now: Z where it drives nothing. It is X until the datasheet's
 * output delay has passed, and for a bad argument. */
GB_API gb_level gb_get(gb_model *model, int pin);

/* The same for all pins, indexed by pin. The pointer holds until the next call on the model. */
GB_API const gb_level *gb_outputs(gb_model *model);

/* A later time before which no output changes, if the inputs stay. GB_NEVER if none will. */
GB_API gb_time gb_next_change(gb_model *model);

/* What the chip would drive at `until`, were it given `inputs` at `time`: a level in `by_pin` for
 * each of its pins. Returns what gb_next_change() then would. The model stays as it is and calls no
 * callback, so a simulator can ask in every delta cycle. */
GB_API gb_time gb_foresee(gb_model *model, gb_time time, gb_level inputs, gb_time until,
                          gb_level *by_pin);

/* ---- Reading a model ----
 *
 * A text from gb_state(), gb_display_text() or gb_report() holds until that function has given
 * three other texts, so one from before can be compared with one from after. Other pointers hold
 * until the next call on the model. */

/* A copy to keep for longer, and to free(). NULL if there is no memory. */
GB_API char *gb_copy_text(const char *text);

GB_API const char *gb_state(gb_model *model);        /* a JSON object */
GB_API const char *gb_display_text(gb_model *model); /* UTF-8 lines; "" if the chip has none */

typedef struct {
    int width, height;
    const uint8_t *rgb; /* three bytes a pixel, top row first */
} gb_image;

GB_API gb_image gb_render(gb_model *model);

/* ---- Judging ---- */

typedef struct {
    const gb_rule *rule;
    uint64_t checks;  /* 0: the rule went unchecked */
    int64_t min, max; /* the extremes measured */
    uint64_t count;   /* how often it was broken; the rest describes the first time */
    gb_severity severity;
    gb_time first;
    int64_t measured, limit;
    char message[256];
} gb_result;

typedef enum {
    GB_PASS,    /* the chip was seen to do its job; there may be warnings */
    GB_FAIL,    /* a rule has the standing GB_FAILED */
    GB_UNJUDGED /* there was too little to judge, or a call was refused: never a pass */
} gb_verdict;

typedef enum {
    GB_UNCHECKED, /* never tried, in need of an absent pin, or finer than the resolution */
    GB_MET,
    GB_WAIVED, /* broken, but waived */
    GB_WARNED,
    GB_FAILED /* an error, or with the option strict=1 a warning */
} gb_standing;

/* Judges the state that the run ends in. The run may go on, and be judged again: what was found
 * only because it ended here is then forgotten. */
GB_API gb_verdict gb_finish(gb_model *model);
GB_API const gb_result *gb_result_of(gb_model *model, int rule); /* NULL for no such rule */
GB_API gb_standing gb_standing_of(gb_model *model, int rule);

/* After gb_finish(). Each gives whole lines, or "". */
GB_API const char *gb_advice(gb_model *model); /* a likelier cause than the findings' own cures */
GB_API const char *gb_notes(gb_model *model);  /* what was not seen */
GB_API const char *gb_why_unjudged(gb_model *model); /* the note that barred a verdict */
GB_API const char *
gb_report(gb_model *model); /* the advice, each finding and its cure, the notes */

/* The rule is still checked and reported, but does not fail the run. */
GB_API gb_status gb_waive(gb_model *model, int rule);

/* Where the levels come from. Say so before the first input. */
enum {
    GB_CAPTURED = 1, /* real wires, which carry the real chip's answers */
    GB_JOINED = 2,   /* whole wires, which carry what this model drives */
    GB_TWO_STATE = 4 /* there is no X, so an output that is not yet valid has the wrong level */
};

/* `absent` has the input bits that the source lacks; a rule that needs one goes unchecked. */
GB_API gb_status gb_set_source(gb_model *model, unsigned flags, uint64_t absent);

/* The levels are too few or too coarse for a pass, unless the option partial=1 accepts them. `why`
 * is a sentence for the notes. An error still fails the run. */
GB_API gb_status gb_mark_incomplete(gb_model *model, const char *why);

/* Checks no rule before `time`; the state is still tracked. Call it before the first input. */
GB_API gb_status gb_judge_from(gb_model *model, gb_time time);

/* For sampled recordings: a time limit missed by `period` or less is only a warning. */
GB_API gb_status gb_set_resolution(gb_model *model, gb_time period);

/* A callback must not call into its model. */
typedef void gb_transaction_fn(void *user, gb_time time, const char *text);
typedef void gb_finding_fn(void *user, gb_time time, const gb_result *result);

GB_API gb_status gb_on_transaction(gb_model *model, gb_transaction_fn *callback, void *user);
GB_API gb_status gb_on_finding(gb_model *model, gb_finding_fn *callback, void *user);

/* Each word of inputs as the model takes it, starting with those that it has now. A last call, with
 * the time GB_NEVER, says that the model is being destroyed or has another listener. */
typedef void gb_inputs_fn(void *user, gb_time time, gb_level inputs);
GB_API gb_status gb_on_inputs(gb_model *model, gb_inputs_fn *callback, void *user);

#ifdef __cplusplus
}
#endif
#endif
