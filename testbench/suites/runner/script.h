/* Traffic written as text, and tables of such traffic with the report that each row must get.
 *
 *     "rs0=1 db=0x41 +200 e=1 +500 e=0 +1ms db=1zzzzzzz"
 *
 * PIN=LEVEL sets a pin: in hexadecimal after 0x, and otherwise in 0, 1, x and z, where the first of
 * those also fills the higher bits unless it is 1. +TIME waits: in ns, or in ps, us or ms.
 * ~TIME, once in a script, is a gap in the recording; the levels after it are first levels. */
#ifndef TB_SCRIPT_H
#define TB_SCRIPT_H

#include "suites/runner/traffic.h"

/* Returns the gap's start, or GB_NEVER. */
gb_time tb_add_script(tb_traffic *traffic, const char *script);

typedef struct {
    const char *script;
    /* The verdict and then every finding in the order of the rules, with ! after an error:
     * "fail busy! blank". */
    const char *outcome;
    /* Texts, parted by |, that the report, the transactions or the state must hold. One that
     * starts with ! must not be there. */
    const char *says;
    const char *options;
    unsigned source; /* as gb_set_source() takes it */
    gb_time resolution;
} tb_story;

/* Judges the run twice, since the second time must not differ. */
void tb_tell(const char *chip, const tb_story *stories, int count);

#endif
