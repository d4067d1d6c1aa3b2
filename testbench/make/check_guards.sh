#!/bin/sh
# check_guards.sh LIST
# Each line of LIST is a module and parameter values that it must refuse, naming the first.
set -eu
cases=0
[ -f "$1" ] || { echo "$1 is missing" >&2 && exit 1; }
while read -r module values; do
    case $module in '' | '#'*) continue ;; esac
    file=$(echo rtl/*/"$module.v")
    for_verilator='' for_icarus=''
    for value in $values; do
        for_verilator="$for_verilator -G$value"
        for_icarus="$for_icarus -P$module.$value"
    done
    for command in "${VERILATOR:-verilator} --lint-only -Wno-fatal $for_verilator" \
        "iverilog -g2005 -t null $for_icarus"; do
        # shellcheck disable=SC2086 # a list of words
        if said=$($command -y rtl/common -y "${file%/*}" "$file" 2>&1) ||
            ! echo "$said" | grep -qE "(module: '|type: )[A-Za-z0-9_]*${values%%=*}"; then
            printf '%s\n%s was not refused by name\n' "$said" "$command $module" >&2
            exit 1
        fi
    done
    cases=$((cases + 1))
done <"$1"
[ "$cases" -gt 0 ] || { echo "$1 needs a line: MODULE PARAMETER=VALUE" >&2 && exit 1; }
