// Puts a word on the pins of a MAX7231 or MAX7233 and pulses its chip select.
// The word changes as the select falls, since the pulse is longer than the set-up time.
module max723x_parallel_out #(
    parameter BITS        = 9,
    parameter LOW_CLOCKS  = 6,  // chip select pulse width
    parameter HIGH_CLOCKS = 42  // between pulses; the longer of the two
) (
    input  wire            clk_i,
    input  wire            rst_i,       // synchronous
    input  wire            start_i,     // only with ready_o
    input  wire [BITS-1:0] word_i,      // taken with start_i
    output wire            ready_o,     // idle
    output reg             select_n_o,  // pin
    output reg  [BITS-1:0] word_o       // pins
);
  // One count spans the whole write; the clock that takes the next word completes the high time.
  localparam WRITE_LEFT = LOW_CLOCKS + HIGH_CLOCKS - 1;
  localparam HIGH_LEFT = HIGH_CLOCKS - 1;
  localparam TOP = $clog2(WRITE_LEFT + 1) - 1;

  reg [TOP:0] left_q;

  assign ready_o = left_q == 0;

  always @(posedge clk_i)
    if (rst_i) begin
      // The reset may itself have ended a pulse.
      left_q     <= HIGH_LEFT[TOP:0];
      select_n_o <= 1'b1;
      word_o     <= 0;
    end else if (start_i) begin
      left_q     <= WRITE_LEFT[TOP:0];
      select_n_o <= 1'b0;
      word_o     <= word_i;
    end else if (!ready_o) begin
      left_q <= left_q - 1'b1;
      if (left_q == HIGH_CLOCKS[TOP:0]) select_n_o <= 1'b1;
    end
endmodule
