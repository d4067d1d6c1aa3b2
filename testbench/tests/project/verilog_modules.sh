#!/bin/sh
# The glassbench_<chip> modules of an installed copy, in the benches of modules/.
# shellcheck disable=SC2086 # the flags are lists of words
. testbench/tests/project/common.sh
install_copy
icarus_flags=$(pkg-config --variable=icarus_flags glassbench)
verilator_flags=$(pkg-config --variable=verilator_flags glassbench)
cp testbench/tests/bindings/modules/* "$scratch"
cd "$scratch"

# exits STATUS COMMAND...
exits() {
    wanted=$1 && shift
    status=0
    timeout 60 "$@" >said 2>&1 || status=$?
    [ $status = "$wanted" ] || { cat said && fail "$* gave $status, not $wanted"; }
}

# count NUMBER PATTERN
count() {
    [ "$(grep -cE -- "$2" said)" = "$1" ] || { cat said && fail "that should have $1 of: $2"; }
}

# icarus TOP ARGUMENT... and verilate TOP ARGUMENT... each leave ./sim.
icarus() {
    passes iverilog $icarus_flags -y . -o sim -s "$@" "$1.v"
}

# Verilator's run-time library takes longer than all the benches, so it is compiled once.
verilate() {
    kept=
    for object in obj_dir/verilated*.o; do kept="$kept -o ${object##*/}"; done
    rm -f sim obj_dir/V*
    passes verilator -Wall -Wno-PINMISSING $verilator_flags -o ../sim --top-module "$@" "$1.v" \
        -MAKEFLAGS "OPT_FAST=-O0 OPT_GLOBAL=-O0 VM_PARALLEL_BUILDS=0$kept"
}

check_every_chip() {
    exits 0 ./sim
    count 6 'every_chip\.[a-z0-9]+ done$'
    count 10 '^every_chip\.[a-z0-9.]+: PASS, '
    for module in prefix/share/glassbench/verilog/glassbench_*.v; do
        chip=$(basename "$module" .v | cut -d _ -f 2)
        [ "$chip" = core ] || grep -q ": PASS, $chip after" said ||
            fail "no bench in testbench/tests/bindings/modules/every_chip.v runs glassbench_$chip"
    done
    count 0 ': (error|warning) [^b]'
    for text in 'OK  ' ' +42' ' +HI' ' +7' ' +Z'; do says "^  \|$text\|$"; done
    says '^every_chip.ht1632c.chip: [0-9.]+ us: WRITE 0x02 = 0x5$'
    grep -E '^every_chip.*: [0-9.]+ .s: ' said | sort >"$1.txt"
    mv hd43160.png "$1.png"

    exits 0 ./sim +finish
    count 10 ': PASS, [a-z0-9]+ after 3600 s$'
    says 'The scan pins paused at .* raise SCAN_MS'

    for fault in a070vw04:t_dhd g1632:t_scl hd43160:pw_eh ht1632c:t_wr max7231:t_cs max7232:t_wp \
        max7233:t_cs max7234:t_wp; do
        chip=${fault%:*} rule=${fault#*:}
        exits 1 ./sim "+bad_$chip" +finish
        says ": FAIL, $chip after"
        count "$(grep -c ': FAIL, ' said)" ": FAIL, $chip after"
        count "$(grep -c ': FAIL, ' said)" "^every_chip.*$chip.*: [0-9.]+ .s: error $rule: "
        says "^  error $rule: [0-9]+ times?, first at "
    done
}

# at_timescale BUILD TIMESCALE STEP END [OPTION]: the write passes, and ends at that time.
at_timescale() {
    echo "$2" | sed 's/^[0-9]/`timescale &/' >timescale.v
    $1 any_timescale timescale.v "$3" ${5:-}
    exits 0 ./sim
    says "^any_timescale.chip: PASS, g1632 after $4$"
}

# with STATUS PATTERN PARAMETER=VALUE...: the same write under Icarus, in steps of 1 us.
with() {
    wanted=$1 pattern=$2 && shift 2
    for setting; do shift && set -- "$@" "-Pany_timescale.$setting"; done
    echo '`timescale 1fs / 1fs' >timescale.v
    icarus any_timescale timescale.v -Pany_timescale.STEP=1000000000 "$@"
    exits "$wanted" ./sim
    says "$pattern"
}

for module in prefix/share/glassbench/verilog/*.v; do
    passes verilator --lint-only -Wall --timing --default-language 1364-2005 \
        $verilator_flags "$module"
done

icarus every_chip
check_every_chip icarus
verilate every_chip --binary
check_every_chip verilator
cmp icarus.txt verilator.txt
cmp icarus.png verilator.png

step=-Pany_timescale.STEP
at_timescale icarus '1fs / 1fs' $step=1000000000 '115 us'
at_timescale icarus '100ps / 10fs' $step=10000 '115 us'
at_timescale icarus '1ns / 1ns' $step=1000 '115 us'
at_timescale icarus '1us / 1us' $step=1 '115 us'
at_timescale icarus '10ms / 1ms' $step=1 '1.15 s'
at_timescale icarus '1s / 1s' $step=1 '115 s'
at_timescale icarus '' $step=1 '115 s'
says 'give the bench a .timescale'
at_timescale verilate '10ns / 1fs' "-GSTEP=64'd100" '115 us' --binary
at_timescale verilate '1s / 1s' "-GSTEP=64'd1" '115 s' --binary
at_timescale verilate '' "-GSTEP=64'd1000000" '115 us' --binary

with 0 PASS LOW=1200000000
with 1 'error t_low: .* 1.199999 us' LOW=1199999000
with 0 'waived t_low: 28 times' LOW=1199999000 'WAIVE="t_buf, t_low"'
with 2 'NOT JUDGED' ADDRESS=160
with 2 'No timing was measured from 1 ms on' LOW=1199999000 FROM_NS=1000000
with 2 'PNG: cannot write absent/a.png' 'PNG="absent/a.png"'
with 2 "WAIVE: there is no rule 't_lo'" 'WAIVE="t_lo"'
with 2 'FONT: cannot read absent.txt' 'FONT="absent.txt"'
with 2 'FONT: .* has no font' 'FONT="expect.vh"'
with 2 'SCAN_MS is 0' SCAN_MS=0
with 2 '^any_timescale.chip: error: OPTIONS: .*avdd' 'OPTIONS="avdd=99"' 'PNG="icarus.png"'
cmp icarus.png verilator.png
verilate any_timescale --binary '-GOPTIONS="avdd=99"'
exits 2 ./sim
says '^any_timescale.chip: error: OPTIONS: .*avdd'

# A font file reaches the picture, and a bad one is refused with its line.
cp "$root/c_models/chips/hd43160/font.txt" font.txt
sed -i 's/\.SCAN_MS(1)/&, .FONT("font.txt")/' text_bench.v
icarus text_bench
exits 0 ./sim
cmp hd43160.png icarus.png
sed -i '/^[.#][.# ]*$/y/.#/#./' font.txt
exits 0 ./sim
fails cmp hd43160.png icarus.png
echo nonsense >>font.txt
exits 2 ./sim
says 'FONT: font.txt: line [0-9]+'

verilate own_main --cc --exe --build "$scratch/own_main.cpp"
exits 0 ./sim 1200
says '^SDA is 0, then 1$'
says 'PASS'
exits 1 ./sim 1199
exits 1 ./sim 1199 careless
says 'FAIL, g1632'
exits 0 ./sim 1200 careless
says 'PASS'
