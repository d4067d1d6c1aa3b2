/* For those who write benches: how to build a rig, and what its operations can do.
 *
 * So that a failure can be shrunk and replayed, an operation depends only on its arguments and the
 * rig, and any of them can be left out. */
#ifndef TB_ENGINE_BENCH_H
#define TB_ENGINE_BENCH_H

#include "engine/test.h"
#include "support/hints.h"
#include "support/pins.h"
#include "support/text.h"
#include "support/ticks.h"

/* ---- A bench ---- */

typedef struct {
    const char *name;                /* one word, stored in replay files: never change it */
    const char *text;                /* for reports: a printf format over the arguments */
    uint32_t most[TB_MAX_ARGUMENTS]; /* each argument's largest value; 0 where there is none */
    /* One of these three says what it does. */
    void (*run)(tb_rig *rig, const uint32_t *arguments);
    void (*act)(tb_rig *rig);
    int pin; /* drives this pin of the first chip with the first argument */
} tb_verb;

/* Many clocks of a chip whose clock is the rig's. The rig has one design at most, or else hosts and
 * perhaps a device. */
typedef struct {
    size_t count;
    uint64_t present; /* the chip's inputs now */

    /* For the bench to fill, as its `rise` and `fall` would have. */
    uint64_t *levels; /* all of the chip's inputs for each clock */
    int clock_pin;
    bool clock_inverted, launch_at_fall;
} tb_stream;

struct tb_bench {
    const char *name; /* stored in replay files */
    size_t size;      /* of rig->state, which starts as zeros */
    const tb_verb *verbs;
    int verb_count;
    void (*build)(tb_rig *rig);       /* adds the designs and the chips */
    void (*rise)(tb_rig *rig);        /* optional: after each rising edge, before the comparison */
    void (*fall)(tb_rig *rig);        /* optional: half a clock later */
    void (*finish)(tb_rig *rig);      /* optional: the last checks */
    gb_image (*picture)(tb_rig *rig); /* optional: for the showcase, in place of the first chip's */

    /* Optional, for speed. `rise` sees only the first clock of an operation, and each clock on
     * which an output or a wire has changed, unless it calls tb_stay_awake(). */
    bool dozes;
    /* Optional, for speed: does the work of many rises and falls, or returns false. */
    bool (*stream)(tb_rig *rig, tb_stream *stream);
    void (*streamed)(tb_rig *rig, size_t count); /* optional: once they have been compared */
    tb_bench *next;
};

/* Fills a stream from hosts that forward the clock, inverted, to its `clock_pin`. They run ahead of
 * the chip, with `rise` after each edge, which must touch only their ports. */
void tb_stream_hosts(tb_rig *rig, tb_stream *stream, void (*rise)(tb_rig *rig));

/* Defines the bench `id`, so that replay files can name it. */
#define TB_BENCH(id, verb_table, ...)                                                              \
    tb_bench id = {                                                                                \
        .name = #id, .verbs = (verb_table), .verb_count = GB_COUNT(verb_table), __VA_ARGS__};      \
    __attribute__((constructor)) static void id##_register(void)                                   \
    {                                                                                              \
        tb_register_bench(&(id));                                                                  \
    }

void tb_register_bench(tb_bench *bench);

/* ---- Designs ---- */

enum { TB_DELAY_SLOTS = 8 }; /* more than any latency */

struct tb_design {
    const char *name;
    uint64_t *reset; /* its rst_i */
};

tb_design *tb_add_design(tb_rig *rig, const char *name);

/* Write an input through the pointer, or read an output as of the last rising edge. */
uint64_t *tb_port(tb_design *design, const char *name);

/* A parameter that the design was built with, else `otherwise`. */
uint32_t tb_parameter(const tb_design *design, const char *name, uint32_t otherwise);

/* Where to put, on each clock, what an output must show after the design's latency. From the first
 * call on, all of the design's outputs are compared: those never set, with 0. */
uint64_t *tb_expected(tb_design *design, const char *port);

/* The same two for the clocks of a stream, and ports of up to 32 bits. */
const uint32_t *tb_port_lane(tb_design *design, const char *name);
uint32_t *tb_expected_lane(tb_design *design, const char *port);

/* The ports of the chip's `pin` are named after `stem` instead. Call it before wiring. */
void tb_rename_pin(tb_design *design, const char *pin, const char *stem);

/* For a design whose outputs also move as the clock falls, such as a forwarded clock. */
void tb_read_at_the_fall(tb_design *design);

/* ---- Chips ----
 *
 * A chip's model sees the wires at their true times, and checks the rules. With a device, a second
 * model sees them as the clock samples them, and the device must equal it. A pin `p` meets the
 * ports p_i, p_o and p_oe. */

struct tb_socket {
    tb_rig *rig;
    const gb_chip *chip;
    gb_model *model;
    tb_design *device; /* or NULL */
    char options[256];
    gb_level outputs[GB_MAX_PINS]; /* what the chip drives: the device's levels if there is one */
    gb_level drive;                /* what the bench and the hosts drive, as a word of inputs */

    /* For the bench to set. */
    gb_time answer_delay;  /* without a device: how late the model's outputs reach the wires */
    uint64_t high_at_fall; /* input bits that go high as the clock falls: an inverted clock */
};

tb_socket *tb_add_chip(tb_rig *rig, const char *chip, const char *options);

/* The device answers on the wires, and is compared on every output at every clock. */
void tb_attach_device(tb_socket *socket, tb_design *device);

/* The same, for a device whose clk_i is the chip's own `clock_pin`. */
void tb_attach_clocked_device(tb_socket *socket, tb_design *device, int clock_pin);

/* The host must have a port for each of the chip's inputs but those that `open` names, separated by
 * spaces. Of an output wider than a one-bit pin, this chip gets bit `index`. */
void tb_connect_host(tb_socket *socket, tb_design *host, unsigned index, const char *open);

/* What this chip drives on the pin reaches the rig's other chips that share it, and back. */
void tb_share_pin(tb_socket *socket, int pin);

/* Changes with no wait between them act together. */
void tb_drive_level(tb_socket *socket, int pin, gb_level level);
void tb_drive(tb_socket *socket, int pin, uint64_t value);
void tb_release(tb_socket *socket, int pin);

/* The faster way, for `bits` of the input word. */
static inline void tb_drive_bits(tb_socket *socket, uint64_t bits, uint64_t value)
{
    socket->drive.value = (socket->drive.value & ~bits) | (value & bits);
    socket->drive.unknown &= ~bits;
}

/* The wire, pull-up included. For an output, that is the device's if there is one. */
uint64_t tb_read(const tb_socket *socket, int pin);

/* While hidden, the compared model keeps the pin's last level. That shows a device to ignore a
 * spike that sampling would stretch past the model's filter. */
void tb_hide_pin(tb_socket *socket, int pin, bool hidden);

/* ---- Time ---- */

/* A clock edge at the very end of a wait comes before what the caller does next. */
void tb_wait(tb_rig *rig, gb_time duration);
void tb_wait_clocks(tb_rig *rig, uint64_t clocks);
void tb_wait_until(tb_rig *rig, gb_time time); /* at once, if that is past */

/* Runs until a design's output may have changed, for 1 to `most` clocks. Returns how many. */
uint64_t tb_wait_for_change(tb_rig *rig, uint64_t most);

/* For a bench that dozes: its `rise` must see the next clock. */
void tb_stay_awake(tb_rig *rig);

/* Whole operations, for a table of verbs. */
void tb_pass_time(tb_rig *rig, const uint32_t *arguments); /* picoseconds, then microseconds more */
void tb_pass_clocks(tb_rig *rig, const uint32_t *arguments);

/* Runs until the port is not 0, and fails after `timeout`. */
void tb_wait_for(tb_rig *rig, const uint64_t *port, gb_time timeout, const char *what);

/* Holds `valid` high up to and including a clock that finds `ready` high. */
void tb_handshake(tb_rig *rig, uint64_t *valid, const uint64_t *ready, gb_time timeout);

/* Resets every design and cuts every chip's power, for at least TB_RESET_CLOCKS. */
enum { TB_RESET_CLOCKS = 12 };
void tb_power_cycle(tb_rig *rig, gb_time duration);

/* Resets one design, and leaves the chips their power. */
void tb_reset_design(tb_rig *rig, tb_design *design, uint64_t clocks);

/* Fails the test, with a shrunk report. Failures with one `format` count as the same failure. */
_Noreturn void tb_fail(tb_rig *rig, const char *format, ...) GB_PRINTF(2);

#endif
