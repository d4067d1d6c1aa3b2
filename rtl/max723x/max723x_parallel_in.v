// Parallel entry of the MAX7231 and MAX7233: takes a word as the chip is deselected.
module max723x_parallel_in #(
    parameter BITS    = 9,
    parameter SELECTS = 1
) (
    input  wire               clk_i,
    input  wire               rst_i,       // as late as the synchronised pins
    input  wire [SELECTS-1:0] select_n_i,  // pins; all low selects the chip
    input  wire [   BITS-1:0] word_i,      // pins
    output wire               write_o,     // one clock wide
    output reg  [   BITS-1:0] word_o       // a clock older than the selects: the hold time is 0
);
  wire [SELECTS-1:0] select_n;
  wire [BITS-1:0] word;

  gb_sync #(
      .WIDTH(SELECTS + BITS)
  ) pin_sync (
      .clk_i  (clk_i),
      .async_i({select_n_i, word_i}),
      .sync_o ({select_n, word})
  );

  wire deselected = |select_n;

  reg selected_q;

  assign write_o = selected_q && deselected;

  always @(posedge clk_i) begin
    word_o     <= word;
    selected_q <= !rst_i && !deselected;
  end
endmodule
