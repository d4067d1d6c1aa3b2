/* Feeds a model from a running simulator's signals, so that a panel's pins never pass through
 * Python. The few parts of IEEE 1364's VPI that it needs are declared here, and found in the
 * simulator when the library is loaded: building the package takes no simulator. */
#include "support/gatherer.h"
#include "support/pins.h"

#include <stdlib.h>

enum { VPI_VALUE_CHANGE = 1, VPI_SIM_TIME = 2, VPI_SUPPRESS_TIME = 3, VPI_VECTOR = 9 };

typedef struct {
    int32_t type;
    uint32_t high, low;
    double real;
} vpi_time;

typedef struct {
    int32_t format;
    union {
        struct {
            uint32_t value, unknown;
        } * vector;
        double real;
    } as;
} vpi_value;

typedef struct vpi_callback {
    int32_t reason;
    int32_t (*call)(struct vpi_callback *callback);
    void *object;
    vpi_time *time;
    vpi_value *value;
    int32_t index;
    void *user;
} vpi_callback;

#define IN_SIMULATOR __attribute__((weak, visibility("default")))
IN_SIMULATOR void *vpi_handle_by_name(const char *name, void *scope);
IN_SIMULATOR void *vpi_register_cb(vpi_callback *callback);
IN_SIMULATOR int32_t vpi_remove_cb(void *callback);
IN_SIMULATOR void vpi_get_time(void *object, vpi_time *time);
IN_SIMULATOR void vpi_get_value(void *object, vpi_value *value);

typedef struct tap tap;

typedef struct {
    tap *owner;
    void *callback;
    vpi_value value;
    vpi_time time;
    uint64_t bits;
    unsigned shift;
} probe;

struct tap {
    gb_gatherer gatherer;
    uint64_t ps_per_tick, ticks_per_ps; /* one of the two is 1 */
    gb_time now;
    bool open; /* the levels of `now` are not yet the model's */
    gb_level levels;
    probe probes[GB_MAX_PINS];
    int probe_count;
};

GB_API tap *gb_tap_open(gb_model *model, uint64_t ps_per_tick, uint64_t ticks_per_ps);
GB_API bool gb_tap_watch(tap *self, const char *path, unsigned shift, unsigned width);
GB_API void gb_tap_set(tap *self, uint64_t bits, gb_level levels);
GB_API void gb_tap_flush(tap *self, bool this_instant_too);
GB_API void gb_tap_close(tap *self);

/* The model gets the levels only once time moves on, so that all delta cycles act together. */
static void catch_up(tap *self)
{
    vpi_time time = {.type = VPI_SIM_TIME};
    vpi_get_time(NULL, &time);
    gb_time now = ((uint64_t)time.high << 32 | time.low) / self->ticks_per_ps * self->ps_per_tick;
    if (self->open && now != self->now) {
        gb_gather(&self->gatherer, self->now, self->levels);
        self->open = false;
    }
    self->now = now;
}

void gb_tap_set(tap *self, uint64_t bits, gb_level levels)
{
    catch_up(self);
    self->levels.value = (self->levels.value & ~bits) | (levels.value & bits);
    self->levels.unknown = (self->levels.unknown & ~bits) | (levels.unknown & bits);
    self->open = true;
}

static void take(const probe *from, const vpi_value *value)
{
    gb_tap_set(from->owner, from->bits,
               (gb_level){(uint64_t)value->as.vector->value << from->shift,
                          (uint64_t)value->as.vector->unknown << from->shift});
}

static int32_t on_change(vpi_callback *callback)
{
    take(callback->user, callback->value);
    return 0;
}

/* NULL outside a simulator. */
tap *gb_tap_open(gb_model *model, uint64_t ps_per_tick, uint64_t ticks_per_ps)
{
    bool simulated =
        vpi_handle_by_name && vpi_register_cb && vpi_remove_cb && vpi_get_time && vpi_get_value;
    tap *self = simulated ? calloc(1, sizeof *self) : NULL;
    if (!self)
        return NULL;
    gb_gather_for(&self->gatherer, model);
    self->ps_per_tick = ps_per_tick;
    self->ticks_per_ps = ticks_per_ps;
    return self;
}

bool gb_tap_watch(tap *self, const char *path, unsigned shift, unsigned width)
{
    void *signal = vpi_handle_by_name(path, NULL);
    if (!signal || width > 32 || self->probe_count == GB_MAX_PINS)
        return false;
    probe *next = &self->probes[self->probe_count];
    *next = (probe){self, .value.format = VPI_VECTOR, .time.type = VPI_SUPPRESS_TIME,
                    .bits = GB_BITS(shift, width), .shift = shift};
    vpi_get_value(signal, &next->value);
    take(next, &next->value);
    next->callback = vpi_register_cb(
        &(vpi_callback){VPI_VALUE_CHANGE, on_change, signal, &next->time, &next->value, 0, next});
    self->probe_count += next->callback != NULL;
    return next->callback != NULL;
}

void gb_tap_flush(tap *self, bool this_instant_too)
{
    catch_up(self);
    if (self->open && this_instant_too) {
        gb_gather(&self->gatherer, self->now, self->levels);
        self->open = false;
    }
    gb_gather_flush(&self->gatherer);
    if (!self->open)
        gb_advance(self->gatherer.model, self->now);
}

void gb_tap_close(tap *self)
{
    for (int i = 0; i < self->probe_count; i++)
        vpi_remove_cb(self->probes[i].callback);
    free(self);
}
