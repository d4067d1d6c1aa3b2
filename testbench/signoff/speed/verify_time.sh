#!/bin/sh
# Times `make verify` from clean and when built, in a copy of the tree.
set -eu
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -a Makefile c_models rtl testbench "$copy"
cd "$copy"

echo "make verify, on $(getconf _NPROCESSORS_ONLN) cores"
for run in 'from clean:180' 'when built:30'; do
    start=$(date +%s)
    env -u MAKEFLAGS -u MAKELEVEL make verify >log 2>&1 || { tail -n 40 log && exit 1; }
    printf '  %-31s %6d s (target %d s on two cores)\n' "${run%:*}" $(($(date +%s) - start)) "${run#*:}"
done
