// A frame of one RGB565 colour in DE mode. The module is TOLD the widths, or gets the low bits.
`timescale 1ns / 1ps
module video;
  parameter TOLD = 1, STRICT = 0, WAIVE = "";
  localparam R = TOLD != 0 ? 5 : 8, G = TOLD != 0 ? 6 : 8;
  reg dclk = 0, de = 0;
  wire [R-1:0] r = 31, b = 3;
  wire [G-1:0] g = 33;
  integer x = 0, y = 0;

  glassbench_a070vw04 #(.PNG("video.png"), .WAIVE(WAIVE), .STRICT(STRICT), .R_BITS(R), .G_BITS(G), .B_BITS(R))
      panel (.dclk(dclk), .de(de), .r(r), .g(g), .b(b));

  initial forever #15 dclk = !dclk;
  always @(negedge dclk) begin
    x <= (x + 1) % 1056;
    if (x == 1055) y <= y + 1;
    de <= x >= 200 && x < 1000 && y % 505 >= 4 && y % 505 < 484;
  end

  initial begin
    wait (panel.frames == 1) $display("frame on line %0d", y);
    wait (y == 512) $finish;
  end
endmodule
