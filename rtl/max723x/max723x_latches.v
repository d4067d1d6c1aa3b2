// The output latches. As in the real chip they hold decoded segments, so one decoder serves all.
module max723x_latches #(
    parameter DIGITS   = 8,
    parameter SEGMENTS = 9   // in one digit
) (
    input  wire                       clk_i,
    input  wire                       rst_i,       // blanks every digit
    input  wire                       write_i,     // one clock wide
    input  wire [ $clog2(DIGITS)-1:0] address_i,   // past the last digit, it selects nothing
    input  wire [       SEGMENTS-1:0] segments_i,  // the digit to write
    output reg  [DIGITS*SEGMENTS-1:0] segments_o   // address 0 lowest
);
  integer digit;

  always @(posedge clk_i)
    if (rst_i) segments_o <= 0;
    else if (write_i)
      for (digit = 0; digit < DIGITS; digit = digit + 1)
        if (address_i == digit[$clog2(DIGITS)-1:0])
          segments_o[digit*SEGMENTS+:SEGMENTS] <= segments_i;
endmodule
