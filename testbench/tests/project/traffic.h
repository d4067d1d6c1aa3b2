/* A chip's real traffic: what its suite's `showcase` test put on the input pins. */
#ifndef TESTS_PROJECT_TRAFFIC_H
#define TESTS_PROJECT_TRAFFIC_H

#include "glassbench/glassbench.h"

typedef struct {
    gb_time time;
    gb_level inputs; /* as gb_apply() takes them */
} instant;

typedef struct {
    instant *instants; /* the caller frees them */
    int count;         /* 0 if no showcase has this chip */
    char options[256]; /* those of its model */
} traffic;

/* Reads what tests.mk left under build/traffic. Exits if that cannot be read. */
traffic traffic_of(const gb_chip *chip);

#endif
