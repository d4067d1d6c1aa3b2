#!/bin/sh
# The commands of docs/guides/firmware.md. Run it in this folder, with glassbench, Check and GTKWave.
# shellcheck disable=SC2046 # pkg-config gives a list of words
set -eux

cc -o leds_test leds_test.c fake_board.c leds.c $(pkg-config --cflags --libs glassbench-vcd check)
./leds_test

# The command finds in the recordings what the tests found.
glassbench check --chip ht1632c leds.vcd --png leds.png --decode >leds.log
grep 'READ 0x0B = 0x4' leds.log
status=0
glassbench check --chip ht1632c hurried.vcd >hurried.log || status=$?
[ $status = 1 ]
grep 'error t_wr' hurried.log

# GTKWave's own reader takes the file too, and loses nothing of it.
vcd2fst leds.vcd leds.fst
glassbench check --chip ht1632c leds.fst --png again.png >again.log
cmp leds.png again.png
