// The timing controller and registers of the AUO A070VW04 panel: it puts out each pixel with its
// place on the glass.
//
// It runs on DCLK (25 to 40 MHz) and samples every pin as DCLK rises. So, unlike the panel, it
// cannot take a serial word or latch its registers at VSYNC while DCLK is stopped.
//
// LATENCY is 3: what one edge samples, rst_i included, shows after the third edge from it. Reset is
// a power cycle, during which every output is 0. GRB at 0 resets all but the serial port: no pixel
// comes out until GRB is 1 again and a new frame starts.
module a070vw04_device (
    input  wire        clk_i,          // DCLK
    input  wire        rst_i,          // synchronous
    input  wire        hsync_i,        // active low
    input  wire        vsync_i,        // active low
    input  wire        de_i,           // data enable; the syncs place the picture without it
    input  wire [23:0] rgb_i,          // red on top
    input  wire        csb_i,          // serial select, active low
    input  wire        scl_i,          // serial clock
    input  wire        sda_i,          // serial data
    output reg         pixel_valid_o,  // a pixel reaches the glass; if not, the next three are 0
    output reg  [ 9:0] pixel_x_o,      // from the left, after SHL
    output reg  [ 8:0] pixel_y_o,      // from the top, after U/D
    output reg  [23:0] pixel_rgb_o,    // red on top
    output reg         standby_o,      // STB is 0
    output reg  [10:0] r0_o,           // in force: U/D, SHL, GRB and STB
    output reg  [10:0] r1_o,           // VCOM
    output reg  [10:0] r2_o,           // HDL
    output reg  [10:0] r3_o,           // VDL
    output reg  [10:0] r4_o,           // the maker's own settings
    output reg  [10:0] r6_o            // gamma buffers
);
  wire rst, hsync, vsync, de, csb, scl, sda;
  wire [23:0] rgb;

  gb_sync #(
      .WIDTH(7)
  ) sync_controls (
      .clk_i  (clk_i),
      .async_i({rst_i, hsync_i, vsync_i, de_i, csb_i, scl_i, sda_i}),
      .sync_o ({rst, hsync, vsync, de, csb, scl, sda})
  );

  gb_sync #(
      .WIDTH(24)
  ) sync_colour (
      .clk_i  (clk_i),
      .async_i(rgb_i),
      .sync_o (rgb)
  );

  reg powered_q, hsync_q, vsync_q;
  reg [23:0] rgb_q;

  always @(posedge clk_i) {powered_q, hsync_q, vsync_q, rgb_q} <= {!rst, hsync, vsync, rgb};

  // The levels at power-on are not edges.
  wire hsync_fell = powered_q && hsync_q && !hsync;
  wire vsync_fell = powered_q && vsync_q && !vsync;

  wire write, controller_reset, on_glass;
  wire [3:0] address;
  wire [10:0] data, r0, r1, r2, r3, r4, r6;
  wire [9:0] column;
  wire [8:0] row;

  a070vw04_serial_rx serial (
      .clk_i    (clk_i),
      .rst_i    (rst),
      .csb_i    (csb),
      .scl_i    (scl),
      .sda_i    (sda),
      .write_o  (write),
      .address_o(address),
      .data_o   (data)
  );

  a070vw04_registers registers (
      .clk_i    (clk_i),
      .rst_i    (rst),
      .write_i  (write),
      .address_i(address),
      .data_i   (data),
      .latch_i  (vsync_fell),
      .reset_o  (controller_reset),
      .r0_o     (r0),
      .r1_o     (r1),
      .r2_o     (r2),
      .r3_o     (r3),
      .r4_o     (r4),
      .r6_o     (r6)
  );

  a070vw04_raster raster (
      .clk_i       (clk_i),
      .rst_i       (controller_reset),
      .hsync_fell_i(hsync_fell),
      .vsync_fell_i(vsync_fell),
      .de_i        (de),
      .hdl_i       (r2[7:0]),
      .vdl_i       (r3[3:0]),
      .on_glass_o  (on_glass),
      .column_o    (column),
      .row_o       (row)
  );

  wire standby = !r0[0];
  wire mirrored = !r0[4];
  wire upside_down = r0[5];

  always @(posedge clk_i) begin
    if (on_glass && !standby) begin
      pixel_valid_o <= 1'b1;
      pixel_x_o     <= mirrored ? 10'd799 - column : column;
      pixel_y_o     <= upside_down ? 9'd479 - row : row;
      pixel_rgb_o   <= rgb_q;
    end else begin
      {pixel_valid_o, pixel_x_o, pixel_y_o, pixel_rgb_o} <= 44'd0;
    end
    standby_o <= standby;
    {r0_o, r1_o, r2_o, r3_o, r4_o, r6_o} <= powered_q ? {r0, r1, r2, r3, r4, r6} : 66'd0;
  end
endmodule
