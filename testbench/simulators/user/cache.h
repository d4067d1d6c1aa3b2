/* Folders of built things, kept between runs. A folder's name is a hash of how it is built, and it
 * lists the files that it was built from, each with a hash of its content. */
#ifndef TB_USER_CACHE_H
#define TB_USER_CACHE_H

#include "simulators/user/tools.h"

#include <limits.h>
#include <time.h>

typedef struct {
    char path[PATH_MAX];
    int lock;
    bool fresh; /* it is whole, and none of its sources has changed */
    struct timespec entered;
} tb_shelf;

uint64_t tb_hash_text(uint64_t hash, const char *text);
uint64_t tb_hash_program(uint64_t hash, const char *name); /* changes when it is replaced */

/* Makes the folder, and keeps other runs out of it until it is left. */
bool tb_enter_shelf(tb_shelf *shelf, const char *kind, uint64_t key, gb_buffer *problem);

/* It has been built from `sources`, which this frees. */
void tb_seal_shelf(tb_shelf *shelf, tb_texts *sources);
void tb_leave_shelf(tb_shelf *shelf);

/* The result holds until the next call. */
const char *tb_on_shelf(const tb_shelf *shelf, const char *name);

/* Removes a folder of the shelf, with the files in it. */
void tb_clear_folder(const tb_shelf *shelf, const char *name);

#endif
