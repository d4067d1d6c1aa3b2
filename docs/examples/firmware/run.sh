#!/bin/sh
# The commands of docs/firmware.md. Run it in this folder, with glassbench and Check installed.
# shellcheck disable=SC2046 # pkg-config gives a list of words
set -eux

cc -o leds_test leds_test.c fake_board.c leds.c $(pkg-config --cflags --libs glassbench-vcd check)
./leds_test

# The command finds in the recordings what the tests found.
glassbench check --chip ht1632c leds.vcd --png leds.png --decode
status=0
glassbench check --chip ht1632c hurried.vcd >hurried.log || status=$?
[ $status = 1 ]
grep 'error t_wr' hurried.log
