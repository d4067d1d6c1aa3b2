#!/bin/sh
# proofs.sh PROOF...
# Prints signoff's rows: each proof must hold, and each of its planted bugs must make it fail.
set -eu
work=build/signoff/proofs

bugs_of() {
    for bug in testbench/suites/*/proofs/"$1"/*.bug; do
        [ ! -f "$bug" ] || basename "$bug" .bug
        [ "${QUICK:-}" != 1 ] || break
    done
}

rm -rf "$work"
for proof; do
    echo "$proof"
    bugs_of "$proof" | sed "s/^/$proof /"
done | xargs -r -L 1 -P "${JOBS:-1}" testbench/signoff/proofs/prove.sh "$work"

for proof; do
    chip=$(echo rtl/*/"$proof.v" | cut -d/ -f2)
    read -r outcome <"$work/$proof/unchanged/outcome"
    case $outcome in
    proved*) figure="${outcome#* } assertions hold" result=pass ;;
    *)
        figure="not proved" result=FAIL
        echo "$proof: $outcome; see $work/$proof/unchanged/log" >&2
        ;;
    esac
    printf '%s\tproofs\t%s\t%s\tby induction\t%s\n' "$chip" "$proof" "$figure" $result

    planted=0 caught=0 result=FAIL
    for bug in $(bugs_of "$proof"); do
        planted=$((planted + 1))
        read -r outcome <"$work/$proof/$bug/outcome"
        case $outcome in
        refuted) caught=$((caught + 1)) ;;
        *) echo "$proof/$bug.bug is not refuted by a trace: $outcome" >&2 ;;
        esac
    done
    [ $planted = 0 ] || [ $caught != $planted ] || result=pass
    printf '%s\tproofs\t%s\t%s\tall\t%s\n' "$chip" "$proof" \
        "$caught of $planted planted bugs fail it" $result
done
