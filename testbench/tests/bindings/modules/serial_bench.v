// A MAX7232 and a MAX7234, with their DATA ACCEPTED handshake.
`timescale 1ns / 1ps
`include "expect.vh"
module serial_bench;
  reg [1:0] clk = 0, write_n = 2'b11;
  reg din = 0;
  wire [1:0] accepted_n;

  glassbench_max7232 max7232 (
      .clk(clk[0]), .din(din), .write_n(write_n[0]), .accepted_n(accepted_n[0]));
  glassbench_max7234 max7234 (
      .clk(clk[1]), .din(din), .write_n(write_n[1]), .accepted_n(accepted_n[1]));

  task strobe(input [1:0] chips, input hurried);
    begin
      #1000 write_n = ~chips;
      #(hurried ? 499 : 500) write_n = 2'b11;
      #4000 `EXPECT(accepted_n, 2'b11);
    end
  endtask

  task write(input [1:0] chip, input [8:0] bits, input integer count, input hurried);
    integer i;
    begin
      for (i = 0; i < count; i = i + 1) begin
        `EXPECT(accepted_n, 2'b11);
        din = bits[i];
        #500 clk = chip;
        #500 clk = 0;
      end
      #500 `EXPECT(accepted_n, ~chip);
      strobe(chip, hurried);
    end
  endtask

  initial begin
    strobe(2'b11, 0);
    write(1, {5'd0, 4'd7}, 8, $test$plusargs("bad_max7232") != 0);
    write(2, {3'd0, 6'h1A}, 9, $test$plusargs("bad_max7234") != 0);  // Z
    $display("%m done");
  end
endmodule
