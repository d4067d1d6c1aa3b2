#!/bin/sh
# miter.sh NETLIST OUT outputs|state [FILE]
# Writes the miter that miter.awk describes, in the compact form that ABC reads fastest.
set -eu
netlist=$1 out=$2
gates=$out.gates.blif

awk -f "$(dirname "$0")/miter.awk" -v kind="$3" -v apart="${4:-}" "$netlist" >"$gates"
"$ABC" -s -c "read_blif $gates; strash; write_blif $out.part.blif" >"$out.log"
# ABC would tie an undriven net low, and prove something else.
if grep 'non-driven' "$out.log" || [ ! -s "$out.part.blif" ]; then
    echo "$gates is not a sound miter" >&2
    exit 1
fi
mv "$out.part.blif" "$out"
rm "$gates" "$out.log"
