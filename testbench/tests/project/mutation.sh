#!/bin/sh
# The mutation tools must be able to say no, and must draw the same mutants in any folder.
. testbench/tests/project/common.sh
ABC=$(command -v yosys-abc || echo berkeley-abc)
export ABC

# The first register needs its reset. The second reads a_i only while that is high.
for place in "$scratch/one" "$scratch/another/place"; do
    mkdir -p "$place/rtl/toy" "$place/testbench/signoff"
    cp -R "$root/testbench/signoff/mutation" "$place/testbench/signoff"
    cd "$place"
    cat >rtl/toy/toy.v <<'END'
module toy (input clk_i, input rst_i, input a_i, output reg kept_o, output reg copy_o);
  wire low = a_i && !kept_o;
  always @(posedge clk_i) kept_o <= rst_i ? 1'b0 : kept_o || a_i;
  always @(posedge clk_i) copy_o <= low ? a_i : 1'b0;
endmodule
END
    passes testbench/signoff/mutation/netlist.sh net rtl/toy/toy.v 200
done
cmp net/mutations.txt "$scratch/one/net/mutations.txt" || fail "the draw depends on the folder"
awk -f testbench/signoff/mutation/describe.awk net/design.il net/mutations.txt >net/mutants.tsv

# proof_status PATTERN EFFORT
proof_status() {
    mutant=$(grep -E "$1" net/mutants.tsv | head -n 1 | cut -f 1)
    [ -n "$mutant" ] || fail "no mutant is like $1"
    testbench/signoff/mutation/prove.sh net "$mutant" "$2" && echo 0 || echo $?
}
never_reset='toy.v:3.S\[0\].* of the mux.*: stuck at 0'
harmless='toy.v:4.B\[0\].* of the mux.*: stuck at 1'
for effort in induction state short file long; do
    [ "$(proof_status "$never_reset" $effort)" -ge 10 ] || fail "$effort passes a lost reset"
    [ "$(proof_status "$harmless" $effort)" = 0 ] || fail "$effort proves nothing"
done
[ "$(proof_status "$never_reset" long)" = 10 ] || fail "a lost reset has no counterexample"

# A register of the mutant's own file may differ; what it does to the other files' may not.
cat >rtl/toy/beat.v <<'END'
module beat (input clk_i, input rst_i, output beat_o);
  reg [1:0] count_q;
  always @(posedge clk_i) count_q <= rst_i ? 2'd0 : count_q + 2'd1;
  assign beat_o = count_q[0];
endmodule
END
cat >rtl/toy/toy.v <<'END'
module toy (input clk_i, input rst_i, output reg late_o);
  wire beat;
  reg middle_q;
  beat counter (clk_i, rst_i, beat);
  always @(posedge clk_i) {late_o, middle_q} <= {middle_q, beat};
endmodule
END
passes testbench/signoff/mutation/netlist.sh net rtl/toy/toy.v 200
awk -f testbench/signoff/mutation/describe.awk net/design.il net/mutations.txt >net/mutants.tsv
[ "$(proof_status 'beat.v:3.Y\[1\].* of the add.*: stuck at 1' file)" = 0 ] || fail "file proves nothing"
[ "$(proof_status 'beat.v:3.Y\[0\].* of the add.*: stuck at 1' file)" = 11 ] ||
    fail "file passes a mutant that reaches another file's register"

# figure CAUGHT SURVIVED EQUIVALENT
figure() {
    for verdict in caught survived equivalent; do
        seq "$1" | awk -v OFS='\t' -v verdict=$verdict '{ print verdict, "why", $1, "toy.v:3", "x" }'
        shift
    done >verdicts
    passes awk -f testbench/signoff/mutation/report.awk -v table=table chip=toy module=toy design=toy \
        wanted=200 verdicts
}
figure 190 10 7 && says '^toy.v:3: toy mutant 10 survived' && says '190 of 200 caught.* pass$'
figure 189 11 0 && says 'FAIL$'
figure 199 0 50 && says 'FAIL$'
figure 0 0 0 && says 'FAIL$'
