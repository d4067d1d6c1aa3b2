#!/bin/sh
# The commands of docs/guides/firmware.md. Run it in this folder, with glassbench and Check installed.
# shellcheck disable=SC2046 # pkg-config gives a list of words
set -eux
cc -o leds_test leds_test.c leds.c $(pkg-config --cflags --libs glassbench-vcd check)
./leds_test
glassbench check --chip ht1632c leds.vcd --png leds.png --decode
glassbench check --chip ht1632c hurried.vcd || [ $? = 1 ]
