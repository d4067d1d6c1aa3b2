// Drives an AUO A070VW04 panel from a stream of pixels, and writes its registers.
//
// After reset it sends the six recommended registers, which takes about 40 us, and only then starts
// the syncs: the first frame is already placed by the right HDL and VDL.
//
// Later writes are taken from a VSYNC fall up to the start of the picture's last row, so that each
// word ends well before the next fall, at which it takes effect.
//
// A frame is 800 x 480 pixels, row by row, with pixel_first_i on the top-left one. If a pixel is
// late or the mark is out of place, the rest of the frame is black and the stream is drained up to
// the next mark, which opens the next frame. The timing never changes.
module a070vw04_host #(
    parameter CLK_HZ     = 33_000_000,
    parameter H_FRONT    = 40,   // clocks
    parameter H_SYNC     = 128,
    parameter H_BACK     = 88,   // from the end of the sync, not from its start
    parameter V_FRONT    = 1,    // lines
    parameter V_SYNC     = 3,
    parameter V_BACK     = 21,
    parameter VSYNC_LEAD = 320,  // clocks by which VSYNC falls before HSYNC
    parameter USE_DE     = 1     // 0 holds DE low, so that the syncs place the picture
) (
    input  wire        clk_i,          // the pixel clock
    input  wire        rst_i,          // synchronous
    input  wire        pixel_valid_i,  // a pixel is on offer
    output wire        pixel_ready_o,  // and is taken at this edge
    input  wire [23:0] pixel_rgb_i,    // red on top
    input  wire        pixel_first_i,  // marks a frame's top-left pixel
    input  wire        reg_valid_i,    // a register write is on offer
    output wire        reg_ready_o,    // and is taken at this edge
    input  wire [ 3:0] reg_address_i,  // 0 to 4, or 6
    input  wire [10:0] reg_data_i,     // the register's new value
    output wire        underflow_o,    // high from a spoilt pixel until VSYNC falls
    output wire        dclk_o,         // clk_i inverted
    output reg         hsync_o,        // active low
    output reg         vsync_o,        // active low
    output reg         de_o,           // high in the active area
    output wire [23:0] rgb_o,          // 0 outside the active area
    output wire        csb_o,          // serial select, active low
    output wire        scl_o,          // serial clock, idle low
    output wire        sda_o           // serial data
);
  localparam H_DELAY = H_SYNC + H_BACK;
  localparam V_DELAY = V_SYNC + V_BACK;
  localparam H_TOTAL = H_DELAY + 800 + H_FRONT;
  localparam V_TOTAL = V_DELAY + 480 + V_FRONT;

  // One chain, so that a mistake is reported by its cause and not by the sums that it spoils.
  generate
    if (CLK_HZ < 25_000_000 || CLK_HZ > 40_000_000) begin : g_bad_clock
      CLK_HZ_must_be_from_25_to_40_MHz stop ();
    end else if (H_SYNC < 1 || H_SYNC > 136) begin : g_bad_t_hw
      H_SYNC_must_be_from_1_to_136 stop ();
    end else if (H_BACK < 10 || H_BACK > 342) begin : g_bad_t_hb
      H_BACK_must_be_from_10_to_342 stop ();
    end else if (H_DELAY < 146 || H_DELAY > 343) begin : g_bad_t_he
      H_SYNC_plus_H_BACK_must_be_from_146_to_343 stop ();
    end else if (H_TOTAL < 986 || H_TOTAL > 1183) begin : g_bad_t_h
      H_FRONT_plus_H_SYNC_plus_H_BACK_must_be_from_186_to_383 stop ();
    end else if (V_SYNC < 1 || V_SYNC > 16) begin : g_bad_t_vw
      V_SYNC_must_be_from_1_to_16 stop ();
    end else if (V_DELAY < 16 || V_DELAY > 31) begin : g_bad_t_ve
      V_SYNC_plus_V_BACK_must_be_from_16_to_31 stop ();
    end else if (V_FRONT < 1) begin : g_bad_t_vf
      // VSYNC falls during the frame's last line, which must not be a row of the picture.
      V_FRONT_must_be_at_least_1 stop ();
    end else if (V_TOTAL < 497 || V_TOTAL > 512) begin : g_bad_t_v
      V_FRONT_plus_V_SYNC_plus_V_BACK_must_be_from_17_to_32 stop ();
    end else if (VSYNC_LEAD < 2 || VSYNC_LEAD > H_TOTAL - 2) begin : g_bad_t_vpd
      VSYNC_LEAD_must_be_from_2_to_two_less_than_a_line stop ();
    end else if (USE_DE != 0 && USE_DE != 1) begin : g_bad_use_de
      USE_DE_must_be_0_or_1 stop ();
    end
  endgenerate

  wire running, serial_ready, startup_valid;
  wire [14:0] startup_write;
  wire hsync, vsync, de, frame;
  wire [11:0] x, y;

  a070vw04_startup #(
      .HDL(H_DELAY - 88),
      .VDL(V_DELAY - 16)
  ) startup (
      .clk_i  (clk_i),
      .rst_i  (rst_i),
      .valid_o(startup_valid),
      .ready_i(serial_ready),
      .write_o(startup_write),
      .done_o (running)
  );

  // A row lasts 20 us or more; a word and the datasheet's t_cv after it take less than 8 us.
  reg vsync_far_q;

  always @(posedge clk_i)
    if (!running || y == 12'd479) vsync_far_q <= 1'b0;
    else if (frame) vsync_far_q <= 1'b1;

  assign reg_ready_o = serial_ready && vsync_far_q;

  a070vw04_serial_tx #(
      .CLK_HZ(CLK_HZ)
  ) serial (
      .clk_i  (clk_i),
      .rst_i  (rst_i),
      .valid_i(startup_valid || (reg_valid_i && vsync_far_q)),
      .ready_o(serial_ready),
      .write_i(startup_valid ? startup_write : {reg_address_i, reg_data_i}),
      .csb_o  (csb_o),
      .scl_o  (scl_o),
      .sda_o  (sda_o)
  );

  rgb_timing_gen #(
      .H_FRONT   (H_FRONT),
      .H_SYNC    (H_SYNC),
      .H_BACK    (H_BACK),
      .V_FRONT   (V_FRONT),
      .V_SYNC    (V_SYNC),
      .V_BACK    (V_BACK),
      .VSYNC_LEAD(VSYNC_LEAD)
  ) timing (
      .clk_i  (clk_i),
      .rst_i  (!running),
      .hsync_o(hsync),
      .vsync_o(vsync),
      .de_o   (de),
      .x_o    (x),
      .y_o    (y),
      .frame_o(frame)
  );

  a070vw04_stream stream (
      .clk_i        (clk_i),
      .running_i    (running),
      .pixel_valid_i(pixel_valid_i),
      .pixel_ready_o(pixel_ready_o),
      .pixel_rgb_i  (pixel_rgb_i),
      .pixel_first_i(pixel_first_i),
      .frame_i      (frame),
      .active_i     (de),
      .top_left_i   (x == 12'd0 && y == 12'd0),
      .rgb_o        (rgb_o),
      .underflow_o  (underflow_o)
  );

  // One clock late, as the colour is.
  always @(posedge clk_i) begin
    hsync_o <= hsync;
    vsync_o <= vsync;
    de_o    <= de && USE_DE != 0;
  end

  // The panel samples half a clock after the pins change: 12.5 ns at 40 MHz, against the 5 ns of
  // set-up and 10 ns of hold that it needs.
  assign dclk_o = !clk_i;
endmodule
