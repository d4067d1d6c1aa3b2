// Keeps a valid/ready pixel stream in step with a raster that cannot wait for it.
// It holds one pixel, so that it can stop at a frame's mark without ready depending on an input.
module a070vw04_stream (
    input  wire        clk_i,
    input  wire        running_i,      // low resets, and takes no pixel
    input  wire        pixel_valid_i,  // a pixel is on offer
    output wire        pixel_ready_o,  // and is taken at this edge
    input  wire [23:0] pixel_rgb_i,    // red on top
    input  wire        pixel_first_i,  // marks a frame's top-left pixel
    input  wire        frame_i,        // the raster starts a frame
    input  wire        active_i,       // the raster needs a pixel
    input  wire        top_left_i,     // and it is the frame's first
    output reg  [23:0] rgb_o,          // one clock after active_i; otherwise black
    output reg         underflow_o     // this frame is spoilt
);
  reg        held_q;
  reg        first_q;
  reg [23:0] rgb_q;
  reg        seeking_q;  // out of step: only a marked pixel is of use

  wire show = active_i && !underflow_o && held_q && first_q == top_left_i;
  wire spoil = active_i && !show;

  assign pixel_ready_o = running_i && (!held_q || show || (seeking_q && !first_q));

  always @(posedge clk_i) begin
    if (!running_i) held_q <= 1'b0;
    else if (pixel_ready_o) held_q <= pixel_valid_i;

    if (pixel_ready_o) {first_q, rgb_q} <= {pixel_first_i, pixel_rgb_i};

    if (!running_i || spoil) seeking_q <= 1'b1;
    else if (show) seeking_q <= 1'b0;

    if (!running_i || frame_i) underflow_o <= 1'b0;
    else if (spoil) underflow_o <= 1'b1;

    rgb_o <= show ? rgb_q : 24'd0;
  end
endmodule
