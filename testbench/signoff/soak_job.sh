#!/bin/sh
# soak_job.sh SIMULATORS CHIP [FINGERPRINT SEED PATTERN]
# Runs one seed, perhaps on another machine, and prints "passed CLOCKS" last if all is well.
# With two arguments it prints the fingerprint of the programs that it would run.
set -eu
chip=$2 programs=build/programs/$2/model files="$0 build/programs/verify"
for simulator in $1; do
    programs="$programs build/programs/$chip/$simulator"
    [ "$simulator" != icarus ] || files="$files build/programs/$chip/bench.vpi build/icarus/$chip.vvp"
done
# shellcheck disable=SC2086 # lists of words
fingerprint=$(cat $files $programs | sha256sum | cut -c 1-16)
[ $# != 2 ] || { echo "$fingerprint" && exit; }
[ "$fingerprint" = "$3" ] ||
    { echo "The programs in $(uname -n):$PWD/build are not those of this soak run." && exit 1; }

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
status=0
# shellcheck disable=SC2086 # a list of words
env -u TB_POWER_UP build/programs/verify -b -j 1 -s "$4" -t "$5" -o "$work" $programs \
    >"$work/log" 2>&1 || status=$?
[ $status = 0 ] || { sed '/^\[/d; /^chip  /,$d' "$work/log" && exit 1; }
awk -F '\t' '$4 == "clocks" { sum += $5 } END { printf "passed %.0f\n", sum; exit !sum }' \
    "$work/results.tsv"
