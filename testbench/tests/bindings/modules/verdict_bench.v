// Fills an HT1632C's RAM, and reads a nibble back. Each plusarg is one mistake, or one oddity.
`timescale 1ns / 1ps
module verdict_bench;
  parameter OPTIONS = "", WAIVE = "", STRICT = 0;
  reg cs_n = 1, wr_n = 1, rd_n = 1, level = 1, reading = 0, flip = 0, flipped = 0;
  wire data = reading ? 1'bz : level;
  reg [3:0] nibble;
  integer sample_ns;

  // High for a delta cycle or two after each flip.
  wire glitch = flip ^ flipped;
  always @(flip) flipped <= flip;

  glassbench_ht1632c #(.OPTIONS(OPTIONS), .WAIVE(WAIVE), .STRICT(STRICT), .SCAN_MS(1)) chip (
      .cs_n(cs_n ^ glitch), .wr_n(wr_n ^ glitch), .rd_n(rd_n), .data(data));

  task send(input [11:0] bits, input integer count);
    integer i;
    for (i = count - 1; i >= 0; i = i - 1) begin
      #500 {wr_n, level} = {1'b0, bits[i] && !$test$plusargs("data_low")};
      #250 flip = flip ^ ($test$plusargs("glitches") != 0);
      #250 wr_n = 1;
    end
  endtask

  task reselect;
    begin
      #500 cs_n = 1;
      #500 cs_n = 0;
    end
  endtask

  initial begin
    if (!$value$plusargs("sample_ns=%d", sample_ns)) sample_ns = 900;
    reselect;
    send({3'b100, 8'h01, 1'b0}, 12);  // SYS EN
    send({3'b000, 8'h03, 1'b0}, 9);  // LED ON
    reselect;
    send({5'b101, 7'd0}, 10);
    repeat (64) send(12'b1010, 4);
    reselect;
    if ($test$plusargs("cut_nibble")) begin
      send({3'b101, 7'd0, 2'b11}, 12);
      reselect;
    end
    send({5'b110, 7'd0}, 10);
    #500 {reading, level} = {!$test$plusargs("keep_driving"), 1'b1};
    repeat (4) begin
      #1000 rd_n = 0;
      #(sample_ns) nibble = {nibble[2:0], data};
      #(1000 - sample_ns) rd_n = 1;
    end
    #500 cs_n = 1;
    #500 $display("the host read %b", nibble);
    $finish;
  end
endmodule
