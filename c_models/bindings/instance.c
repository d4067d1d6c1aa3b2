/* Setting an instance up from its parameters, closing it, and the simulation's exit status. */
#include "bindings/instance.h"

#include "bindings/font_file.h"
#include "writers/png_writer.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RULE_BROKEN = 1, NOT_JUDGED = 2, BAD_SETTING = 4 };
enum { PICOSECOND = -12 };

/* An exit status belongs to the process, so these do too. */
static instance *_Atomic instances;
static atomic_int outcomes;

static bool waive_rules(instance *self, const char *names, gb_error *error)
{
    const gb_chip *chip = gb_chip_of(self->model);
    while (*(names += strspn(names, " ,"))) {
        int length = (int)strcspn(names, " ,");
        char name[64];
        snprintf(name, sizeof name, "%.*s", length, names);
        int rule = gb_find_rule(chip, name);
        names += length;
        if (strcmp(name, COLOUR_RULE) == 0 && gb_flagged_bits(chip, GB_TOP_ALIGNED)) {
            self->colours_waived = true;
            continue;
        }
        if (rule < 0)
            return gb_refuse(error,
                             "WAIVE: there is no rule '%s'; `glassbench chips %s` lists them", name,
                             chip->name);
        gb_waive(self->model, rule);
        self->waived |= (uint64_t)1 << rule;
    }
    return true;
}

static bool set_times(instance *self, const instance_settings *settings, gb_error *error)
{
    const double longest = (double)GB_TIME_MAX;
    if (!(settings->from_ns >= 0 && settings->from_ns * 1e3 <= longest))
        return gb_refuse(error, "FROM_NS is %g; it must be from 0 to 53 days", settings->from_ns);
    if (!(settings->scan_ms >= 1 && settings->scan_ms * 1e9 <= longest))
        return gb_refuse(error, "SCAN_MS is %g; it must be from 1 ms to 53 days",
                         settings->scan_ms);
    gb_judge_from(self->model, (gb_time)(settings->from_ns * 1e3));
    self->scan_for = (gb_time)(settings->scan_ms * 1e9);
    return true;
}

static void sort_inputs(instance *self)
{
    const gb_chip *chip = gb_chip_of(self->model);
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
        uint64_t bits = gb_pin_is_read(pin) ? gb_pin_bits(pin) : 0;
        if (pin->flags & GB_OPTIONAL && !(pin->flags & GB_VIRTUAL))
            self->optional |= bits;
        else
            self->required |= bits;
    }
    self->idle = gb_idle(chip).value;
    self->wires = (gb_level){0, self->optional | self->required};
}

static bool configure(instance *self, const instance_settings *settings, gb_error *error)
{
    gb_error why;
    self->model = gb_create(settings->chip, settings->options, &why);
    if (!self->model)
        return gb_refuse(error, "OPTIONS: %s", why.text);
    self->png = strdup(settings->png);
    if (!self->png)
        return gb_refuse(error, "out of memory");
    sort_inputs(self);
    self->strict = strstr(settings->options, "strict=1");
    gb_gather_for(&self->gatherer, self->model);
    self->drives_pins = gb_traits_of(gb_chip_of(self->model))->drives_pins;
    gb_set_source(self->model, GB_JOINED | (settings->two_state ? GB_TWO_STATE : 0), 0);
    gb_on_finding(self->model, print_finding, self);
    gb_on_transaction(self->model, settings->decode ? print_transaction : NULL, self);
    return set_times(self, settings, error) && waive_rules(self, settings->waive, error) &&
           (!*settings->font || load_font_file(self->model, settings->font, &why) ||
            gb_refuse(error, "FONT: %s", why.text));
}

/* "TOP.tb.leds.core" is "tb.leds" to the user, on both simulators. */
static char *user_name(const char *path)
{
    const char *start = strncmp(path, "TOP.", 4) == 0 ? path + 4 : path;
    const char *end = strrchr(start, '.');
    return strndup(start, end ? (size_t)(end - start) : strlen(start));
}

static uint64_t power_of_ten(int exponent)
{
    uint64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

static void release(instance *self)
{
    gb_destroy(self->model);
    self->model = NULL;
    free(self->png);
    free(self->name);
}

instance *instance_open(const instance_settings *settings)
{
    instance *self = calloc(1, sizeof *self);
    char *name = user_name(settings->path);
    if (!self || !name) {
        settings->print("glassbench: out of memory\n");
        outcomes |= BAD_SETTING;
        free(self);
        free(name);
        return NULL;
    }
    *self = (instance){.name = name,
                       .print = settings->print,
                       .ps_per_tick = power_of_ten(settings->precision - PICOSECOND),
                       .ticks_per_ps = power_of_ten(PICOSECOND - settings->precision),
                       .short_delays = settings->short_delays,
                       .rested = GB_NEVER,
                       .count_at = UINT64_MAX};
    gb_error error;
    if (!configure(self, settings, &error)) {
        instance_say(self, "error: %s", error.text);
        outcomes |= BAD_SETTING;
        release(self);
        free(self);
        return NULL;
    }
    self->next = atomic_exchange(&instances, self);
    return self;
}

static void conclude(instance *self, uint64_t tick)
{
    /* A call that only counted may be all that kept the simulation alive. But where it came one
     * coarse tick later, the bench itself is as likely to have ended there. */
    bool only_counted = tick == self->quiet_tick && (self->lag > 1 || self->ps_per_tick == 1);
    bool ran_on = tick > self->tick && !only_counted;
    gb_time end = instance_time(self, ran_on ? tick : self->tick);
    instance_end_instant(self, end);
    gb_gather_flush(&self->gatherer);
    self->now = end;
    gb_advance(self->model, self->now);
    if (lacks_timescale(self))
        gb_mark_incomplete(self->model, "Every pin moved on a whole second, so no least time could "
                                        "be missed. Give the bench a `timescale.");
    gb_verdict verdict = print_summary(self);
    outcomes |= verdict == GB_FAIL ? RULE_BROKEN : verdict == GB_UNJUDGED ? NOT_JUDGED : 0;
    gb_error error;
    if (*self->png && !write_png(self->png, gb_render(self->model), &error)) {
        instance_say(self, "error: PNG: %s", error.text);
        outcomes |= NOT_JUDGED;
    }
}

void instance_close(instance *self, uint64_t tick)
{
    if (!self || !self->model)
        return;
    /* A run that never started has nothing to say, and must not replace a good picture. */
    if (!(outcomes & BAD_SETTING))
        conclude(self, tick);
    release(self);
}

int instances_close_all(uint64_t tick)
{
    instance *oldest = NULL;
    for (instance *self = atomic_exchange(&instances, NULL), *next; self; self = next) {
        next = self->next;
        self->next = oldest;
        oldest = self;
    }
    for (instance *next; oldest; oldest = next) {
        next = oldest->next;
        instance_close(oldest, tick);
        free(oldest);
    }
    return outcomes & RULE_BROKEN ? 1 : outcomes ? 2 : 0;
}

void instances_exit(uint64_t tick)
{
    int status = instances_close_all(tick);
    if (status) {
        fflush(NULL);
        _exit(status);
    }
}
