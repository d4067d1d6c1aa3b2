/* The traffic that `glassbench compare` gives to a user's stand-in for a chip.
 *
 * A family brings its own in suites/<family>/stimulus.c, which is linked into the command and so
 * may not use Check. The design is not ours: keep to what the datasheet defines, and leave room at
 * each of its limits. As in a bench, any operation can be left out. */
#ifndef TB_ENGINE_STIMULUS_H
#define TB_ENGINE_STIMULUS_H

#include "engine/bench.h"

typedef struct tb_player tb_player;

struct tb_player {
    const gb_chip *chip;
    const gb_model *model; /* for its options */
    uint64_t driven;       /* the input bits that the design has */
    uint32_t compared;     /* a bit for each pin that is compared */
    bool brief;            /* the simulator is slow, so leave out what takes long */
    gb_level drive;        /* the host's side of the inputs */
    uint32_t state[8];     /* the stimulus's own; it starts as zeros */
    uint64_t draws;
    /* While composing. */
    void (*add)(tb_player *player, tb_op op);
    /* While playing. It lasts whole clocks, and at least `clocks` of them. */
    void (*wait)(tb_player *player, gb_time duration, uint64_t clocks);
};

typedef struct tb_stimulus {
    const char *family;
    const char *name; /* stored in replay files */
    const tb_verb *verbs;
    int verb_count;
    void (*compose)(tb_player *player);
    void (*play)(tb_player *player, tb_op op);
    void (*each_clock)(tb_player *player); /* optional: before each clock */
    const char *clock_pin;                 /* optional: the design runs on this clock of the chip */
    const char *option;                    /* optional: NAME=VALUE, unless the user sets NAME */
    /* Where the model's level is not the datasheet's alone. "out" fits out1 and out_en too. */
    struct {
        const char *pins, *text;
    } assumptions[3];
    struct tb_stimulus *next;
} tb_stimulus;

/* Every table of verbs starts with these, which the player itself plays. */
enum { TB_PIN, TB_PAUSE, TB_OWN_VERBS };
#define TB_PLAYERS_VERBS                                                                           \
    [TB_PIN] = {"pin", "pin %u = 0x%X, released 0x%X", {GB_MAX_PINS - 1, UINT32_MAX, UINT32_MAX}}, \
    [TB_PAUSE] = {"pause", "wait %u us + %u ps", {UINT32_MAX, UINT32_MAX}}

#define TB_STIMULUS(id, verb_table, ...)                                                           \
    __attribute__((constructor)) static void id##_register_stimulus(void)                          \
    {                                                                                              \
        static tb_stimulus stimulus = {.family = #id,                                              \
                                       .name = #id "_compare",                                     \
                                       .verbs = (verb_table),                                      \
                                       .verb_count = GB_COUNT(verb_table),                         \
                                       __VA_ARGS__};                                               \
        tb_register_stimulus(&stimulus);                                                           \
    }

void tb_register_stimulus(tb_stimulus *stimulus);
const tb_stimulus *tb_find_stimulus(const gb_chip *chip);                   /* or NULL */
const char *tb_assumption_on(const tb_stimulus *stimulus, const char *pin); /* or NULL */

/* ---- Composing ---- */

#define tb_add(player, verb, ...) (player)->add(player, (tb_op){verb, {__VA_ARGS__}})

/* 0 to `bound` - 1, by the seed. Draw once in a statement: C leaves the order of two open. */
uint32_t tb_roll(tb_player *player, uint32_t bound);

bool tb_drives(const tb_player *player, int pin);
bool tb_compares(const tb_player *player, int pin);

/* ---- Playing ---- */

void tb_play(const tb_stimulus *stimulus, tb_player *player, tb_op op);
void tb_put(tb_player *player, int pin, uint64_t value);
void tb_let_go(tb_player *player, int pin);

/* At least four clocks, so that a design on any clock sees each step by itself. */
void tb_hold(tb_player *player, gb_time duration);

/* Repeatable bulk data: an operation carries `seed`, not the data. */
uint32_t tb_noise(uint32_t seed, uint32_t index);

#endif
