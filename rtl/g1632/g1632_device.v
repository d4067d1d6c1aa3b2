// The digital logic of the GMT G1632 gamma and VCOM buffer, with its voltages as codes.
//
// LATENCY is 3 clocks. Ahead of that, the chip sees every pin but rst_i at the first clock more
// than 50 ns after it was sampled: that is the spike filter's delay, and the other pins keep step
// with it. The lowest CLK_HZ is 20 MHz, where one sample still stands for no more than 50 ns.
//
// The datasheet gives no figures for the three times; their defaults are assumptions.
module g1632_device #(
    parameter CLK_HZ       = 20_000_000,
    parameter BUSY_ACK     = 1,        // in a load or store: 1 refuses written data, 0 everything
    parameter T_LOAD_US    = 1000,     // NVM to registers, at power-on and on RESET
    parameter T_PROGRAM_US = 100_000,  // registers to NVM
    parameter T_ACCESS_US  = 0         // nothing is acknowledged for this long after an access
) (
    input  wire       clk_i,
    input  wire       rst_i,          // a power cycle: spares the NVM, then loads from it
    input  wire       scl_i,          // I2C clock
    input  wire       sda_i,          // I2C data, as on the wire
    input  wire       a0_i,           // 0 is address 0x74, 1 is 0x75
    input  wire       nwr_i,          // low at the STOP allows a store
    input  wire       bank_sel_i,     // 0 is bank A
    input  wire [7:0] temperature_i,  // degrees C; synchronous to clk_i
    output reg        sda_oe,         // pulls SDA low
    output reg  [9:0] out1_o,         // gamma code of OUT1
    output reg  [9:0] out2_o,         // gamma code of OUT2
    output reg  [9:0] out3_o,         // gamma code of OUT3
    output reg  [9:0] out4_o,         // gamma code of OUT4
    output reg  [9:0] out5_o,         // gamma code of OUT5
    output reg  [9:0] out6_o,         // gamma code of OUT6
    output reg  [9:0] out7_o,         // gamma code of OUT7
    output reg  [9:0] out8_o,         // gamma code of OUT8
    output reg  [9:0] out9_o,         // gamma code of OUT9
    output reg  [9:0] out10_o,        // gamma code of OUT10
    output reg  [9:0] out11_o,        // gamma code of OUT11
    output reg  [9:0] out12_o,        // gamma code of OUT12
    output reg  [9:0] out13_o,        // gamma code of OUT13
    output reg  [9:0] out14_o,        // gamma code of OUT14
    output reg        out_en_o,       // the gamma outputs are driven; else their codes are 0
    output reg  [6:0] vcom_o          // VCOM code, which out_en_o does not affect
);
  generate
    if (CLK_HZ < 20_000_000) begin : g_bad_clock
      CLK_HZ_must_be_at_least_20_MHz stop ();
    end
    if (BUSY_ACK != 0 && BUSY_ACK != 1) begin : g_bad_busy_ack
      BUSY_ACK_must_be_0_or_1 stop ();
    end
    if (T_LOAD_US < 1) begin : g_bad_load
      T_LOAD_US_must_be_at_least_1 stop ();
    end
    if (T_PROGRAM_US < 1) begin : g_bad_program
      T_PROGRAM_US_must_be_at_least_1 stop ();
    end
    if (T_ACCESS_US < 0) begin : g_bad_access
      T_ACCESS_US_must_not_be_negative stop ();
    end
  endgenerate

  localparam SPIKE_HZ = 20_000_000;  // 1 / 50 ns
  localparam DELAY = CLK_HZ < SPIKE_HZ ? 2 : CLK_HZ / SPIKE_HZ + 1;
  localparam EXACT = CLK_HZ % SPIKE_HZ == 0;
  localparam [7:0] SHUTDOWN_C = 8'd150;
  localparam [7:0] CONTROL = 8'h00, VCOM = 8'h01, BANK_A = 8'h02, BANK_B = 8'h25;
  localparam OUT_EN = 1, WR2NVM = 3, RESET = 4, HOT_EN = 6;

  wire unpowered, scl_raw, sda_raw, a0, nwr, bank_sel, hot;

  gb_sync #(.WIDTH(3)) u_bus_sync (
      .clk_i(clk_i), .async_i({rst_i, scl_i, sda_i}), .sync_o({unpowered, scl_raw, sda_raw}));

  // One stage more than the filter: a bus edge samples these pins' previous levels, and the
  // outputs are a clock behind the state.
  gb_sync #(.WIDTH(4), .STAGES(DELAY + 3)) u_pin_sync (
      .clk_i(clk_i), .async_i({a0_i, nwr_i, bank_sel_i, temperature_i > SHUTDOWN_C}),
      .sync_o({a0, nwr, bank_sel, hot}));

  // The reset lasts until the levels at power-on have come through the filter.
  reg [DELAY:0] waking_q;
  wire rst = unpowered || waking_q[DELAY];

  always @(posedge clk_i) waking_q <= unpowered ? {(DELAY + 1) {1'b1}} : waking_q << 1;

  wire scl, scl_before, sda, sda_before;

  g1632_filter #(.DELAY(DELAY), .EXACT(EXACT)) u_scl (
      .clk_i(clk_i), .rst_i(rst), .line_i(scl_raw), .level_o(scl), .before_o(scl_before));
  g1632_filter #(.DELAY(DELAY), .EXACT(EXACT)) u_sda (
      .clk_i(clk_i), .rst_i(rst), .line_i(sda_raw), .level_o(sda), .before_o(sda_before));

  wire write, read, bus_stop, pull, busy, silent, load, store;
  wire [7:0] index, data, control, byte_a, byte_b;
  wire [139:0] codes_a, codes_b;
  reg [6:0] vcom_q, vcom_nvm_q;

  wire [7:0] read_data = index == CONTROL ? control :
                         index == VCOM ? {vcom_q, 1'b0} : byte_a | byte_b;
  // Either bit refuses data from the moment that it is written, though its job waits for the STOP.
  wire locked = control[RESET] || control[WR2NVM];

  g1632_target u_target (
      .clk_i(clk_i), .rst_i(rst), .scl_i(scl), .scl_before_i(scl_before), .sda_i(sda),
      .sda_before_i(sda_before), .a0_i(a0), .deaf_i(silent || (BUSY_ACK == 0 && busy)),
      .locked_i(locked), .read_data_i(read_data), .index_o(index), .write_data_o(data),
      .write_o(write), .read_o(read), .stop_o(bus_stop), .pull_o(pull));

  g1632_control #(
      .CLK_HZ(CLK_HZ), .T_LOAD_US(T_LOAD_US), .T_PROGRAM_US(T_PROGRAM_US),
      .T_ACCESS_US(T_ACCESS_US)
  ) u_control (
      .clk_i(clk_i), .rst_i(rst), .write_i(write && index == CONTROL), .data_i(data),
      .access_i(write || read), .stop_i(bus_stop), .nwr_i(nwr), .control_o(control),
      .busy_o(busy), .silent_o(silent), .load_o(load), .store_o(store));

  g1632_bank #(.BASE(BANK_A)) u_bank_a (
      .clk_i(clk_i), .rst_i(rst), .index_i(index), .write_i(write), .data_i(data),
      .load_i(load), .store_i(store), .data_o(byte_a), .codes_o(codes_a));
  g1632_bank #(.BASE(BANK_B)) u_bank_b (
      .clk_i(clk_i), .rst_i(rst), .index_i(index), .write_i(write), .data_i(data),
      .load_i(load), .store_i(store), .data_o(byte_b), .codes_o(codes_b));

  initial vcom_nvm_q = 7'd0;

  always @(posedge clk_i) begin
    if (store) vcom_nvm_q <= vcom_q;

    if (rst) vcom_q <= 7'd0;
    else if (load) vcom_q <= vcom_nvm_q;
    else if (write && index == VCOM) vcom_q <= data[7:1];
  end

  reg tripped_q;  // thermal shutdown, which only a power cycle ends
  wire tripped = tripped_q || (hot && !control[HOT_EN]);
  wire enabled = control[OUT_EN] && !tripped;
  wire [139:0] codes = !enabled ? 140'd0 : bank_sel ? codes_b : codes_a;

  always @(posedge clk_i) begin
    tripped_q <= tripped && !rst;
    sda_oe <= pull;
    out_en_o <= enabled;
    vcom_o <= vcom_q;
    {out1_o, out2_o, out3_o, out4_o, out5_o, out6_o, out7_o} <= codes[139:70];
    {out8_o, out9_o, out10_o, out11_o, out12_o, out13_o, out14_o} <= codes[69:0];
  end
endmodule
