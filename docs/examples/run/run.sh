#!/bin/sh
# The walk-through of docs/guides/run.md. It needs glassbench and Verilator on PATH, and leaves its files
# in the current folder.
set -eu
here=$(dirname "$0")

echo "== The design as it is"
glassbench run --chip a070vw04 "$here/lcd_top.v" --clock clk=33MHz --reset '!rst_n' --png glass.png

echo "== With a clock that is too fast, which must fail"
status=0
glassbench run --chip a070vw04 "$here/lcd_top.v" --clock clk=50MHz --reset '!rst_n' >report.txt || status=$?
cat report.txt
[ "$status" = 1 ]
