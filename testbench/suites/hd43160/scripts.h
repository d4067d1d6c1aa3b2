/* Bus cycles as scripts. Each takes 1 us, and E is high from 200 to 700 ns. */
#ifndef HD43160_SCRIPTS_H
#define HD43160_SCRIPTS_H

#include "suites/runner/script.h"
#include "suites/runner/test.h"

#define PULSE " +200 e=1 +500 e=0 +300 "
#define CHAR(code) " rw=0 rs0=1 db=" #code PULSE
#define ORDER(code) " rw=0 rs0=0 db=" #code PULSE
#define POLL(wire) " rw=1 db=" #wire PULSE

#define SEEN_BUSY POLL(1zzzzzzz)
#define SEEN_READY POLL(0zzzzzzz)
#define STARTED ORDER(0x01) "+4ms" CHAR(0x41) /* the chip is still busy with the A */
#define SHOWS_A STARTED "+200us "

#define TELL(stories) tb_tell("hd43160", stories, GB_COUNT(stories))

#endif
