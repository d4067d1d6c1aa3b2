// The HD43160AH's oscillator, as clock enables. Each edge acts on the first clock at or after it.
module hd43160_oscillator #(
    parameter CLK_HZ = 12_000_000,
    parameter OSC_HZ = 192_000
) (
    input  wire clk_i,
    input  wire restart_i,
    output wire edge_o,     // either edge
    output wire exact_o     // with edge_o: it lies on this clock, not before it
);
  gb_tick #(
      .CLK_HZ (CLK_HZ),
      .RATE_HZ(2 * OSC_HZ)
  ) edges (
      .clk_i    (clk_i),
      .restart_i(restart_i),
      .tick_o   (edge_o)
  );

  // The two rates add up to CLK_HZ, so these ticks fill the gaps between the edges. Both come
  // on one clock only when neither had to be rounded up to it.
  gb_tick #(
      .CLK_HZ (CLK_HZ),
      .RATE_HZ(CLK_HZ - 2 * OSC_HZ)
  ) gaps (
      .clk_i    (clk_i),
      .restart_i(restart_i),
      .tick_o   (exact_o)
  );
endmodule
