// A user's bench of release 0.1.0: the HT1632C's host writes a nibble to its drop-in module.
`timescale 1ns / 1ps
module bench;
  reg clk = 0, rst = 1, valid = 0;
  wire ready, cs_n, wr_n, rd_n, data_o, data_oe;
  wire data = data_oe ? data_o : 1'bz;

  ht1632c_host #(.CLK_HZ(10_000_000)) host (
      .clk_i(clk), .rst_i(rst), .cmd_valid_i(valid), .cmd_ready_o(ready), .cmd_last_i(1'b1),
      .cmd_op_i(2'd1), .cmd_chips_i(1'b1), .cmd_addr_i(7'd0), .cmd_data_i(8'h0F),
      .cs_n_o(cs_n), .wr_n_o(wr_n), .rd_n_o(rd_n), .data_i(data), .data_o(data_o), .data_oe(data_oe));
  glassbench_ht1632c #(.OPTIONS("osc_hz=256000"), .PNG("bench.png"), .DECODE(1), .FROM_NS(100)) chip (
      .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data));

  always #50 clk = !clk;
  always @(posedge clk) if (ready) valid <= 0;
  initial begin
    #420 rst = 0;
    #300_000 valid = 1;
    #100_000 $finish;
  end
endmodule
