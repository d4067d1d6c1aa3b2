// The digital logic of the Hitachi HD43160AH character LCD controller.
//
// LATENCY is 2 clocks. The lowest CLK_HZ is 10 MHz, where the three clocks that a read can take
// are the datasheet's 300 ns; leave room for pad delays on a board. The 10 ns hold time needs no
// fast clock, because an edge of E uses the levels of the clock before.
module hd43160_device #(
    parameter CLK_HZ      = 12_000_000,
    parameter OSC_5X7_HZ  = 192_000,     // the oscillator while fnts_i is low
    parameter OSC_5X11_HZ = 288_000      // and while it is high
) (
    input  wire       clk_i,
    input  wire       rst_i,    // a power cycle
    // Straps, steady outside reset
    input  wire [2:0] cn_i,     // 4, 8, 16, 24, 32, 40, 64 or 80 characters in all
    input  wire       dln_i,    // 1: two lines
    input  wire       fnts_i,   // 1: 5x11, 0: 5x7
    input  wire       curs_i,   // 1: a cursor of five dots, 0: of one
    input  wire       roms_i,   // 1: external character ROM
    // Processor bus
    input  wire       e_i,      // strobe
    input  wire       rs0_i,    // 1: character, 0: instruction
    input  wire       rw_i,     // 1: read
    input  wire       cs0_i,    // selected while all four are high
    input  wire       cs1_i,
    input  wire       cs2_i,
    input  wire       cs3_i,
    input  wire [7:0] db_i,     // write data
    output wire [7:0] db_o,     // bit 7 is the busy flag
    output wire [7:0] db_oe,    // only bit 7 is ever driven
    // HD44100H drivers
    output wire       cl1_o,    // latch clock
    output wire       cl2_o,    // shift clock
    output wire       d_o,      // dots
    output wire       flm_o,    // first row
    output wire       m_o,      // drive polarity
    // External character ROM
    output wire [7:0] x_o,      // character code
    output wire [3:0] y_o,      // row, from 0
    output wire       phi_a_o,  // one pulse a character
    input  wire [4:0] o_i       // dots; bit 0 is O1, the left one
);
  generate
    if (CLK_HZ < 10_000_000) begin : g_bad_clock
      CLK_HZ_must_be_at_least_10_MHz stop ();
    end
    if (OSC_5X7_HZ < 130_000 || OSC_5X7_HZ > 250_000) begin : g_bad_5x7
      OSC_5X7_HZ_must_be_from_130_to_250_kHz stop ();
    end
    if (OSC_5X11_HZ < 200_000 || OSC_5X11_HZ > 375_000) begin : g_bad_5x11
      OSC_5X11_HZ_must_be_from_200_to_375_kHz stop ();
    end
  endgenerate

  wire rst, two_lines, tall, wide_cursor, external_rom, e, rs0, rw;
  wire [2:0] cn;
  wire [3:0] cs;
  wire [4:0] o;
  wire [7:0] db;

  gb_sync #(
      .WIDTH(28)
  ) sync (
      .clk_i(clk_i),
      .async_i({
        rst_i, cn_i, dln_i, fnts_i, curs_i, roms_i,
        e_i, rs0_i, rw_i, cs3_i, cs2_i, cs1_i, cs0_i, db_i, o_i
      }),
      .sync_o({rst, cn, two_lines, tall, wide_cursor, external_rom, e, rs0, rw, cs, db, o})
  );

  reg [6:0] characters;

  always @*
    case (cn)
      3'd0: characters = 7'd4;
      3'd1: characters = 7'd8;
      3'd2: characters = 7'd16;
      3'd3: characters = 7'd24;
      3'd4: characters = 7'd32;
      3'd5: characters = 7'd40;
      3'd6: characters = 7'd64;
      3'd7: characters = 7'd80;
    endcase

  wire [6:0] columns = characters >> two_lines;

  // Power-on, the clock after reset, is the oscillator's first edge.
  reg power_on_q;
  wire edge_5x7, edge_5x11, exact_5x7, exact_5x11;
  wire osc_edge = power_on_q || (tall ? edge_5x11 : edge_5x7);

  always @(posedge clk_i) power_on_q <= rst;

  hd43160_oscillator #(
      .CLK_HZ(CLK_HZ),
      .OSC_HZ(OSC_5X7_HZ)
  ) osc_5x7 (
      .clk_i    (clk_i),
      .restart_i(power_on_q),
      .edge_o   (edge_5x7),
      .exact_o  (exact_5x7)
  );

  hd43160_oscillator #(
      .CLK_HZ(CLK_HZ),
      .OSC_HZ(OSC_5X11_HZ)
  ) osc_5x11 (
      .clk_i    (clk_i),
      .restart_i(power_on_q),
      .edge_o   (edge_5x11),
      .exact_o  (exact_5x11)
  );

  wire decade, put, instruct, clear, at_cursor, fetch, used, cursor_row;
  wire [6:0] index;
  wire [7:0] data, code;

  assign db_o[6:0]  = 7'd0;
  assign db_oe[6:0] = 7'd0;

  hd43160_bus bus (
      .clk_i     (clk_i),
      .rst_i     (rst),
      .decade_i  (decade),
      .exact_i   (tall ? exact_5x11 : exact_5x7),
      .e_i       (e),
      .rs0_i     (rs0),
      .rw_i      (rw),
      .selected_i(&cs),
      .db_i      (db),
      .db7_o     (db_o[7]),
      .db7_oe    (db_oe[7]),
      .put_o     (put),
      .instruct_o(instruct),
      .data_o    (data),
      .clear_i   (clear)
  );

  hd43160_text text (
      .clk_i       (clk_i),
      .rst_i       (rst),
      .characters_i(characters),
      .columns_i   (columns),
      .two_lines_i (two_lines),
      .put_i       (put),
      .instruct_i  (instruct),
      .data_i      (data),
      .clear_o     (clear),
      .index_i     (index),
      .used_i      (used),
      .code_o      (code),
      .at_cursor_o (at_cursor)
  );

  wire shift;

  hd43160_scan scan (
      .clk_i       (clk_i),
      .rst_i       (rst),
      .osc_edge_i  (osc_edge),
      .columns_i   (columns),
      .two_lines_i (two_lines),
      .tall_i      (tall),
      .shift_o     (shift),
      .fetch_o     (fetch),
      .decade_o    (decade),
      .index_o     (index),
      .used_o      (used),
      .cursor_row_o(cursor_row),
      .cl1_o       (cl1_o),
      .cl2_o       (cl2_o),
      .flm_o       (flm_o),
      .m_o         (m_o),
      .y_o         (y_o),
      .phi_a_o     (phi_a_o)
  );

  hd43160_dots dots (
      .clk_i         (clk_i),
      .rst_i         (rst),
      .tall_i        (tall),
      .wide_cursor_i (wide_cursor),
      .external_rom_i(external_rom),
      .shift_i       (shift),
      .fetch_i       (fetch),
      .code_i        (code),
      .used_i        (used),
      .cursor_i      (at_cursor && cursor_row),
      .y_i           (y_o),
      .o_i           (o),
      .x_o           (x_o),
      .d_o           (d_o)
  );
endmodule
