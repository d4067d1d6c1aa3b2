// One clock of reset, and then the generator runs by itself.
module from_reset (
    input wire clk_i
);
  reg rst_q = 1'b1;

  always @(posedge clk_i) rst_q <= 1'b0;

  rgb_timing_gen_proof proof (
      .clk_i(clk_i),
      .rst_i(rst_q)
  );
endmodule
