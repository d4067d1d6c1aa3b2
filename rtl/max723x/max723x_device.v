// The logic of a MAX7231, MAX7232, MAX7233 or MAX7234 triplexed LCD driver, in any variant.
// The ports are the union of the four chips' pins: inputs that CHIP lacks are ignored, and
// outputs that it lacks are 0. A display line is a level from 0 (VDISP) to 3 (V+).
//
// LATENCY is 3 clocks. The lowest CLK_HZ is 4 MHz, at which DATA ACCEPTED still falls within 1 us.
// The datasheet sets no minimum for the data clock's high time; here it is one period of clk_i.
module max723x_device #(
    parameter CLK_HZ   = 12_000_000,
    parameter CHIP     = 7231,        // 7231 to 7234
    parameter FRAME_HZ = 90           // a frame is six phases
) (
    input  wire        clk_i,
    input  wire        rst_i,                // a power cycle
    input  wire [ 1:0] variant_i,            // strap: 0 A, 1 B, 2 C
    input  wire        swap_annunciators_i,  // strap: AN1 and AN2 change lines on A and B
    input  wire        shutdown_i,           // VDISP open
    input  wire        cs_n_i,               // MAX7231: chip select
    input  wire        cs1_n_i,              // MAX7233: first chip select
    input  wire        cs2_n_i,              // MAX7233: second chip select
    input  wire [ 2:0] a_i,                  // MAX7231: address; MAX7233: bits 1:0
    input  wire [ 3:0] bd_i,                 // MAX7231: digit code
    input  wire        an1_i,                // MAX7231: annunciator 1
    input  wire        an2_i,                // MAX7231: annunciator 2
    input  wire [ 5:0] d_i,                  // MAX7233: character code
    input  wire        data_clk_i,           // MAX7232, MAX7234: data clock
    input  wire        din_i,                // MAX7232, MAX7234: data
    input  wire        write_n_i,            // MAX7232, MAX7234: WRITE
    output wire        accepted_n_o,         // MAX7232, MAX7234: DATA ACCEPTED
    output wire [ 5:0] com_o,                // 2 bits a line, COM1 lowest
    output wire [59:0] seg_o                 // 2 bits a line, address 0 lowest
);
  generate
    if (CHIP < 7231 || CHIP > 7234) begin : g_bad_chip
      CHIP_must_be_from_7231_to_7234 stop ();
    end
    if (CLK_HZ < 4_000_000) begin : g_bad_clock
      CLK_HZ_must_be_at_least_4_MHz stop ();
    end
    if (FRAME_HZ < 1 || FRAME_HZ > CLK_HZ / 6) begin : g_bad_frame
      FRAME_HZ_must_be_from_1_to_a_sixth_of_CLK_HZ stop ();
    end
  endgenerate

  localparam SERIAL = CHIP == 7232 || CHIP == 7234;
  localparam NUMERIC = CHIP == 7231 || CHIP == 7232;
  localparam LINES = SERIAL ? 30 : 24;
  localparam DIGIT_LINES = NUMERIC ? 3 : 6;
  localparam DIGITS = LINES / DIGIT_LINES;
  localparam ADDRESS_BITS = $clog2(DIGITS);

  wire rst, shutdown, write;
  wire [ADDRESS_BITS-1:0] address;
  wire [5:0] data;  // a character code, or {BD3..0, AN2, AN1}
  wire [3*DIGIT_LINES-1:0] decoded;
  wire [3*LINES-1:0] segments;

  // The state is a clock behind the synchronised pins, and the outputs follow the state.
  reg unpowered_q, shutdown_q;

  gb_sync #(
      .WIDTH(2)
  ) power_sync (
      .clk_i  (clk_i),
      .async_i({rst_i, shutdown_i}),
      .sync_o ({rst, shutdown})
  );

  always @(posedge clk_i) {unpowered_q, shutdown_q} <= {rst, shutdown};

  generate
    if (SERIAL) begin : g_serial
      wire unused_pins = &{cs_n_i, cs1_n_i, cs2_n_i, a_i, bd_i, an1_i, an2_i, d_i};

      max723x_serial_in #(
          .BITS        (ADDRESS_BITS + 6),
          .ANNUNCIATORS(NUMERIC)
      ) entry (
          .clk_i       (clk_i),
          .unpowered_i (unpowered_q),
          .data_clk_i  (data_clk_i),
          .din_i       (din_i),
          .write_n_i   (write_n_i),
          .accepted_n_o(accepted_n_o),
          .write_o     (write),
          .word_o      ({address, data})
      );
    end else begin : g_parallel
      localparam SELECTS = NUMERIC ? 1 : 2;

      wire [1:0] select_n = {cs2_n_i, NUMERIC ? cs_n_i : cs1_n_i};
      wire unused_pins = &{data_clk_i, din_i, write_n_i, a_i[2], select_n[1]};

      max723x_parallel_in #(
          .BITS   (ADDRESS_BITS + 6),
          .SELECTS(SELECTS)
      ) entry (
          .clk_i     (clk_i),
          .rst_i     (rst),
          .select_n_i(select_n[SELECTS-1:0]),
          .word_i    ({a_i[ADDRESS_BITS-1:0], NUMERIC ? {bd_i, an2_i, an1_i} : d_i}),
          .write_o   (write),
          .word_o    ({address, data})
      );

      assign accepted_n_o = 1'b0;
      assign seg_o[59:2*LINES] = 0;
    end

    if (NUMERIC) begin : g_numeric
      wire [1:0] variant;
      wire swap;

      gb_sync #(
          .WIDTH(3)
      ) strap_sync (
          .clk_i  (clk_i),
          .async_i({variant_i, swap_annunciators_i}),
          .sync_o ({variant, swap})
      );

      max723x_digit_decoder decoder (
          .variant_i     (variant),
          .swap_i        (swap),
          .code_i        (data[5:2]),
          .annunciators_i(data[1:0]),
          .segments_o    (decoded)
      );
    end else begin : g_alphanumeric
      wire unused_straps = &{variant_i[1], swap_annunciators_i};
      wire full_width;

      gb_sync strap_sync (
          .clk_i  (clk_i),
          .async_i(variant_i[0]),
          .sync_o (full_width)
      );

      max723x_font_rom decoder (
          .code_i      (data),
          .full_width_i(full_width),
          .segments_o  (decoded)
      );
    end
  endgenerate

  max723x_latches #(
      .DIGITS  (DIGITS),
      .SEGMENTS(3 * DIGIT_LINES)
  ) latches (
      .clk_i     (clk_i),
      .rst_i     (unpowered_q),
      .write_i   (write),
      .address_i (address),
      .segments_i(decoded),
      .segments_o(segments)
  );

  max723x_scan #(
      .CLK_HZ  (CLK_HZ),
      .FRAME_HZ(FRAME_HZ),
      .LINES   (LINES)
  ) scan (
      .clk_i      (clk_i),
      .unpowered_i(unpowered_q),
      .shutdown_i (shutdown_q),
      .segments_i (segments),
      .com_o      (com_o),
      .seg_o      (seg_o[2*LINES-1:0])
  );
endmodule
