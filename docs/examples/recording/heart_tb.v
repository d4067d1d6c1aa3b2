`timescale 1ns / 1ps
// Runs the design and dumps it. It knows nothing of glassbench.
module heart_tb;
  reg clk = 1'b0, rst = 1'b1;
  wire led_cs_n, led_wr_n, led_data;

  heart dut (
      .clk_i(clk),
      .rst_i(rst),
      .led_cs_n(led_cs_n),
      .led_wr_n(led_wr_n),
      .led_data(led_data)
  );

  always #41.667 clk <= !clk;

  initial begin
    $dumpfile("heart.vcd");
    $dumpvars;
    #500 rst = 1'b0;
    #500_000 $finish;
  end
endmodule
