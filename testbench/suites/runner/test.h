/* Check tests that register themselves, so that none can be written and never run.
 *
 *     TB_TEST(write_advances_the_address, TB_BOTH) { ... }
 *     TB_TEST(every_level, TB_BOTH, .cases = 16, .icarus_cases = 2) { ... tb_case ... }
 *
 * Each case runs in a process of its own. */
#ifndef TB_TEST_H
#define TB_TEST_H

#include "support/text.h"

#include <check.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum {
    TB_MODEL,     /* needs no simulator */
    TB_BOTH,      /* runs on both; it fails if it compares no clock */
    TB_EITHER,    /* the same, but on Icarus only when SIM=icarus leaves Verilator out */
    TB_VERILATOR, /* the same, but too long for Icarus */
    TB_ICARUS,    /* needs X, and no rig */
    TB_BENCHMARK  /* no test: on Verilator, and only for `make bench` */
} tb_where;

typedef struct tb_test {
    const char *name;
    void (*body)(void);
    tb_where where;
    int cases;        /* 0 means 1 */
    int icarus_cases; /* Icarus runs only the first so many; 0 means all */
    struct tb_test *next;
} tb_test;

#define TB_TEST(id, ...)                                                                           \
    static void id##_body(void);                                                                   \
    __attribute__((constructor)) static void id##_register(void)                                   \
    {                                                                                              \
        static tb_test test = {.name = #id, .body = id##_body, .where = __VA_ARGS__};              \
        tb_register_test(&test);                                                                   \
    }                                                                                              \
    static void id##_body(void)

void tb_register_test(tb_test *test);

/* The running case, from 0. */
extern int tb_case;

bool tb_on_icarus(void);

/* 0 to `bound` - 1, decided by SEED, the test's name and the case. Tests that use it have "random"
 * in their names, which is how a soak run picks them.
 *
 * Each place in the source has a stream of its own, since compilers evaluate the draws of one
 * expression in any order. One expression must not call the same drawing helper twice. */
#define tb_random(bound) tb_draw(__FILE__, __COUNTER__, 0, (int64_t)(bound)-1)
#define tb_random_between(least, most) tb_draw(__FILE__, __COUNTER__, least, most)
uint32_t tb_draw(const char *file, int place, uint32_t least, int64_t most);

/* Repeatable bulk data: an operation carries `seed`, not the data. */
uint32_t tb_hash(uint32_t seed, uint32_t index);

/* Ends the case, which is reported as skipped. */
_Noreturn void tb_skip(const char *reason);

#define tb_assert_contains(text, part)                                                             \
    ck_assert_msg(strstr(text, part), "expected \"%s\" in:\n%.3000s", part, text)

#endif
