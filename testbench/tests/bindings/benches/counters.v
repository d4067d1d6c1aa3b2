// A bench reads the counters just after each edge that breaks a rule, with no later edge to help.
`timescale 1ns / 1ps
module counters;
  reg cs_n = 1, scl = 1, sda_low = 0, clk = 0, write_n = 1;
  wire sda = sda_low ? 1'b0 : 1'bz;

  glassbench_max7231 #(.WAIVE("t_ics")) digits (.cs_n(cs_n), .a(3'd0), .bd(4'd7));
  glassbench_max7232 serial (.clk(clk), .din(1'b0), .write_n(write_n));
  glassbench_g1632 gamma (.scl(scl), .sda(sda));

  integer i;
  initial begin
    #5000 cs_n = 0;
    #500 cs_n = 1;
    #1 $display("good %0d %0d", digits.errors, digits.warnings);
    for (i = 0; i < 2; i = i + 1) begin
      #1000 cs_n = 0;
      #499 cs_n = 1;
      #1 $display("short %0d %0d", digits.errors, digits.warnings);
    end

    #1000 write_n = 0;
    #1000 write_n = 1;
    #5000 clk = 1;
    #1000 write_n = 0;
    #1000 write_n = 1;
    #1 $display("dropped %0d %0d", serial.errors, serial.warnings);

    // The chip's own address, and then a clock that is too short. Its filter takes 50 ns.
    #5000 sda_low = 1;
    for (i = 0; i < 10; i = i + 1) begin
      #5000 scl = 0;
      #1000 sda_low = (10'b0001011100 >> 9 - i & 10'd1) != 0;
      #(i == 9 ? 100 : 4000) scl = 1;
    end
    #60 $display("filtered %0d", gamma.errors);
    $finish;
  end
endmodule
