// An HT1632C master and a slave that takes its OSC and SYNC.
`timescale 1ns / 1ps
`include "expect.vh"
module led_bench;
  reg [1:0] cs_n = 2'b11;
  reg wr_n = 1, rd_n = 1, level = 1, reading = 0;
  wire data = reading ? 1'bz : level;
  wire osc, sync;
  wire [31:0] row, slave_row;
  reg [3:0] nibble;
  time lit;

  glassbench_ht1632c #(.OPTIONS("partial=1"), .SCAN_MS(13), .DECODE(1)) chip (
      .cs_n(cs_n[0]), .wr_n(wr_n), .rd_n(rd_n), .data(data), .osc(osc), .sync(sync), .row(row));
  glassbench_ht1632c #(.OPTIONS("partial=1")) slave (
      .cs_n(cs_n[1]), .wr_n(wr_n), .data(data), .osc(osc), .sync(sync), .row(slave_row));

  task send(input [1:0] chips, input [13:0] bits, input integer count);
    integer i;
    begin
      #500 cs_n = 2'b11;
      reading = 0;
      #500 cs_n = ~chips;
      for (i = count - 1; i >= 0; i = i - 1) begin
        #500 {wr_n, level} = {1'b0, bits[i]};
        #($test$plusargs("bad_ht1632c") && !chips[1] ? 499 : 500) wr_n = 1;
      end
    end
  endtask

  task command(input [1:0] chips, input [7:0] code);
    send(chips, {5'b100, code, 1'b0}, 12);
  endtask

  initial begin
    command(2'b10, 8'h10);  // slave
    command(2'b11, 8'h01);  // SYS EN
    command(2'b11, 8'h03);  // LED ON
    send(2'b11, {3'b101, 7'd2, 4'b1010}, 14);  // ROW1 on COM0 and COM2
    send(2'b01, {7'b110, 7'd2}, 10);
    #500 reading = 1;
    repeat (4) begin
      #1000 rd_n = 0;
      #1000 nibble = {nibble[2:0], data};
      rd_n = 1;
    end
    #500 cs_n = 2'b11;
    #1 `EXPECT({nibble, data}, {4'b1010, 1'b1});

    // In the second frame, COM0's rows are lit for 320 clocks of 256 kHz.
    @(posedge sync) lit = $time;
    #1 `EXPECT({row, slave_row}, {32'd2, 32'd2});
    @(negedge row[1]) `EXPECT($time - lit, 64'd1_250_000);
    #1 `EXPECT(slave_row, 32'd0);
    $display("%m done");
  end
endmodule
