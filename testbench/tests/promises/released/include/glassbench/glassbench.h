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

#define GB_NS(n) ((gb_time)(n)*1000u)
#define GB_US(n) (GB_NS(n) * 1000u)
#define GB_MS(n) (GB_US(n) * 1000u)
#define GB_TIME_MAX ((gb_time)1 << 62) /* 53 days */

/* Up to 64 wires. Per bit, {value, unknown} is {0,0} low, {1,0} high, {0,1} Z or {1,1} X. */
typedef struct {
    uint64_t value;
    uint64_t unknown;
} gb_level;

/* ---- Descriptors: constant, and owned by the library ---- */

typedef enum { GB_IN, GB_OUT, GB_INOUT } gb_direction;

/* A pin's flags. The other bits are private. */
enum {
    GB_PULL_UP = 1,  /* Z reads as 1 */
    GB_OPTIONAL = 2, /* a recording may lack it; it then rests at its idle level */
    GB_ALIAS = 8,    /* another name for the bits of other pins */
    GB_VIRTUAL = 32  /* not a logic pin of the package: power, a code, a probe */
};

typedef struct {
    const char *name;
    gb_direction direction;
    unsigned width;
    unsigned shift; /* an input's lowest bit in the word that gb_apply() takes */
    unsigned flags;
    uint64_t idle; /* an input's level until it is first set */
    const char *what;
    const char *synonyms; /* private */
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
    uint64_t needs;     /* private */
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

/* Pin 0 of every chip: 1 while it is powered, as it is unless you say otherwise. */
enum { GB_POWER };

GB_API const gb_chip *gb_chip_at(int index);                    /* NULL past the last */
GB_API const gb_chip *gb_find_chip(const char *name);           /* NULL if there is none */
GB_API int gb_find_pin(const gb_chip *chip, const char *name);  /* -1 if there is none */
GB_API int gb_find_rule(const gb_chip *chip, const char *name); /* -1 if there is none */

/* ---- Errors ---- */

typedef enum {
    GB_OK,
    GB_NULL_POINTER,
    GB_TIME_BACKWARDS,
    GB_TIME_TOO_LARGE,
    GB_BAD_PIN,
    GB_BAD_VALUE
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

/* Replaces the stand-in font with the text of a font file. On failure the old font stays. */
GB_API bool gb_load_font(gb_model *model, const char *text, size_t size, gb_error *error);

/* Sets one input. Calls with the same time act together, unless the model is read between them.
 * Levels set at time 0 are first levels, not edges. */
GB_API gb_status gb_set(gb_model *model, gb_time time, int pin, uint64_t value);
GB_API gb_status gb_set_level(gb_model *model, gb_time time, int pin, gb_level level);

/* Sets all inputs at once, each at its gb_pin.shift. If this is the model's first input, it gives
 * the first levels, whatever its time. Start from gb_idle(), which has the power on. */
GB_API gb_status gb_apply(gb_model *model, gb_time time, gb_level inputs);
GB_API gb_level gb_idle(const gb_chip *chip);

GB_API gb_status gb_advance(gb_model *model, gb_time time);

/* What the chip drives on a pin now: Z where it drives nothing, X for a bad argument. */
GB_API gb_level gb_get(gb_model *model, int pin);

/* ---- Reading a model. Returned pointers hold until the next call on that model. ---- */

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
    GB_PASS,    /* no error; there may be warnings */
    GB_FAIL,    /* a rule of severity GB_ERROR was broken */
    GB_UNJUDGED /* the chip saw no traffic, or a call was refused: never a pass */
} gb_verdict;

/* Judges the state that the run ends in. The run may go on, and be judged again. */
GB_API gb_verdict gb_finish(gb_model *model);
GB_API const gb_result *gb_result_of(gb_model *model, int rule); /* NULL for no such rule */
GB_API const char *gb_notes(gb_model *model);  /* after gb_finish(): what was not seen, in lines */
GB_API const char *gb_report(gb_model *model); /* every finding with its cure, then the notes */

/* Checks no rule before `time`; the state is still tracked. Call it before the first input. */
GB_API gb_status gb_judge_from(gb_model *model, gb_time time);

/* For sampled recordings: a time limit missed by less than `period` is only a warning. */
GB_API gb_status gb_set_resolution(gb_model *model, gb_time period);

/* A callback must not call into its model. */
typedef void gb_transaction_fn(void *user, gb_time time, const char *text);
typedef void gb_finding_fn(void *user, gb_time time, const gb_result *result);

GB_API gb_status gb_on_transaction(gb_model *model, gb_transaction_fn *callback, void *user);
GB_API gb_status gb_on_finding(gb_model *model, gb_finding_fn *callback, void *user);

#ifdef __cplusplus
}
#endif
#endif
