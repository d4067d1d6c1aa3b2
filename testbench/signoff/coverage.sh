#!/bin/sh
# coverage.sh ROWS CHIP...
# Runs the chips' tests with counters, prints each miss, and writes the table's rows to ROWS.
# The chip "common" stands for rtl/common and c_models/core.
#
# Each *_points function prints lines of: subject, 1 if covered or else 0, line number, name.
set -eu
rows=$1
shift
here=testbench/signoff built=build/coverage work=build/signoff/coverage

# run_tests NAME PROGRAM...
# Registers start at zero: a random start could reach a branch that no test does.
run_tests() {
    out=$work/$1
    shift
    mkdir -p "$out/counts"
    if ! TB_POWER_UP=zeros TB_COVERAGE="$out/counts" build/programs/verify -b -j "$JOBS" -o "$out" \
        "$@" >"$out/log" 2>&1; then
        cat "$out/log"
        printf '%s\tcoverage\tthe tests\tfail\tpass\tFAIL\n' "${out##*/}" >>"$rows.part"
    fi
}

# rtl_points FOLDER SUITES, where SUITES is a pattern
rtl_points() {
    find "$work" -path "$work/$2/counts/*" -type f -exec cat {} + >"$work/counts"
    # shellcheck disable=SC2086 # a pattern
    awk '/^[a-z]/ { print "build/verilated-coverage/" $1 "/V" $1 "__ver.d" }' \
        testbench/suites/$2/designs.txt | xargs cat >"$work/sources"
    awk -v folder="rtl/$1/" -f $here/rtl_points.awk "$work/sources" "$work/counts" rtl/"$1"/*.v
}

# c_points FOLDER SUBJECT
c_points() {
    for source in c_models/*/*.c c_models/chips/*/*.c; do
        [ ! -f "$built/obj/${source%.c}.o" ] || echo "$built/obj/${source%.c}.o"
    done | xargs "${GCOV:-gcov}" --stdout 2>"$work/gcov.log" |
        awk -v folder="c_models/$1/" -v subject="$2" -f $here/c_points.awk
}

test_points() {
    page=docs/chips/$1.md
    [ -f "$page" ] || { echo "$page is missing" >&2 && page=/dev/null; }
    awk -F '\t' -v suite="$1" -f $here/test_points.awk "$work/descriptors" \
        "$work/$1/results.tsv" "$work/unit/results.tsv" "$page"
}

# judge CHIP EXCLUSIONS SUBJECTS
judge() {
    awk -F '\t' -v chip="$1" -v exclusions="$2" -v subjects="$3" -v rows="$rows.part" \
        -v listing="$work/$1.missed" -f $here/coverage.awk "$work/$1.points"
}

rm -rf "$work" "$rows" "$rows.part"
find "$built" -name '*.gcda' -delete
run_tests unit "$built/unit/model"
"$built/descriptors" >"$work/descriptors"
for chip; do
    [ "$chip" != common ] || continue
    echo "  RUN $chip with counters"
    run_tests "$chip" "$built/$chip/model" "$built/$chip/verilator"
done

for chip; do
    if [ "$chip" = common ]; then
        { rtl_points common '*' && c_points core 'core lines'; } >"$work/$chip.points"
        judge "$chip" testbench/signoff/exclusions.txt 'RTL lines and branches,core lines'
        continue
    fi
    {
        rtl_points "$chip" "$chip"
        c_points "chips/$chip" 'model lines'
        test_points "$chip"
    } >"$work/$chip.points"
    options='option values,'
    grep -q "^option.${chip%?}" "$work/descriptors" || options=
    judge "$chip" "testbench/suites/$chip/exclusions.txt" \
        "RTL lines and branches,model lines,rules met and broken,${options}commands,features"
done
find "$work" -name counts -prune -exec rm -rf {} +
mv "$rows.part" "$rows"
