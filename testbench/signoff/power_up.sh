#!/bin/sh
# power_up.sh DRIVER CONTROL PROGRAM...
# Prints signoff's rows. Each .../SUITE/verilator must pass, and run every design of its suite, from
# each kind of start. CONTROL lacks a reset: it must pass from zeros, and fail from all the others.
set -eu
driver=$1 control=$2
shift 2
work=build/signoff/power-up
starts='zeros:1 ones:1 random:2 random:3 random:4'
[ "${QUICK:-}" != 1 ] || starts=ones:1

# run STATE:SEED PROGRAM
run() {
    TB_POWER_UP=${1%:*} "$driver" -b -j "${JOBS:-1}" -s "${1#*:}" -o "$work" "$2" \
        >"$work/log" 2>&1
}

# designs_run SUITE: those that the last run took to the end of a rig
designs_run() {
    awk -F '[ \t]+' 'NR == FNR { ran[$5] += $4 == "design"; next }
        /^[a-z]/ && ran[$1] { print $1; next }
        /^[a-z]/ { print FILENAME ": no test passes with " $1 >"/dev/stderr" }' \
        "$work/results.tsv" "testbench/suites/$1/designs.txt"
}

rm -rf "$work"
mkdir -p "$work"
for program; do
    suite=$(basename "${program%/*}")
    designs=$(grep -c '^[a-z]' "testbench/suites/$suite/designs.txt")
    tried=0 passed=0 result=FAIL
    for start in $starts; do
        tried=$((tried + 1))
        if ! run "$start" "$program"; then
            sed "/^\[/d; s/replay: /&TB_POWER_UP=${start%:*} /" "$work/log" >&2
        elif [ "$(designs_run "$suite" | wc -l)" = "$designs" ]; then
            passed=$((passed + 1))
        fi
    done
    [ $passed != $tried ] || result=pass
    printf '%s\tpower-up\t%s designs\t%s of %s starts pass\tall\t%s\n' "$suite" "$designs" $passed \
        $tried $result
done

tried=0 caught=0 result=FAIL
for start in $starts; do
    [ "${start%:*}" != zeros ] || continue
    tried=$((tried + 1))
    run "$start" "$control" || ! grep -q 'count_o differs' "$work/log" || caught=$((caught + 1))
done
if ! run zeros:1 "$control"; then
    cat "$work/log" >&2
elif [ $caught = $tried ]; then
    result=pass
fi
printf 'common\tpower-up\ta counter with no reset\t%s of %s starts fail\tall but zeros\t%s\n' \
    $caught $tried $result
