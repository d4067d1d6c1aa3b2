/* One chip in a user's simulation: all that the VPI and DPI glue share. */
#ifndef GB_BINDINGS_INSTANCE_H
#define GB_BINDINGS_INSTANCE_H

#include "bindings/wiring.h"
#include "support/gatherer.h"
#include "support/text.h"

/* The module's parameters, and what the simulator knows. */
typedef struct {
    const char *path; /* of its glassbench_core */
    const char *chip, *options, *png, *font, *waive;
    bool decode;
    double from_ns, scan_ms;
    int precision; /* a tick of the simulator is 10^precision seconds */
    void (*print)(const char *text);
    bool two_state;
    bool short_delays; /* Verilator 5.006 cuts a delay that is a real number to 32 bits of ticks */
} instance_settings;

typedef struct {
    uint32_t value[DRIVE_WORDS], enable[DRIVE_WORDS];
    uint32_t unknown[DRIVE_WORDS]; /* of `value`: an answer that is not yet valid */
} pin_drive;

typedef struct instance instance;

/* Prints the reason and returns NULL if a setting is bad. The simulation should then stop. */
instance *instance_open(const instance_settings *settings);

/* Keeps the counters from now on, for which instance_step() asks for more calls. `narrowed` says
 * that a parameter gives the colours' widths. Benches that were built without counters skip it. */
void instance_watch(instance *self, bool narrowed);
const uint32_t *instance_counters(const instance *self); /* as of the last step */

/* Call it first, then whenever an input changes, and after each non-zero number of ticks that it
 * returns. Further calls do no harm. */
uint64_t instance_step(instance *self, uint64_t tick, gb_level inputs, pin_drive *drive);

/* Prints the summary and writes the PNG. A tick before the last step counts as that step's. */
void instance_close(instance *self, uint64_t tick);

/* Closes those that are still open, and returns the exit status: 0, 1 for a broken rule, or 2. */
int instances_close_all(uint64_t tick);

/* The same as the process ends. Its status is replaced unless that one is 0. */
void instances_exit(uint64_t tick);

/* ---- Between the files of this folder ---- */

#define COLOUR_RULE "colour_bits" /* the one rule that is not a model's */

struct instance {
    gb_model *model; /* NULL once closed */
    char *name, *png;
    void (*print)(const char *text);
    uint64_t waived, printed[GB_ERROR + 1]; /* a bit per rule; a warning may become an error */
    instance *next;

    uint64_t ps_per_tick, ticks_per_ps; /* one of the two is 1 */
    bool short_delays, drives_pins;
    uint64_t tick, alarm;              /* of the last step, and of the last call asked for */
    bool stepped, given;               /* there is an instant; the model has it */
    bool moved, moved_within_a_second; /* an input did, after time 0 */
    gb_time now;                       /* of the instant that is still open */
    gb_level wires;                    /* as it has left them so far */
    uint64_t optional, required;       /* input bits */
    uint64_t idle;                     /* their levels while unconnected */
    uint64_t connected;                /* those that have been other than Z */
    gb_time scan_for, bus_moved;
    gb_gatherer gatherer; /* the way to the model */
    gb_time rested;       /* when the outputs were first left behind, or GB_NEVER */

    uint32_t counters[COUNTERS];
    uint64_t counted[GB_MAX_RULES];
    uint64_t lag;                  /* in ticks, from a change to the count; 0 for no counters */
    uint64_t count_at, quiet_tick; /* of the next count, and of the last call that only counted */
    gb_time wires_moved;
    uint64_t ever_high;
    bool has_frames, narrowed, colours_waived, strict;
};

static inline bool lacks_timescale(const instance *self)
{
    return self->moved && !self->moved_within_a_second;
}

void instance_say(const instance *self, const char *format, ...) GB_PRINTF(2);
gb_time instance_time(const instance *self, uint64_t tick);
void instance_end_instant(instance *self, gb_time next);
void instance_count(instance *self);
bool instance_lacks_top_bits(const instance *self);
void print_finding(void *user, gb_time time, const gb_result *result);
void print_transaction(void *user, gb_time time, const char *text);
gb_verdict print_summary(instance *self);

#endif
