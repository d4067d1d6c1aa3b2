#!/bin/bash
# run_speed.sh GLASSBENCH FOLDER
# glassbench run on the example panel design, against that design's own bare Verilator loop with the
# same optimisation. Each figure is the least processor time of five rounds, taken turn about.
set -eu
command=$1 design=$PWD/docs/examples/run/lcd_top.v
mkdir -p "$2" && cd "$2"
export XDG_CACHE_HOME=$PWD/cache TIMEFORMAT='%3U %3S'

cat >bare.cpp <<'END'
#include "Vlcd_top.h"
int main()
{
    Vlcd_top top;
    for (long clock = 0; clock < 16500000; clock++) {
        top.rst_n = clock >= 16;
        top.clk = 1;
        top.eval();
        top.clk = 0;
        top.eval();
    }
}
END
verilator --cc --exe --build -O3 --x-assign 0 --x-initial 0 -Wno-fatal -MAKEFLAGS OPT_FAST=-O2 \
    "$design" bare.cpp >log 2>&1

run() {
    "$command" run --chip a070vw04 "$design" --clock clk=33MHz --reset '!rst_n' "$@" >>log 2>&1
}

run
for _ in 1 2 3 4 5; do
    time obj_dir/Vlcd_top
    time run --for 500ms
    time run
done 2>seconds

awk '{ kind = NR % 3; if (!(kind in least) || $1 + $2 < least[kind]) least[kind] = $1 + $2 }
    END {
        ratio = least[1] / least[2]
        print "glassbench run, in processor time"
        printf "  a panel design: %.2f of its bare loop (%.1f and %.1f million clocks a second); target 0.7%s\n",
            ratio, 16.5 / least[2], 16.5 / least[1], ratio < 0.7 ? "  MISSED" : ""
        printf "  two frames from the cache: %.2f s\n", least[0]
        exit ratio < 0.7
    }' seconds
