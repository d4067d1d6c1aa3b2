#!/bin/sh
# table.sh FOLDER PARTS OWED [PAGE]
# Prints the rows of FOLDER/<part>.tsv as one table, and writes it to FOLDER/table.md. It fails
# unless every row passes and each part:chip in OWED has one. PAGE should hold the same table.
set -eu
folder=$1 parts=$2 owed=$3 page=${4:-}

for part in $parts; do
    [ ! -f "$folder/$part.tsv" ] || cat "$folder/$part.tsv"
done >"$folder/rows"

status=0
awk -F '\t' -v owed="$owed" -v markdown="$folder/table.md" -f testbench/signoff/table.awk \
    "$folder/rows" || status=1

if [ -n "$page" ] && [ $status = 0 ]; then
    sed -n '/^| Chip | Part | Subject |/,/^$/p' "$page" | grep . >"$folder/page.md" || true
    if diff "$folder/page.md" "$folder/table.md" >"$folder/page.diff"; then
        echo "The table in $page matches this run."
    else
        echo "The table in $page (<) differs from this run (>), which is in $folder/table.md."
        echo "That is no failure: figures move with the tools' versions."
        grep '^[<>]' "$folder/page.diff" | head -n 20
    fi
fi
exit $status
