// The project's own hosts, each behind a prefix, for the tests in on_board.py and for the benchmark.
`timescale 1ns / 1ps
module board (
    input  wire        clk_i,  // for the slow buses
    input  wire        rst_i,
    // The panel's clock is made here, while `video_i` is high.
    input  wire        video_i,
    input  wire        wrong_edge_i,
    output wire        tft_dclk,
    output wire        tft_hsync,
    output wire        tft_vsync,
    output wire        tft_de,
    output wire [ 4:0] tft_r,
    output wire [ 5:0] tft_g,
    output wire [ 4:0] tft_b,
    input  wire        ask_i,
    output wire        done_o,
    output wire [ 2:0] status_o,
    input  wire        i2c_scl_i,
    input  wire        i2c_sda_i,
    output wire        i2c_scl_oe,
    output wire        i2c_sda_oe,
    output wire        i2c_nwr_o,
    output wire        took_o,
    output wire        timeout_o,
    output wire        lcd_e_o,
    output wire        lcd_rs0_o,
    output wire        lcd_rw_o,
    output wire [ 7:0] lcd_db_o,
    output wire [ 7:0] lcd_db_oe,
    input  wire        lcd_db7_i,
    // With this high, the G1632's host reads a real two-way wire.
    input  wire        whole_i
);
  reg pixel_clk = 1'b0;
  always begin
    wait (video_i);
    #15 pixel_clk = !pixel_clk;
  end
  wire [11:0] x;
  rgb_timing_gen timing (
      .clk_i  (pixel_clk),
      .rst_i  (rst_i),
      .hsync_o(tft_hsync),
      .vsync_o(tft_vsync),
      .de_o   (tft_de),
      .x_o    (x)
  );
  assign tft_dclk = pixel_clk == wrong_edge_i;
  assign {tft_r, tft_g, tft_b} = {5'd31, 6'd0, x[4:0]};

  tri1 wire_scl = i2c_scl_oe ? 1'b0 : 1'bz;
  tri1 wire_sda = i2c_sda_oe ? 1'b0 : 1'bz;
`ifndef VERILATOR
  reg wire_sda_chip = 1'bz;
  assign wire_sda = wire_sda_chip;
`endif
  g1632_host #(
      .CLK_HZ      (4_000_000),
      .T_TIMEOUT_US(400)
  ) gamma (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .cmd_valid_i(ask_i),
      .cmd_op_i   (3'd5),
      .cmd_slot_i (4'd0),
      .cmd_data_i (20'd0),
      .cmd_a0_i   (1'b0),
      .done_o     (done_o),
      .status_o   (status_o),
      .scl_i      (whole_i ? wire_scl : i2c_scl_i),
      .sda_i      (whole_i ? wire_sda : i2c_sda_i),
      .scl_oe     (i2c_scl_oe),
      .sda_oe     (i2c_sda_oe),
      .nwr_o      (i2c_nwr_o)
  );

  hd43160_host #(
      .CLK_HZ(4_000_000)
  ) text (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .fnts_i     (1'b0),
      .cmd_valid_i(1'b1),
      .cmd_ready_o(took_o),
      .cmd_rs0_i  (1'b1),
      .cmd_data_i ("A"),
      .cmd_poll_i (1'b1),
      .timeout_o  (timeout_o),
      .e_o        (lcd_e_o),
      .rs0_o      (lcd_rs0_o),
      .rw_o       (lcd_rw_o),
      .db_o       (lcd_db_o),
      .db_oe      (lcd_db_oe),
      .db7_i      (lcd_db7_i)
  );
endmodule
