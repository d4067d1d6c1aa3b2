/* What the engine needs of a simulator. A test program links exactly one back end. */
#ifndef TB_SIM_H
#define TB_SIM_H

#include "glassbench/glassbench.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { TB_MAX_PORTS = 48 }; /* the last stays unused, and 0 */

typedef struct {
    const char *name;
    unsigned width;
} tb_port_info;

/* One instance of a design. Its ports are listed inputs first, without clk_i. */
typedef struct tb_sim {
    uint64_t values[TB_MAX_PORTS];
    uint64_t low[TB_MAX_PORTS]; /* the outputs once the clock has fallen again, if `wants_low` */
    bool wants_low;
    bool changed;     /* an output may have, on the last clock */
    int unknown_port; /* an output that was X or Z at the last clock, or -1 */
    int input_count, port_count;
    tb_port_info ports[TB_MAX_PORTS];
    char scope[96]; /* its name in the simulator's hierarchy */
} tb_sim;

extern const char tb_sim_name[];
extern const bool tb_sim_is_slow;

/* A new instance, in its power-up state, which `seed` picks. NULL, with the cause, on failure. */
tb_sim *tb_sim_open(const char *design, uint32_t seed, gb_error *error);
void tb_sim_close(tb_sim *sim);

/* Gives each instance its inputs, and up to `most` clocks. It stops after one that changes an
 * output, or sooner. Returns how many there were. */
uint64_t tb_sim_clock(tb_sim *const *sims, int count, uint64_t most);

/* A port's level on each of many clocks. The spare room keeps lanes apart in the cache. */
enum { TB_LANE_CLOCKS = 512 };
typedef uint32_t tb_lane[TB_LANE_CLOCKS + 48];

/* On clock k, input p is `words[k] >> shift[p] & mask[p]`, or keeps its value if its mask is 0. */
typedef struct {
    const uint64_t *words; /* NULL: they all keep their values */
    unsigned shift[TB_MAX_PORTS];
    uint64_t mask[TB_MAX_PORTS];
} tb_input_stream;

/* Runs `clocks` clocks, and puts each output in the lane of its number. Not if tb_sim_is_slow. */
void tb_sim_stream(tb_sim *sim, const tb_input_stream *inputs, tb_lane *lanes, size_t clocks);

/* Clocks an instance with nothing attached: the yardstick of `make bench`. */
void tb_sim_spin(tb_sim *sim, uint64_t clocks);

/* Visits an instance's inner signals, with names relative to it, in pieces of up to 64 bits. */
typedef struct {
    void *handle;
    unsigned shift, width;
} tb_probe;

typedef void tb_probe_fn(void *user, const char *name, tb_probe probe);
void tb_sim_probes(tb_sim *sim, tb_probe_fn *visit, void *user);
gb_level tb_probe_level(tb_probe probe);

/* The test program. The back end calls it once the simulator is ready. */
int tb_main(int argc, char **argv);

#ifdef __cplusplus
}
#endif
#endif
