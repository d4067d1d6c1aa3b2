// An endless 800 x 480 test pattern for a070vw04_host.
// A white border shows a shifted picture, colour bars show swapped channels, ramps show swapped
// bits, and an orange square near the top-left corner shows flips.
module a070vw04_pattern (
    input  wire        clk_i,
    input  wire        rst_i,          // synchronous
    output reg         pixel_valid_o,  // high from the first edge after reset
    input  wire        pixel_ready_i,  // the pixel is taken at this edge
    output reg  [23:0] pixel_rgb_o,    // red on top
    output wire        pixel_first_o   // marks the top-left pixel
);
  reg [9:0] x_q;
  reg [8:0] y_q;

  wire left = x_q == 10'd0;
  wire right = x_q == 10'd799;
  wire top = y_q == 9'd0;
  wire bottom = y_q == 9'd479;

  always @(posedge clk_i) begin
    pixel_valid_o <= !rst_i;
    if (rst_i) begin
      x_q <= 10'd0;
      y_q <= 9'd0;
    end else if (pixel_valid_o && pixel_ready_i) begin
      x_q <= right ? 10'd0 : x_q + 10'd1;
      if (right) y_q <= bottom ? 9'd0 : y_q + 9'd1;
    end
  end

  assign pixel_first_o = left && top;

  wire square = x_q >= 10'd16 && x_q < 10'd48 && y_q >= 9'd16 && y_q < 9'd48;
  wire [7:0] level = x_q[9:2] + 8'd32;

  always @*
    if (square) pixel_rgb_o = 24'hFF8000;
    else if (left || right || top || bottom) pixel_rgb_o = 24'hFFFFFF;
    else if (y_q >= 9'd440) pixel_rgb_o = {level, level, level};
    else if (y_q >= 9'd400) pixel_rgb_o = {16'd0, level};
    else if (y_q >= 9'd360) pixel_rgb_o = {8'd0, level, 8'd0};
    else if (y_q >= 9'd320) pixel_rgb_o = {level, 16'd0};
    else if (x_q < 10'd100) pixel_rgb_o = 24'hFFFFFF;
    else if (x_q < 10'd200) pixel_rgb_o = 24'hFFFF00;
    else if (x_q < 10'd300) pixel_rgb_o = 24'h00FFFF;
    else if (x_q < 10'd400) pixel_rgb_o = 24'h00FF00;
    else if (x_q < 10'd500) pixel_rgb_o = 24'hFF00FF;
    else if (x_q < 10'd600) pixel_rgb_o = 24'hFF0000;
    else if (x_q < 10'd700) pixel_rgb_o = 24'h0000FF;
    else pixel_rgb_o = 24'h000000;
endmodule
