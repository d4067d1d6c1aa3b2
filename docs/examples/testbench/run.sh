#!/bin/sh
# The commands of docs/guides/testbench.md. Run it in this folder, with glassbench installed.
# shellcheck disable=SC2046 # pkg-config gives a list of words
set -eux

# The mistake: the simulation fails, names the rule, and shows the lost letter.
iverilog $(pkg-config --variable=icarus_flags glassbench) -o bench.vvp bench.v greeter.v
status=0
vvp bench.vvp >mistake.log || status=$?
cat mistake.log
[ $status = 1 ]
grep -q 'error busy' mistake.log
grep -q '|ELLO    |' mistake.log

# The fix, on Icarus and then on Verilator.
iverilog $(pkg-config --variable=icarus_flags glassbench) -Pbench.CLEAR_US=3200 \
    -o bench.vvp bench.v greeter.v
vvp bench.vvp >icarus.log
cat icarus.log
grep -q '|HELLO   |' icarus.log
mv lcd.png icarus.png

verilator --binary $(pkg-config --variable=verilator_flags glassbench) -GCLEAR_US=3200 \
    bench.v greeter.v >build.log
obj_dir/Vbench >verilator.log
grep -E '^(bench\.lcd|  )' icarus.log >icarus.said
grep -E '^(bench\.lcd|  )' verilator.log | cmp - icarus.said
cmp lcd.png icarus.png
