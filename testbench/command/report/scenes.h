/* What the page shows of a run, in memory that does not grow with it: the pins around each rule's
 * first finding, and the first and the last transactions. */
#ifndef COMMAND_SCENES_H
#define COMMAND_SCENES_H

#include "command/pins/candidates.h"
#include "writers/page_waves.h"

enum { STEPS_BEFORE = 128, KEPT_TRANSACTIONS = 200 };

typedef struct {
    gb_time time;
    char text[160];
} transaction;

/* Of the pins that have a signal, in their order. */
typedef struct {
    gb_time first; /* of the finding */
    wave waves[GB_MAX_PINS];
} scene;

typedef struct {
    const gb_pin *pins[GB_MAX_PINS];
    int pin_count;
    gb_level levels;
    uint64_t changes[GB_MAX_PINS];
    wave_step recent[GB_MAX_PINS][STEPS_BEFORE]; /* rings */
    scene *by_rule[GB_MAX_RULES];
    scene *scenes[GB_MAX_RULES]; /* the same, without the holes */
    int scene_count;

    uint64_t transactions;
    transaction first[KEPT_TRANSACTIONS], last[KEPT_TRANSACTIONS]; /* `last` is a ring */
} scene_keeper;

scene_keeper *scenes_create(const pin_map *map); /* NULL without memory */
void scenes_destroy(scene_keeper *keeper);

/* Before the model is given the levels, so that a finding's scene has the edge that caused it. */
void scenes_levels(scene_keeper *keeper, gb_time time, gb_level levels);
void scenes_finding(scene_keeper *keeper, int rule, const gb_result *result);
void scenes_transaction(scene_keeper *keeper, gb_time time, const char *text);

/* Draws nothing if the rule has no scene. */
void scenes_draw(const scene_keeper *keeper, FILE *out, int rule, const gb_result *result,
                 gb_time end);

#endif
