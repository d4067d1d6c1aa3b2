#!/bin/bash
# The processor time of a built `make verify`, beside that of the first release, in copies of both.
set -eu
RELEASE=61ba608 TARGET=0.5 ROUNDS=3
copies=$(mktemp -d)
trap 'rm -rf "$copies"' EXIT
mkdir "$copies/now" "$copies/release"
cp -a Makefile c_models rtl testbench "$copies/now"
if ! git cat-file -e "$RELEASE" 2>/dev/null; then
    echo "make verify: not measured, since this copy lacks commit $RELEASE"
    exit
fi
git archive "$RELEASE" | tar -x -C "$copies/release"

# Round 0 builds.
TIMEFORMAT='%U %S %R'
for round in $(seq 0 $ROUNDS); do
    for copy in now release; do
        { time env -u MAKEFLAGS -u MAKELEVEL make -C "$copies/$copy" verify >"$copies/log" 2>&1; } 2>"$copies/time" ||
            { tail -n 40 "$copies/log" && exit 1; }
        echo "$copy $round $(cat "$copies/time")" >>"$copies/times"
    done
done
awk -v target=$TARGET -v release=$RELEASE '
    $2 == 0 { clean[$1] = $5 }
    $2 > 0 && (!($1 in best) || $3 + $4 < best[$1]) { best[$1] = $3 + $4; wall[$1] = $5 }
    END {
        ratio = best["now"] / best["release"]
        printf "make verify: %.0f s from clean, and %.0f s when built\n", clean["now"], wall["now"]
        printf "  %-58s %6.2f  (target at most %s%s; %.1f of %.1f s)\n", "built, in processor time / commit " release,
            ratio, target, (ratio > target ? ", MISSED" : ""), best["now"], best["release"]
        exit ratio > target
    }' "$copies/times"
