#!/bin/bash
# run_speed.sh GLASSBENCH FOLDER
# glassbench run on panel designs, against each design's own bare Verilator loop with the same
# optimisation. Each figure is the least processor time of nine rounds, taken turn about.
set -eu
command=$1 root=$PWD missed=0
mkdir -p "$2" && cd "$2"
export XDG_CACHE_HOME=$PWD/cache TIMEFORMAT='%3U %3S'
CLOCKS=20000000

# measure NAME CHIP DESIGN MHZ RESET [PARAMETER=VALUE...]
measure() {
    local name=$1 design=$root/$3 mhz=$4 reset=$5 held='<'
    local run=("$command" run --chip "$2" "$design" --clock "clk=${mhz}MHz" --reset "$reset")
    shift 5
    [[ $reset != !* ]] || held='>='
    cat >"$name.cpp" <<END
#include "Vtop.h"
int main()
{
    Vtop top;
    for (long clock = 0; clock < $CLOCKS; clock++) {
        top.${reset#!} = clock $held 16;
        top.clk = 1;
        top.eval();
        top.clk = 0;
        top.eval();
    }
}
END
    verilator --cc --exe --build -O3 --x-assign 0 --x-initial 0 -Wno-fatal -MAKEFLAGS OPT_FAST=-O2 \
        --prefix Vtop --Mdir "$name" "${@/#/-G}" "$design" "$PWD/$name.cpp" >log 2>&1
    run+=("${@/#/--param=}")
    "${run[@]}" >>log 2>&1
    for _ in {1..9}; do
        time "$name/Vtop"
        time "${run[@]}" --for "$((CLOCKS / mhz))us" >>log 2>&1
        time "${run[@]}" >>log 2>&1
    done 2>seconds
    awk -v name="$name" -v millions=$((CLOCKS / 1000000)) '
        { kind = NR % 3; if (!(kind in least) || $1 + $2 < least[kind]) least[kind] = $1 + $2 }
        END {
            ratio = least[1] / least[2]
            printf "  %-10s %.2f of its bare loop (target 0.7%s; %.1f of %.1f million clocks/s); two frames from the cache: %.2f s\n",
                name, ratio, ratio < 0.7 ? ", MISSED" : "", millions / least[2], millions / least[1], least[0]
            exit ratio < 0.7
        }' seconds || missed=1
}

echo "glassbench run, in processor time"
measure a070vw04 a070vw04 docs/examples/run/lcd_top.v 33 '!rst_n'
measure 640x480 rgb_panel testbench/tests/command/vga.v 25 rst
measure 1280x720 rgb_panel testbench/tests/command/vga.v 74 rst WIDTH=1280 H_FRONT=110 H_SYNC=40 H_BACK=220 \
    HEIGHT=720 V_FRONT=5 V_SYNC=5 V_BACK=20 ACTIVE=1
exit $missed
