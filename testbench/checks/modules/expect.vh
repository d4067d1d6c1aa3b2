// What the benches share. Each connects only the pins that it needs.
// verilator lint_off PINMISSING
`define EXPECT(a, b) \
    if ((a) !== (b)) $fatal(1, "%m at %0t: got %h, wanted %h", $time, a, b)
