#!/bin/sh
# The commands of docs/guides/testbench.md. Run it in this folder, with glassbench installed.
# shellcheck disable=SC2046 # pkg-config gives a list of words
set -eux
iverilog $(pkg-config --variable=icarus_flags glassbench) -o bench.vvp bench.v greeter.v
vvp bench.vvp || [ $? = 1 ]
verilator --binary $(pkg-config --variable=verilator_flags glassbench) -GCLEAR_US=3200 bench.v greeter.v
obj_dir/Vbench
