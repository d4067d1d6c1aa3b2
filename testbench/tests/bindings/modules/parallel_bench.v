// A MAX7231 and a MAX7233. Their hold time is 0, and the bus changes as chip select rises, but
// some delta cycles before it.
`timescale 1ns / 1ps
`include "expect.vh"
module parallel_bench;
  reg [1:0] select = 0, delayed = 0, cs_n = 2'b11;
  reg [2:0] a = 0;
  reg [5:0] d = 0;
  wire [5:0] com;

  glassbench_max7231 max7231 (.cs_n(cs_n[0]), .a(a), .bd(d[3:0]), .com(com));
  glassbench_max7233 max7233 (.cs1_n(cs_n[1]), .cs2_n(1'b0), .a(a[1:0]), .d(d));

  always @(select) delayed <= select;
  always @(delayed) cs_n <= ~delayed;

  task write(input [1:0] chip, input [2:0] address, input [5:0] code, input hurried);
    begin
      #4000 {select, a, d} = {chip, address, code};
      #(hurried ? 499 : 500) {select, a, d} = {2'b00, ~address, ~code};
    end
  endtask

  initial begin
    write(1, 1, 4, 0);
    write(1, 0, 2, $test$plusargs("bad_max7231") != 0);
    write(2, 1, 8, 0);  // H
    write(2, 0, 9, $test$plusargs("bad_max7233") != 0);  // I
    `EXPECT(com, {2'd1, 2'd1, 2'd3});
    // A sixth of a 90 Hz frame.
    @(com) `EXPECT($realtime > 1_851_851 && $realtime < 1_851_852, 1'b1);
    #1 `EXPECT(com, {2'd1, 2'd3, 2'd1});
    $display("%m done");
  end
endmodule
