/* Bus traffic as scripts. */
#ifndef MAX723X_SCRIPTS_H
#define MAX723X_SCRIPTS_H

#include "suites/runner/script.h"
#include "suites/runner/test.h"

/* Parallel: chip select is low for 1 us. */
#define WORD(address, code) " a=0x" #address " bd=0x" #code " "
#define SELECT " +4us cs_n=0 +1us cs_n=1 "
#define PUT(address, code) " +100" WORD(address, code) SELECT

/* Serial: a bit takes 2 us, with the clock's rise in the middle. WRITE rises 2 us after that. */
#define BIT(level) " din=" #level " +1us clk=1 +1us clk=0 "
#define BITS(a, b, c, d) BIT(a) BIT(b) BIT(c) BIT(d)
#define WRITE " write_n=0 +1us write_n=1 +4us "

/* For a MAX7232. */
#define FIVE_AT_0 BITS(1, 0, 1, 0) BITS(0, 0, 0, 0)
#define SEVEN_AT_1 BITS(1, 1, 1, 0) BITS(1, 0, 0, 0)
#define SHOWS_5 FIVE_AT_0 WRITE

#define TELL(chip, stories) tb_tell(chip, stories, GB_COUNT(stories))

#endif
