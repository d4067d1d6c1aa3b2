/* The whole of a rig, a design and a socket. Each starts with the part that benches see. */
#ifndef TB_ENGINE_STATE_H
#define TB_ENGINE_STATE_H

#include "engine/bench.h"
#include "engine/context.h"
#include "simulators/sim.h"

enum { TB_COMING = 2 * TB_DELAY_SLOTS };

typedef struct {
    tb_design seen;
    const tb_design_info *info;
    tb_sim *sim;
    const char *renamed_pin, *renamed_to;

    bool compared, is_device;
    size_t compared_from, compared_to; /* set once the rig is built */
    uint64_t expected[TB_MAX_PORTS];
    const uint64_t *due; /* what the outputs should be now */
    int wrong_port;      /* the output that failed; 0, an input, for none */

    /* A ring of changes of `expected`, each due after the latency. `due` is the oldest. */
    struct {
        uint64_t cycle, values[TB_MAX_PORTS];
    } coming[TB_COMING];
    unsigned oldest, newest;

    /* For a stream. An expected lane starts with what is due on its first clock. */
    tb_input_stream inputs;
    tb_lane lanes[TB_MAX_PORTS], expected_lanes[TB_MAX_PORTS];
} design_state;

/* A pin's ports; NULL where there is none. */
typedef struct {
    int pin;
    unsigned shift; /* in the input word */
    uint64_t mask;  /* as wide as the pin */
    uint64_t *in, *out, *enable, *out_low, *expected_out, *expected_enable;
    unsigned out_shift;    /* picks one of a host's several selects */
    unsigned in_shift;     /* for a host that reads only a bus's top bit, such as db7_i */
    bool enable_is_common; /* one enable for a whole bus */
} tb_link;

/* A port that is always driven, and its place in a word of inputs. */
typedef struct {
    const uint64_t *port;
    uint64_t mask;
    unsigned from, to;
} tb_tap;

typedef struct {
    tb_socket seen;
    gb_level answer, wire; /* as words of inputs: the chip's side, and both sides */
    gb_time wire_changed, output_due[GB_MAX_PINS];
    uint64_t pulled_up, two_way, shared, clock_bit, hidden;
    bool has_outputs, fed, has_host, hosts_read_outputs;
    gb_level settled;  /* `drive` as it was when `wire` was worked out */
    bool answer_moved; /* since then, on any chip */
    /* What the hosts drive after a rise and after a fall, worked out when their ports change. */
    gb_level host_levels[2];
    uint64_t driven_by_host[2], host_bits[2]; /* the second stays 0 until its outputs count */
    tb_tap taps[2][GB_MAX_PINS + 1];          /* each list ends with no port */
    gb_model *golden;
    uint64_t golden_levels;
    tb_link device_links[GB_MAX_PINS]; /* of its outputs and two-way pins */
    struct {
        uint64_t *port, mask;
        unsigned shift;
    } device_inputs[GB_MAX_PINS + 1]; /* ends with no port */
    tb_link host_links[GB_MAX_PINS];
    int device_link_count, host_link_count;
    uint64_t allowed_rules;
} socket_state;

/* Two failures with one cause are the same failure, which is what shrinking must keep. */
typedef struct {
    const void *what;
    int which;
} tb_cause;

typedef struct rig_state {
    tb_rig seen;
    tb_sim *sims[TB_MAX_DESIGNS];
    gb_time next_rise, next_fall, fall_delay;
    uint32_t remainder, carried; /* in 1/clock_hz ps, so that edges never drift */
    uint64_t first_compared;
    bool needs_feeding, can_doze, can_stream, streaming;
    bool stirred;       /* a wire may have changed since the designs were last fed */
    bool awake;         /* the next clock must be taken by itself */
    gb_time models_due; /* no model's output changes before this, unless a wire does */
    struct tb_trace *trace;
    void (*before_failure)(tb_rig *rig); /* optional: it may find an earlier one */
    /* Returns only while a failure is being filmed, to show what follows it. */
    void (*on_failure)(tb_rig *rig, tb_cause cause, const char *message);
    void (*on_dead_end)(tb_rig *rig); /* after that, if the bench cannot go on */
} rig_state;

/* clang-format off */
#define WHOLE(part) _Generic((part), tb_rig *: (rig_state *)(part), const tb_rig *: (const rig_state *)(part),         \
    tb_design *: (design_state *)(part), const tb_design *: (const design_state *)(part),          \
    tb_socket *: (socket_state *)(part), const tb_socket *: (const socket_state *)(part))
/* clang-format on */

#endif
