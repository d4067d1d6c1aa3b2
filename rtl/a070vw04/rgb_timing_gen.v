// Syncs, data enable and pixel coordinates for any RGB mode; the A070VW04's typical one by default.
//
// A line is sync, back porch, active area, front porch. So is a frame, whose line 0 starts at the
// HSYNC leading edge at or after VSYNC's. Every output is a register. In reset the syncs are
// inactive and the rest 0. The first edge after reset shows clock 0 of the frame's last line, so
// that the first VSYNC pulse is a whole one.
module rgb_timing_gen #(
    parameter H_ACTIVE   = 800,  // clocks
    parameter H_FRONT    = 40,
    parameter H_SYNC     = 128,
    parameter H_BACK     = 88,   // from the end of the sync, not from its start
    parameter V_ACTIVE   = 480,  // lines
    parameter V_FRONT    = 1,
    parameter V_SYNC     = 3,
    parameter V_BACK     = 21,
    parameter HSYNC_HIGH = 0,    // 1: active high
    parameter VSYNC_HIGH = 0,
    parameter VSYNC_LEAD = 320   // clocks by which both VSYNC edges precede an HSYNC leading edge
) (
    input  wire        clk_i,    // the pixel clock
    input  wire        rst_i,    // synchronous; one clock is enough
    output reg         hsync_o,  // line sync
    output reg         vsync_o,  // frame sync
    output reg         de_o,     // high in the active area
    output reg  [11:0] x_o,      // column; 0 outside the active area
    output reg  [11:0] y_o,      // row; 0 outside the active area
    output reg         frame_o   // high for the clock on which VSYNC becomes active
);
  localparam H_TOTAL = H_ACTIVE + H_FRONT + H_SYNC + H_BACK;
  localparam V_TOTAL = V_ACTIVE + V_FRONT + V_SYNC + V_BACK;

  generate
    if (H_ACTIVE < 1 || H_ACTIVE > 4096) begin : g_bad_h_active
      H_ACTIVE_must_be_from_1_to_4096 stop ();
    end
    if (H_FRONT < 0 || H_FRONT > 65535) begin : g_bad_h_front
      H_FRONT_must_be_from_0_to_65535 stop ();
    end
    if (H_SYNC < 1 || H_SYNC > 65535) begin : g_bad_h_sync
      H_SYNC_must_be_from_1_to_65535 stop ();
    end
    if (H_BACK < 0 || H_BACK > 65535) begin : g_bad_h_back
      H_BACK_must_be_from_0_to_65535 stop ();
    end
    if (V_ACTIVE < 1 || V_ACTIVE > 4096) begin : g_bad_v_active
      V_ACTIVE_must_be_from_1_to_4096 stop ();
    end
    if (V_FRONT < 0 || V_FRONT > 65535) begin : g_bad_v_front
      V_FRONT_must_be_from_0_to_65535 stop ();
    end
    if (V_SYNC < 1 || V_SYNC > 65535) begin : g_bad_v_sync
      V_SYNC_must_be_from_1_to_65535 stop ();
    end
    if (V_BACK < 0 || V_BACK > 65535) begin : g_bad_v_back
      V_BACK_must_be_from_0_to_65535 stop ();
    end
    if (HSYNC_HIGH != 0 && HSYNC_HIGH != 1) begin : g_bad_hsync_high
      HSYNC_HIGH_must_be_0_or_1 stop ();
    end
    if (VSYNC_HIGH != 0 && VSYNC_HIGH != 1) begin : g_bad_vsync_high
      VSYNC_HIGH_must_be_0_or_1 stop ();
    end
    if (VSYNC_LEAD < 0 || VSYNC_LEAD >= H_TOTAL) begin : g_bad_vsync_lead
      VSYNC_LEAD_must_be_from_0_to_one_less_than_a_line stop ();
    end
  endgenerate

  // Both counters are 0 at the start of the active area, so that they are the coordinates too.
  localparam H_BITS = $clog2(H_TOTAL);
  localparam V_BITS = $clog2(V_TOTAL);
  localparam X_BITS = H_BITS < 12 ? H_BITS : 12;
  localparam Y_BITS = V_BITS < 12 ? V_BITS : 12;
  localparam H_WRAP = H_TOTAL - 1;
  localparam V_WRAP = V_TOTAL - 1;
  localparam LAST_CLOCK = H_ACTIVE + H_FRONT - 1;
  localparam LAST_LINE = V_ACTIVE + V_FRONT - 1;
  localparam HSYNC_ON = LAST_CLOCK + 1;
  localparam HSYNC_OFF = (HSYNC_ON + H_SYNC) % H_TOTAL;
  localparam VSYNC_CLOCK = (HSYNC_ON + H_TOTAL - VSYNC_LEAD) % H_TOTAL;
  localparam VSYNC_ON = VSYNC_LEAD == 0 ? LAST_LINE + 1 : LAST_LINE;
  localparam VSYNC_OFF = (VSYNC_ON + V_SYNC) % V_TOTAL;

  // The place that the next edge will show.
  reg [H_BITS-1:0] h_q;
  reg [V_BITS-1:0] v_q;

  always @(posedge clk_i)
    if (rst_i) begin
      h_q <= HSYNC_ON[H_BITS-1:0];
      v_q <= LAST_LINE[V_BITS-1:0];
    end else begin
      h_q <= h_q == H_WRAP[H_BITS-1:0] ? {H_BITS{1'b0}} : h_q + 1'b1;
      if (h_q == LAST_CLOCK[H_BITS-1:0])
        v_q <= v_q == V_WRAP[V_BITS-1:0] ? {V_BITS{1'b0}} : v_q + 1'b1;
    end

  wire vsync_moves = h_q == VSYNC_CLOCK[H_BITS-1:0];
  wire frame_starts = !rst_i && vsync_moves && v_q == VSYNC_ON[V_BITS-1:0];
  wire active = !rst_i && h_q < H_ACTIVE[H_BITS-1:0] && v_q < V_ACTIVE[V_BITS-1:0];

  always @(posedge clk_i) begin
    if (rst_i || h_q == HSYNC_OFF[H_BITS-1:0]) hsync_o <= HSYNC_HIGH == 0;
    else if (h_q == HSYNC_ON[H_BITS-1:0]) hsync_o <= HSYNC_HIGH != 0;

    if (rst_i || (vsync_moves && v_q == VSYNC_OFF[V_BITS-1:0])) vsync_o <= VSYNC_HIGH == 0;
    else if (frame_starts) vsync_o <= VSYNC_HIGH != 0;

    frame_o <= frame_starts;
    de_o    <= active;
    x_o     <= 12'd0;
    y_o     <= 12'd0;
    if (active) begin
      x_o[X_BITS-1:0] <= h_q[X_BITS-1:0];
      y_o[Y_BITS-1:0] <= v_q[Y_BITS-1:0];
    end
  end
endmodule
