#!/bin/sh
# Each chip leaves small waves, and GTKWave finds every signal of its save file in them.
. testbench/tests/project/common.sh

for suite in testbench/suites/*/designs.txt; do
    chip=$(basename "$(dirname "$suite")")
    [ -s "waves/$chip.png" ] ||
        fail "there is no waves/$chip.png: run make verify on every chip; each needs a showcase"
    [ "$(wc -c <"waves/$chip.vcd")" -lt 10000000 ] || fail "waves/$chip.vcd is over 10 MB"
    loads_in_gtkwave "waves/$chip.gtkw"
    # The command is a second judge of the same pins. The VCD's second scope is its first chip.
    member=$(awk '$1 == "$scope" && ++count == 2 { print $3; exit }' "waves/$chip.vcd")
    # A panel's holds only the top of a frame.
    passes build/bin/glassbench check --chip "$member" --set partial=1 "waves/$chip.vcd"
done

# The control: GTKWave drops a wrong name without a word, and this check must not.
cp "waves/$chip.vcd" "waves/$chip.gtkw" "$scratch"
echo "$chip.no_such_signal" >>"$scratch/$chip.gtkw"
if (loads_in_gtkwave "$scratch/$chip.gtkw") 2>"$scratch/why"; then
    fail "a missing signal went unnoticed"
fi
grep -q no_such_signal "$scratch/why"
