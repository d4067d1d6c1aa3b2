#!/bin/sh
# The walk-through of docs/guides/recordings.md. It needs iverilog and glassbench on PATH, and leaves its
# files in the current folder.
set -eu
here=$(dirname "$0")

simulate() {
    iverilog -o heart.vvp "$here/heart_tb.v" "$1"
    vvp -n heart.vvp
}

# check STATUS TEXT OPTION...: the command must exit with STATUS, and say TEXT.
check() {
    expected=$1 text=$2 status=0
    shift 2
    glassbench check --chip ht1632c heart.vcd "$@" >report.txt || status=$?
    cat report.txt
    if [ "$status" != "$expected" ] || ! grep -qF -- "$text" report.txt; then
        echo "expected exit status $expected and '$text'; the status was $status" >&2
        exit 1
    fi
}

echo "== The design as it is"
simulate "$here/heart.v"
check 1 'error t_wr' --vcd finding.vcd

echo "== With WR low for 6 clocks"
sed 's/PULSE = 3/PULSE = 6/' "$here/heart.v" >heart_fixed.v
simulate heart_fixed.v
check 0 'PASS ht1632c: 0 errors, 0 warnings' --decode --png heart.png
check 0 '"ram": "E0F1F3E7E7F3F1E0000' --json
