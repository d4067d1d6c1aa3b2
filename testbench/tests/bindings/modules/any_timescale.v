// One write to a G1632, timed in STEPs. It takes its timescale from the file before it.
`include "expect.vh"
module any_timescale;
  parameter [63:0] STEP = 1, LOW = 2 * STEP;
  parameter [7:0] ADDRESS = 8'hE8;
  parameter OPTIONS = "", PNG = "", FONT = "", WAIVE = "", FROM_NS = 0, SCAN_MS = 50;
  localparam [26:0] BITS = {ADDRESS, 1'b1, 8'h01, 1'b1, 8'h54, 1'b1};

  reg scl = 1, sda_low = 0;
  wire sda = sda_low ? 1'b0 : 1'bz;
  integer i;

  glassbench_g1632 #(
      .OPTIONS(OPTIONS), .PNG(PNG), .FONT(FONT), .WAIVE(WAIVE), .FROM_NS(FROM_NS), .SCAN_MS(SCAN_MS)
  ) chip (.scl(scl), .sda(sda));

  initial begin
    #STEP sda_low = 1;
    for (i = 26; i >= 0; i = i - 1) begin
      #(2 * STEP) {scl, sda_low} = {1'b0, !BITS[i]};
      #LOW if (i % 9 == 0) `EXPECT(sda, ADDRESS != 8'hE8);
      scl = 1;
    end
    #(2 * STEP) {scl, sda_low} = 2'b01;
    #LOW scl = 1;
    #STEP sda_low = 0;
    #STEP $finish;
  end
endmodule
