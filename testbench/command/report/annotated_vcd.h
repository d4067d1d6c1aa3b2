/* What --vcd writes: the pins, the model's outputs, transactions and findings, and a save file. */
#ifndef COMMAND_ANNOTATED_VCD_H
#define COMMAND_ANNOTATED_VCD_H

#include "command/pins/pin_map.h"
#include "writers/vcd_writer.h"

typedef struct {
    vcd_writer *writer; /* NULL when none is being written */
    const pin_map *map;
    gb_model *model;
    int input_ids[GB_MAX_PINS], output_ids[GB_MAX_PINS]; /* -1 for none */
    int transaction_id, finding_id;
    gb_time now;
    bool started;
    uint64_t polls;
    bool polls_ran_out;
} annotated_vcd;

bool annotated_open(annotated_vcd *out, const char *path, const pin_map *map, gb_model *model,
                    gb_error *error);

/* Follows the outputs that change by themselves, up to just before `time`. */
void annotated_follow(annotated_vcd *out, gb_time time);

/* After the model has been given these inputs. */
void annotated_record(annotated_vcd *out, gb_time time, gb_level inputs);
void annotated_transaction(annotated_vcd *out, gb_time time, const char *text);
void annotated_finding(annotated_vcd *out, gb_time time, const gb_result *result);

/* `marker` is where GTKWave opens; 0 for the whole run. */
bool annotated_close(annotated_vcd *out, const char *path, gb_time end, gb_time marker,
                     gb_error *error);

#endif
