#!/bin/sh
# prove.sh FOLDER MUTANT induction|state|short|file|long
# Asks ABC whether a mutant's outputs always equal the design's. The status is 0 for a proof, 10 for
# a counterexample and 11 if ABC gave up. The answer is kept for as long as the netlist.
set -eu
folder=$1 mutant=$2 effort=$3
log=$folder/proof.$mutant.$effort

miter=outputs
# On the larger devices, &scorr is over ten times as fast as scorr.
case $effort in
induction) steps='&get; &scorr; &put; pdr -F 2' ;;
state) steps='&get; &scorr; &put; dc2; pdr -nc -T 1' miter=state ;;
short) steps='&get; &scorr; &put; pdr -T 1' ;;
file)
    # For a counter that the mutant runs in another order, which the rest of the design cannot tell.
    file=$(sed -n "${mutant}p" "$folder/mutants.tsv" | cut -f 2 | grep -o '[^ ]*\.v') || exit 11
    steps='&get; &scorr; &put; dc2; pdr -nc -T 2' miter=apart.$(basename "$file" .v)
    [ -f "$folder/$miter.blif" ] ||
        "$(dirname "$0")/miter.sh" "$folder/netlist.blif" "$folder/$miter.blif" state "$file"
    ;;
*) steps='&get; &scorr; &dc2; &scorr -F 4; &put; dc2; pdr -T 4' ;;
esac

if [ -z "$(find "$log" -newer "$0" 2>/dev/null)" ]; then
    awk -v mutant="$mutant" '
        /^\.outputs/ { past_inputs = 1 }
        !past_inputs { gsub(/ b\.mutant\[[0-9]\]/, "") }
        /^\.end/ {
            for (i = 0; i < 10; i++)
                print ".names b.mutant[" i "]" (int(mutant / 2 ^ i) % 2 ? "\n1" : "")
        }
        { print }' "$folder/$miter.blif" >"$log.blif"
    # pdr now and then trips one of its own assertions or crashes, which proves nothing.
    "$ABC" -s -c "read_blif $log.blif; strash; scleanup; $steps" >"$log.part" 2>&1 || {
        [ $? -gt 128 ] && echo 'ABC died' >>"$log.part"
    }
    rm "$log.blif"
    mv "$log.part" "$log"
fi

grep -q 'ABC died$' "$log" && exit 11
grep -q '^Property proved' "$log" && exit 0
if grep -q 'was asserted in frame' "$log"; then
    # A register that differs may never reach an output.
    [ "$miter" = outputs ] && exit 10
    exit 11
fi
grep -q '^Property UNDECIDED' "$log" && exit 11
cat "$log" >&2
exit 1
