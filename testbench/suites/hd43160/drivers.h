/* A chain of HD44100H models and the glass behind them: the second route to the picture. */
#ifndef HD43160_DRIVERS_H
#define HD43160_DRIVERS_H

#include "engine/bench.h"

enum { MAX_DRIVERS = 11, MAX_COMMONS = 24, MAX_SEGMENTS = 400 };

typedef struct {
    gb_model *chips[MAX_DRIVERS];
    int count, common_chips, commons, segments;
    uint64_t pins;
    gb_time now, m_rose, m_fell;
    uint64_t rows_shown;
    bool lit[MAX_COMMONS][MAX_SEGMENTS];
    uint64_t findings;
} driver_chain;

void drivers_build(driver_chain *chain, int commons, int segments);
void drivers_free(driver_chain *chain);

/* Passes on the controller's pins, and fails the test if a driver's limit is broken. */
void drivers_follow(driver_chain *chain, tb_socket *controller);

#endif
