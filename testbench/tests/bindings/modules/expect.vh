// Ends the simulation unless a is b.
`define EXPECT(a, b) \
    if ((a) !== (b)) $fatal(1, "%m at %0t: got %h, wanted %h", $time, a, b)
