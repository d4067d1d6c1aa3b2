// The host and its test pattern, as sign-off synthesizes them and gives them to the command.
// run: --chip a070vw04 --clock clk_i=33MHz --reset rst_i
// bug: host_clock_not_inverted
module synthesized (
    input  wire        clk_i,
    input  wire        rst_i,
    output wire        dclk_o,
    output wire        hsync_o,
    output wire        vsync_o,
    output wire        de_o,
    output wire [23:0] rgb_o,
    output wire        csb_o,
    output wire        scl_o,
    output wire        sda_o
);
  wire valid, ready, first, unused_ready, unused_underflow;
  wire [23:0] pixel;

  a070vw04_pattern pattern (
      .clk_i        (clk_i),
      .rst_i        (rst_i),
      .pixel_valid_o(valid),
      .pixel_ready_i(ready),
      .pixel_rgb_o  (pixel),
      .pixel_first_o(first)
  );

  a070vw04_host host (
      .clk_i        (clk_i),
      .rst_i        (rst_i),
      .pixel_valid_i(valid),
      .pixel_ready_o(ready),
      .pixel_rgb_i  (pixel),
      .pixel_first_i(first),
      .reg_valid_i  (1'b0),
      .reg_ready_o  (unused_ready),
      .reg_address_i(4'd0),
      .reg_data_i   (11'd0),
      .underflow_o  (unused_underflow),
      .dclk_o       (dclk_o),
      .hsync_o      (hsync_o),
      .vsync_o      (vsync_o),
      .de_o         (de_o),
      .rgb_o        (rgb_o),
      .csb_o        (csb_o),
      .scl_o        (scl_o),
      .sda_o        (sda_o)
  );
endmodule
