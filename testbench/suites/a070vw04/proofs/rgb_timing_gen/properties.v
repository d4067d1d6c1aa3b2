// rgb_timing_gen keeps the A070VW04's typical timing for ever: from any power-up state, after one
// clock of reset, and with further resets at any time.
//
// The properties measure the ports from the syncs' own edges, as a panel does. A frame is 505 lines
// of 1056 clocks, and VSYNC moves only 320 clocks before HSYNC falls, so it lasts 533 280 clocks.
module rgb_timing_gen_proof (
    input wire clk_i,
    input wire rst_i
);
  wire hsync, vsync, de, frame;
  wire [11:0] x, y;
  wire [10:0] h;
  wire [ 8:0] v;

  // prove.ys makes ports of the two counters.
  rgb_timing_gen generator (
      .clk_i  (clk_i),
      .rst_i  (rst_i),
      .hsync_o(hsync),
      .vsync_o(vsync),
      .de_o   (de),
      .x_o    (x),
      .y_o    (y),
      .frame_o(frame),
      .h_q    (h),
      .v_q    (v)
  );

  reg was_reset_q = 1'b0;
  reg in_reset_q, hsync_q, vsync_q;
  reg        framed_q;  // VSYNC has fallen since the last HSYNC fall
  reg [10:0] clock_q;
  reg [ 8:0] line_q;

  wire hsync_fell = hsync_q && !hsync;
  wire hsync_rose = !hsync_q && hsync;
  wire vsync_fell = vsync_q && !vsync;
  wire vsync_rose = !vsync_q && vsync;

  // Only the syncs restart these counts.
  wire [10:0] clock = hsync_fell ? 11'd0 : clock_q + 11'd1;
  wire [ 8:0] line = !hsync_fell ? line_q : framed_q ? 9'd0 : line_q + 9'd1;

  always @(posedge clk_i) begin
    was_reset_q <= was_reset_q || rst_i;
    in_reset_q  <= rst_i;
    hsync_q     <= hsync;
    vsync_q     <= vsync;
    framed_q    <= !in_reset_q && (vsync_fell || (framed_q && !hsync_fell));
    // A reset stands for the last clock before the frame's last line.
    clock_q     <= in_reset_q ? 11'd1055 : clock;
    line_q      <= in_reset_q ? 9'd503 : line;
  end

  wire active = clock >= 216 && clock < 216 + 800 && line >= 24 && line < 24 + 480;

  always @*
    if (was_reset_q && in_reset_q) begin
      reset_state : assert (hsync && vsync && !de && x == 0 && y == 0 && !frame);
    end else if (was_reset_q) begin
      line_period : assert (hsync_fell == (clock_q == 1055));
      frame_period : assert (vsync_fell == (line == 504 && clock == 1056 - 320));
      hsync_width : assert (hsync_rose == (clock == 128));
      vsync_width : assert (vsync_rose == (line == 2 && clock == 1056 - 320));
      active_area : assert (de == active);
      coordinates : assert (x == (active ? clock - 216 : 0) && y == (active ? line - 24 : 0));
      frame_pulse : assert (frame == vsync_fell);
    end

  // What makes the above inductive: the state is a function of the measured place.
  wire [10:0] at_clock = in_reset_q ? 11'd1055 : clock;
  wire [ 8:0] at_line = in_reset_q ? 9'd503 : line;
  wire [ 9:0] next_line = at_line + (at_clock == 1055);
  wire        leading = at_clock >= 1056 - 320;

  always @*
    if (was_reset_q) begin
      in_range : assert (at_clock < 1056 && at_line < 505);
      h_follows : assert (h == (at_clock >= 215 ? at_clock - 215 : at_clock + 841));
      v_follows : assert (v == (next_line >= 24 ? next_line - 24 : next_line + 481));
      hsync_follows : assert (hsync == (at_clock >= 128));
      vsync_follows : assert (!vsync == (leading ? at_line == 504 || at_line < 2 : at_line < 3));
      if (!in_reset_q && !hsync_fell)
        framed_follows : assert (framed_q == (line == 504 && clock > 1056 - 320));
    end
endmodule
