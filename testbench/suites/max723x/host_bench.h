/* The host RTL, held to its reference on every clock. `.design` is the host. */
#ifndef MAX723X_HOST_BENCH_H
#define MAX723X_HOST_BENCH_H

#include "display.h"

/* With the model of `.chip`, and the device `.second_design` if there is one. */
extern tb_bench max723x_host_bench;

/* With no chip: HOST_ANSWER drives DATA ACCEPTED. */
extern tb_bench max723x_handshake_bench;

/* A MAX7231 and a MAX7234, each with its host and its device. */
extern tb_bench max723x_showcase_bench;

enum {
    HOST_WRITE, /* address, code, annunciators, which chip; it returns once the command is taken */
    HOST_READY, /* waits until the hosts are ready */
    HOST_IDLE,  /* clocks */
    HOST_RESET, /* clocks; of the host alone */
    HOST_POWER,
    HOST_DELAY /* ns by which the model's answers are late */
};

enum { HOST_ANSWER = HOST_RESET + 1 }; /* level, clocks for which to run on */
enum { SHOWCASE_WRITE = HOST_WRITE, SHOWCASE_FRAME };

uint64_t host_error(const tb_rig *rig);

#endif
