/* What g1632_host must put on the bus for a command, judged one transfer at a time. */
#ifndef G1632_HOST_PLAN_H
#define G1632_HOST_PLAN_H

#include "chip.h"

enum { OP_SET, OP_CLEAR, OP_WRITE, OP_VERIFY, OP_STORE, OP_RELOAD };
enum { OK, NO_CHIP, TIMEOUT, STUCK_BUS, MISMATCH, BAD_COMMAND, UNDECIDED };
enum { SLOTS = 15 };

typedef struct {
    uint32_t values[SLOTS];
    uint32_t filled; /* a bit a slot */
} host_table;

typedef struct {
    int count;
    struct {
        uint8_t value;
        bool acknowledged, after_start;
    } bytes[32];
} seen_transfer;

typedef struct {
    const host_table *table;
    const char *steps; /* those that remain */
    uint32_t op, address, slot;
    bool answered, differs;
} host_plan;

/* Returns the status of a command that needs no bus, else UNDECIDED. */
uint32_t plan_command(host_plan *plan, host_table *table, uint32_t op, uint32_t slot, uint32_t data,
                      uint32_t a0);

/* Fails unless this is the transfer that is due. Returns false if it has to be tried again. */
bool plan_take_transfer(tb_rig *rig, host_plan *plan, const seen_transfer *seen);

/* UNDECIDED while steps remain. */
uint32_t plan_status(const host_plan *plan);

/* Whether the chip's registers hold every filled slot. */
bool chip_holds_table(gb_model *chip, const host_table *table);

#endif
