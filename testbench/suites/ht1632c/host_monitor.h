/* Follows the words that ht1632c_host accepts. It holds the host's pins and answers to them on
 * every clock, and keeps a shadow of what the chips should hold. */
#ifndef HT1632C_HOST_MONITOR_H
#define HT1632C_HOST_MONITOR_H

#include "board.h"

enum { OP_COMMAND, OP_WRITE, OP_READ, OP_MODIFY };

typedef struct {
    uint64_t *valid, *op, *chips, *address, *data, *last;
    const uint64_t *ready, *rsp_valid, *rsp_data, *busy, *cs_n, *wr_n, *rd_n, *out, *enable;
} host_ports;

typedef struct {
    uint8_t ram[96];
    unsigned nibbles, pwm_code;
} chip_shadow;

/* Longer than the start-up sequence, the most that is ever waiting. */
enum { QUEUE_SIZE = 128 };

typedef struct {
    uint32_t items[QUEUE_SIZE];
    unsigned in, out;
} host_queue;

typedef struct {
    const tb_design *design;
    host_ports ports;
    uint32_t all_chips;
    bool was_ready, open;
    uint32_t op, chips, address; /* of the open transfer */
    uint64_t selected, wr_n, rd_n, data;
    bool chip_drives; /* DATA, since a read */
    gb_time wr_fell_at;
    host_queue steps, answers;
    chip_shadow shadows[TB_MAX_SOCKETS];
} host_monitor;

void start_monitor(host_monitor *self, tb_design *host);
void run_monitor(tb_rig *rig, host_monitor *self); /* after each rising edge */

/* Once the host is idle: nothing is outstanding, and each model equals its shadow. */
void check_shadows(tb_rig *rig, const host_monitor *self);

#endif
