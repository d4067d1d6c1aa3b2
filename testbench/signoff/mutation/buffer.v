// Turns Yosys's buffer cell, which Verilator does not know, into an assignment.
module \$_BUF_ (
    input  A,
    output Y
);
  assign Y = A;
endmodule
