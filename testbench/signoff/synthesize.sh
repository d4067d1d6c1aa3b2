#!/bin/sh
# synthesize.sh WORK FILE HZ [PARAMETER=VALUE...]
# Takes one module through Yosys and nextpnr-ice40. WORK/figures gets "CELLS RAMS MHZ" if it meets
# its clock with no latch, and WORK/fault gets the reason if not.
set -eu
work=$1 file=$2 hz=$3
shift 3
module=$(basename "$file" .v)
overrides=$(for pair; do printf ' -set %s %s' "${pair%%=*}" "${pair#*=}"; done)

fault() {
    echo "$*" >"$work/fault"
    exit
}

place() {
    nextpnr-ice40 --hx8k --package ct256 --seed 1 --pcf-allow-unconstrained "$@"
}

used() {
    awk -v kind="ICESTORM_$1:" '$2 == kind { count = $3 + 0 } END { print count + 0 }' "$work/pack.log"
}

rm -rf "$work"
mkdir -p "$work"
yosys -p "read_verilog $file; ${overrides:+chparam $overrides $module;}
    hierarchy -check -libdir rtl/common -libdir ${file%/*} -top $module; rename -top $module
    proc; tee -o $work/latches select -list t:\$dlatch* t:\$adlatch t:\$sr
    synth_ice40 -top $module -json $work/alone.json; check -assert
    tee -o $work/ports dump $module/x:*" >"$work/yosys.log" 2>&1 || stopped=1
[ ! -s "$work/latches" ] || fault "has a latch"
[ -z "${stopped:-}" ] || fault "Yosys refuses it"
place --json "$work/alone.json" --pack-only >"$work/pack.log" 2>&1 || fault "cannot be packed"

awk -v module="$module" -f testbench/signoff/port_registers.awk "$work/ports" >"$work/top.v"
yosys -p "read_json $work/alone.json; read_verilog $work/top.v; hierarchy -top timed_top
    flatten; opt_clean; write_json $work/top.json" >>"$work/yosys.log" 2>&1 ||
    fault "cannot be wrapped"
place --json "$work/top.json" --freq "$(awk "BEGIN { print $hz / 1e6 }")" --timing-allow-fail \
    >"$work/place.log" 2>&1 || fault "cannot be routed"

# The last figure is the one after routing.
mhz=$(sed -n 's/.*Max frequency for clock.*: \([0-9.]*\) MHz.*/\1/p' "$work/place.log" | tail -n 1)
[ "$(sed -n "s/.*Max frequency for clock *'\([^']*\)'.*/\1/p" "$work/place.log" | sort -u | wc -l)" = 1 ] ||
    fault "has not exactly one clock"
awk "BEGIN { exit $mhz * 1e6 < $hz }" || fault "reaches only $mhz MHz"
echo "$(used LC) $(used RAM) $mhz" >"$work/figures"
rm "$work"/*.json
