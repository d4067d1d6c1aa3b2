// The control of the power-up runs: reset only stops it, so it is right only if it starts at zero.
module unreset_counter (
    input  wire        clk_i,
    input  wire        rst_i,
    output reg  [31:0] count_o
);
  always @(posedge clk_i) if (!rst_i) count_o <= count_o + 1'b1;
endmodule
