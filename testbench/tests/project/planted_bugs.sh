#!/bin/sh
# Each testbench/suites/<chip>/bugs/*.bug must fail `make verify` with the whole report. Its four
# lines are the RTL file, a sed script, make's arguments, and a pattern for the report.
# BUGS_OF=<chip> tries one chip's.
. testbench/tests/project/common.sh
enter_copy

for designs in testbench/suites/*/designs.txt; do
    suite=${designs%designs.txt}
    ls "$suite"bugs/*.bug >/dev/null 2>&1 || fail "${suite}bugs has no planted bug"
done

# shellcheck disable=SC2231 # the default is a pattern
for bug in testbench/suites/${BUGS_OF:-*}/bugs/*.bug; do
    chip=$(echo "$bug" | cut -d/ -f3)
    { read -r file && read -r edit && read -r arguments && read -r report; } <"$bug" ||
        fail "$bug needs four lines: the RTL file, a sed script, make's arguments, and a pattern"
    sed -i "$edit" "$file"
    ! cmp -s "$file" "$root/$file" || fail "$bug no longer changes $file"

    # shellcheck disable=SC2086 # a list of words
    fails make verify CHIP="$chip" $arguments
    cat "$scratch/said"
    says "^FAIL $chip/[a-z0-9_]+  (verilator|icarus)  seed [0-9]+"
    says "$report"
    says '^  shrunk from [0-9]+ operations? to [0-9]+'
    says "^  replay: make verify CHIP=$chip TEST="
    says "^  view: +gtkwave waves/$chip.fail.gtkw"
    replay=$(sed -n 's/^  shrunk: //p' "$scratch/said" | head -n 1)
    grep -q '<failure ' build/results/verify/junit.xml || fail "JUnit shows no failure"
    loads_in_gtkwave "waves/$chip.fail.gtkw"

    fails sh -c "$replay"
    says "$report"
    # The engine's shortcuts must find it on the very clock that plain lock-step does.
    grep -E -- "$report" "$scratch/said" >"$scratch/quick"
    fails env TB_EVERY_CLOCK=1 sh -c "$replay"
    grep -E -- "$report" "$scratch/said" | cmp - "$scratch/quick" || fail "$bug is reported otherwise"
    cp "$root/$file" "$file"
    passes sh -c "$replay"
done
