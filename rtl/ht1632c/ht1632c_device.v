// The digital logic of the Holtek HT1632C LED matrix driver.
//
// LATENCY is 3 clocks, for the reset too. The lowest CLK_HZ is 20 MHz: one clock must fit in
// DATA's set-up time of 50 ns, and LATENCY + 1 clocks in its output delay of 200 ns.
module ht1632c_device #(
    parameter CLK_HZ = 20_000_000,
    parameter OSC_HZ = 256_000      // the RC oscillator; 230 to 282 kHz in a real chip
) (
    input  wire        clk_i,
    input  wire        rst_i,    // synchronous; a power cycle
    input  wire        cs_n_i,   // chip select
    input  wire        wr_n_i,   // DATA is taken as it rises
    input  wire        rd_n_i,   // DATA is driven as it falls
    input  wire        data_i,   // serial data
    output reg         data_o,
    output reg         data_oe,
    input  wire        osc_i,    // the system clock, driven by an RC master
    output reg         osc_o,
    output reg         osc_oe,
    input  wire        sync_i,   // low for the half clock before COM0, driven by a master
    output reg         sync_o,
    output reg         sync_oe,
    output wire [31:0] row_o,    // high when lit; with 16 commons, bits 31..24 are COM8..COM15
    output wire [31:0] row_oe,
    output wire [ 7:0] com_o,    // open drain, N-MOS or P-MOS
    output wire [ 7:0] com_oe
);
  generate
    if (CLK_HZ < 20_000_000) begin : g_bad_clock
      CLK_HZ_must_be_at_least_20_MHz stop ();
    end
    if (OSC_HZ < 1 || OSC_HZ > CLK_HZ / 2) begin : g_bad_oscillator
      OSC_HZ_must_be_from_1_to_half_of_CLK_HZ stop ();
    end
  endgenerate

  wire rst, cs_n, wr_n, rd_n, data, osc, sync;

  gb_sync #(
      .WIDTH(7)
  ) u_sync (
      .clk_i  (clk_i),
      .async_i({rst_i, cs_n_i, wr_n_i, rd_n_i, data_i, osc_i, sync_i}),
      .sync_o ({rst, cs_n, wr_n, rd_n, data, osc, sync})
  );

  // The levels of one clock ago: what an edge samples, and what the state now reflects.
  reg powered_q, cs_n_q, wr_n_q, rd_n_q, data_q, osc_q, sync_q;

  always @(posedge clk_i)
    {powered_q, cs_n_q, wr_n_q, rd_n_q, data_q, osc_q, sync_q} <=
        {!rst, cs_n, wr_n, rd_n, data, osc, sync};

  wire sys_en, led_on, blink, external, slave, com_pmos, com16;
  wire command_valid, write, driving, read_bit, dark, osc_level, sync_level;
  wire [3:0] pwm_code, write_nibble, read_nibble, common;
  wire [6:0] address;
  wire [7:0] command, offset;
  wire [31:0] column;

  ht1632c_serial u_serial (
      .clk_i          (clk_i),
      .abort_i        (rst || cs_n),
      .cs_fall_i      (powered_q && cs_n_q),  // abort_i wins while CS is still high
      .wr_rise_i      (wr_n && !wr_n_q),
      .wr_fall_i      (!wr_n && wr_n_q),
      .rd_fall_i      (!rd_n && rd_n_q),
      .data_i         (data_q),
      .com16_i        (com16),
      .read_nibble_i  (read_nibble),
      .address_o      (address),
      .write_o        (write),
      .write_nibble_o (write_nibble),
      .command_valid_o(command_valid),
      .command_o      (command),
      .driving_o      (driving),
      .read_bit_o     (read_bit)
  );

  ht1632c_settings u_settings (
      .clk_i          (clk_i),
      .rst_i          (rst),
      .command_valid_i(command_valid),
      .command_i      (command),
      .sys_en_o       (sys_en),
      .led_on_o       (led_on),
      .blink_o        (blink),
      .external_o     (external),
      .slave_o        (slave),
      .pmos_o         (com_pmos),
      .com16_o        (com16),
      .pwm_code_o     (pwm_code)
  );

  ht1632c_ram u_ram (
      .clk_i         (clk_i),
      .rst_i         (rst),
      .com16_i       (com16),
      .address_i     (address),
      .write_i       (write),
      .write_nibble_i(write_nibble),
      .read_nibble_o (read_nibble),
      .common_i      (common),
      .column_o      (column)
  );

  ht1632c_scan #(
      .CLK_HZ(CLK_HZ),
      .OSC_HZ(OSC_HZ)
  ) u_scan (
      .clk_i     (clk_i),
      .sys_en_i  (sys_en),
      .external_i(external),
      .blink_i   (blink),
      .com16_i   (com16),
      .osc_i     (osc_q),
      .osc_rise_i(osc && !osc_q),
      .align_i   (slave && !sync_q),
      .common_o  (common),
      .offset_o  (offset),
      .dark_o    (dark),
      .osc_o     (osc_level),
      .sync_o    (sync_level)
  );

  ht1632c_drivers u_drivers (
      .clk_i     (clk_i),
      .powered_i (powered_q),
      .shown_i   (led_on && !dark),
      .pmos_i    (com_pmos),
      .com16_i   (com16),
      .pwm_code_i(pwm_code),
      .common_i  (common),
      .offset_i  (offset),
      .column_i  (column),
      .row_o     (row_o),
      .row_oe    (row_oe),
      .com_o     (com_o),
      .com_oe    (com_oe)
  );

  wire drives_osc = powered_q && !external;
  wire drives_sync = powered_q && !slave;

  always @(posedge clk_i) begin
    {data_oe, data_o} <= {driving, driving && read_bit};
    {osc_oe, osc_o}   <= {drives_osc, drives_osc && osc_level};
    {sync_oe, sync_o} <= {drives_sync, drives_sync && sync_level};
  end
endmodule
