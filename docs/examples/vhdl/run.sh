#!/bin/sh
# The commands of docs/guides/vhdl.md. Run it in this folder, with glassbench installed.
set -eux

ghdl -a --std=08 "$(pkg-config --variable=vhdldir glassbench)/glassbench.vhd" greeter.vhd bench.vhd

# The mistake: the simulation fails, names the rule, and shows the lost letter.
status=0
ghdl -r --std=08 bench >mistake.log || status=$?
cat mistake.log
[ $status = 1 ]
grep -q 'error busy' mistake.log
grep -q '|ELLO    |' mistake.log

# The fix.
ghdl -r --std=08 bench -gCLEAR_US=3200 >fixed.log
cat fixed.log
grep -q '|HELLO   |' fixed.log
