// The G1632's spike filter for one bus line. A change shows DELAY clocks late, and only if
// every sample in between agrees with it.
module g1632_filter #(
    parameter DELAY = 2,  // clocks from a sample to the first clock more than 50 ns later
    parameter EXACT = 1   // 1 if 50 ns is a whole number of clocks
) (
    input  wire clk_i,
    input  wire rst_i,    // takes the delayed line as it is, so that its level is no edge
    input  wire line_i,   // synchronised
    output wire level_o,  // the filtered line
    output reg  before_o  // level_o a clock ago
);
  reg [DELAY-1:0] samples_q;

  // Unless the clock divides 50 ns, a spike can span DELAY samples, so one more must agree.
  wire newest = EXACT ? samples_q[0] : line_i;

  assign level_o = before_o ? |{samples_q, newest} : &{samples_q, newest};

  always @(posedge clk_i) begin
    samples_q <= {samples_q[DELAY-2:0], line_i};
    before_o  <= rst_i ? samples_q[DELAY-1] : level_o;
  end
endmodule
