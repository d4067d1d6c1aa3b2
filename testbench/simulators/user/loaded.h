/* What a Verilated design's shared object offers. Its text also goes into that object's source. */
#ifndef TB_USER_LOADED_H
#define TB_USER_LOADED_H

#include <stdint.h>

enum { TB_LOADED_CHANGES = 4096, TB_LOADED_CLOCKS = 8 };

typedef struct {
    uint64_t *given, *driven;
    const uint64_t *seen, *floating; /* any of the four may be NULL */
} tb_loaded_port;

typedef struct tb_loaded {
    /* Returns NULL, or why the design has stopped. */
    const char *(*advance)(struct tb_loaded *self, uint64_t until, int stop_at_change);
    void (*close)(struct tb_loaded *self);
    tb_loaded_port *ports;
    uint64_t periods[TB_LOADED_CLOCKS];
    int inputs_changed;

    uint64_t now;
    uint64_t change_count;
    uint64_t changes[TB_LOADED_CHANGES][3]; /* time, value and unknown, as tb_user_change */
} tb_loaded;

/* Its one symbol, tb_loaded_open. The design's files are also sought in `folders`, which ends with
 * NULL. */
typedef tb_loaded *tb_loaded_open_fn(char *const *folders);

#endif
