// Four lines in DE mode, with the syncs and the serial port left open.
`timescale 1ns / 1ps
module panel_bench;
  parameter OPTIONS = "partial=1";
  reg dclk = 0, de = 0, late_clk = 0;
  reg [7:0] shade = 0;
  integer x = 0;

  glassbench_a070vw04 #(.OPTIONS(OPTIONS)) chip (
      .dclk(dclk), .de(de ^ ($test$plusargs("invert_de") != 0)), .r(shade), .g(shade), .b(shade));

  // The mistake launches on the sampling edge, a few delta cycles after it.
  always @(dclk) late_clk <= dclk ^ !$test$plusargs("bad_a070vw04");
  always @(posedge late_clk) begin
    x <= (x + 1) % 1056;
    de <= x >= 200 && x < 1000;
    shade <= x[7:0];
  end

  initial begin
    repeat (2 * 4 * 1056) #15 dclk = !dclk;
    if ($test$plusargs("stop_dclk")) #1_000_000 $finish;
    #1 chip.power = 0;
    $display("%m done");
  end
endmodule
