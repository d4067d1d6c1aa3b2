// A timing generator as most people write one: the counters start at the first pixel. It is
// 640x480 by default, and its colours give each pixel's place.
module vga #(
    parameter [11:0] WIDTH = 640, H_FRONT = 16, H_SYNC = 96, H_BACK = 48,
    parameter [11:0] HEIGHT = 480, V_FRONT = 10, V_SYNC = 2, V_BACK = 33,
    parameter [0:0] ACTIVE = 0  // the level of the syncs' pulses
) (
    input  wire        clk,
    input  wire        rst,
    output reg         hsync,
    output reg         vsync,
    output reg         de,
    output reg  [23:0] rgb
);
  reg [11:0] x, y;
  wire line_ends = x == WIDTH + H_FRONT + H_SYNC + H_BACK - 12'd1;
  wire frame_ends = y == HEIGHT + V_FRONT + V_SYNC + V_BACK - 12'd1;

  always @(posedge clk) begin
    x <= rst || line_ends ? 12'd0 : x + 12'd1;
    if (rst || line_ends) y <= rst || frame_ends ? 12'd0 : y + 12'd1;
    hsync <= (x >= WIDTH + H_FRONT && x < WIDTH + H_FRONT + H_SYNC) == ACTIVE;
    vsync <= (y >= HEIGHT + V_FRONT && y < HEIGHT + V_FRONT + V_SYNC) == ACTIVE;
    de <= x < WIDTH && y < HEIGHT;
    rgb <= {x, y};
  end
endmodule
