#!/bin/sh
# The parts of signoff must fail on wrong inputs. Mutation and power-up carry their own controls.
. testbench/tests/project/common.sh
enter_copy
export JOBS=1 QUICK=1
here=testbench/signoff
generator=rtl/a070vw04/rgb_timing_gen.v

# ---- The table

# table ROW OWED
table() {
    echo "$1" | tr , '\t' >"$scratch/one.tsv"
    $here/table.sh "$scratch" 'one two' "$2" docs/internals/signoff.md
}
passes table chip,one,s,1,1,pass one:chip
says 'differs from this run'
passes $here/table.sh "$scratch" one one:chip "$scratch/table.md"
says 'matches this run'
fails table chip,one,s,0,1,FAIL one:chip
fails table chip,one,s,pass one:chip
fails table chip,one,s,1,1,pass 'one:chip two:chip'
says 'chip +two +all +not measured'
fails table chip,one,s,1,1,pass 'one:chip one:other'
fails $here/table.sh "$scratch" two ''

# ---- Coverage

# rtl_row COUNT EXCLUSIONS: the generator's counters, of which one stands at COUNT
rtl_row() {
    at=$(grep -n 'always @' $generator | cut -d: -f1)
    {
        for line in $at; do
            printf "C '\001f\002%s\001l\002%s\001n\0023\001o\002block' 7\n" $generator "$line"
        done
        printf "C '\001f\002%s\001l\002%s\001n\0024\001o\002else' %s\n" $generator "$line" "$1"
    } >"$scratch/counts"
    echo $generator >"$scratch/sources"
    printf '%b' "$2" >"$scratch/exclusions"
    awk -v folder=rtl/ -f $here/rtl_points.awk "$scratch/sources" "$scratch/counts" $generator \
        ${3:+"$3"} | awk -F '\t' -v chip=c -v exclusions="$scratch/exclusions" -v rows=/dev/stdout \
        -v listing=/dev/null -v subjects='RTL lines and branches' -f $here/coverage.awk |
        awk '{ print } /FAIL$/ { failed = 1 } /pass$/ { passed = 1 } END { exit failed || !passed }'
}
passes rtl_row 1 ''
fails rtl_row 0 ''
says "^  $generator:[0-9]+: else: always"
miss=$(sed -n 's/^  \([^:]*\):[0-9]*:/\1:/p' "$scratch/said")
passes rtl_row 0 "$miss\n  A reason.\n"
says '1 excluded'
fails rtl_row 0 "$miss\n"
says 'no reason'
fails rtl_row 1 "$miss\n  A reason.\n"
says 'stale'
fails rtl_row 1 '' rtl/common/gb_tick.v
says 'in no design: module gb_tick'

printf 'rule,c,r\noption,c,o,a,a|b\noption,c,n,1000,\n' | tr , '\t' >"$scratch/descriptors"
printf 'c,model,t,%s\n' case,0,pass rule,c,r,1,0 options,c,n=1k verb,b,v,0 | tr , '\t' >"$scratch/r.tsv"
# shellcheck disable=SC2016 # Markdown
printf '## Tests\n|F|T|\n|---|---|\n| Thing | `t`, `gone` |\n' >"$scratch/page.md"
passes awk -F '\t' -v suite=c -f $here/test_points.awk "$scratch/descriptors" "$scratch/r.tsv" \
    /dev/null "$scratch/page.md"
for miss in 'rule r is never broken' 'option o=b' 'option n' 'operation b v' '.*no such test: gone$'; do
    says "[[:blank:]]0[[:blank:]][0-9]*[[:blank:]]$miss"
done

# ---- Proofs

mkdir testbench/suites/g1632/proofs/tiny
cat >rtl/common/tiny.v <<'END'
module tiny (input clk_i);
  reg one = 1;
  always @(posedge clk_i) one <= one;
  always @* assert (one);
endmodule
END
printf '%s\n' 'read_verilog -formal rtl/common/tiny.v' 'prep' \
    'sat -tempinduct -prove-asserts -verify -maxsteps 4' >testbench/suites/g1632/proofs/tiny/prove.ys

# proof_rows EDIT: with that as the planted bug
proof_rows() {
    printf 'rtl/common/tiny.v\n%s\n' "$1" >testbench/suites/g1632/proofs/tiny/one.bug
    passes testbench/signoff/proofs/proofs.sh tiny
}
proof_rows 's/<= one/<= 0/'
says '1 assertions hold.*pass$'
says '1 of 1 planted.*pass$'
for edit in 's/absent/x/' 's/<= one/<= <=/' 's/<= one/<= 1/' '/assert/d'; do
    proof_rows "$edit"
    says '0 of 1 planted.*FAIL$'
done
sed -i 's/<= one/<= 0/' rtl/common/tiny.v
proof_rows 's/one/two/g'
says 'not proved.*FAIL$'
sed -i '/assert/d' rtl/common/tiny.v
proof_rows 's/one/two/g'
says 'no assertion is proved'

# This stops the generator's induction, but does not break the assertion that it is named after.
find testbench/suites/a070vw04/proofs/rgb_timing_gen -name '*.bug' ! -name hsync_width.bug -delete
mv testbench/suites/a070vw04/proofs/rgb_timing_gen/hsync_width.bug testbench/suites/a070vw04/proofs/rgb_timing_gen/frame_pulse.bug
passes testbench/signoff/proofs/proofs.sh rgb_timing_gen
says 'frame_pulse.bug is not refuted by a trace: open'
says '0 of 1 planted.*FAIL$'

# ---- Synthesis

# synthesized STATEMENT HZ
synthesized() {
    echo "module tiny (input clk_i, a_i, input [15:0] b_i, output reg [15:0] c_o); $1 endmodule" \
        >rtl/common/tiny.v
    $here/synthesize.sh "$scratch/synthesis" rtl/common/tiny.v "$2"
    cat "$scratch/synthesis/figures" || { cat "$scratch/synthesis/fault" && false; }
}
fails synthesized 'always @* if (a_i) c_o = b_i;' 1000000
says 'has a latch'
# No register of its own: only timing the ports shows how slow it is.
fails synthesized 'always @* c_o = b_i * b_i;' 200000000
says 'reaches only [0-9.]+ MHz'
rm rtl/common/tiny.v

# ---- FuseSoC, with a stand-in that refuses everything

passes $here/fusesoc.sh /bin/false rtl a070vw04
says '0 of 1 targets.*FAIL$'
sed -i '/- rgb_timing_gen.v/d' rtl/a070vw04/a070vw04.core
passes $here/fusesoc.sh /bin/true rtl a070vw04
says "rgb_timing_gen.v is not in its folder's core file"
says 'FAIL$'

# ---- Soak

soak() {
    make soak CHIP=a070vw04 SIM=icarus TEST='generator_runs*' PARALLEL_FLAGS='--sshlogin :' "$@"
}
fails soak
says 'SEEDS= is not a number'
passes soak SEEDS=2
says '^total +2 +0 +[1-9]'
passes soak SEEDS=3
says '^total +3 +0 +[1-9]'
[ "$(cat build/soak/*/joblog | wc -l)" = 4 ] || fail "a resumed soak ran a seed again"
fails soak SEEDS=1 TEST=no_such_test
sed -i '/v_q <= LAST_LINE/d' $generator
fails soak SEEDS=2
says 'replay: make verify CHIP=a070vw04 TEST=generator_runs[a-z_]+ SEED=2 SIM=icarus'
says '^total +2 +2 '
