// A controller for one or more Holtek HT1632Cs that share WR, RD and DATA.
//
// After reset it sends the datasheet's start-up sequence, and then takes words. A transfer is a
// run of words up to one with cmd_last_i. Its first word gives the operation, the chips and the
// address; each later one is the next command, or goes to the next address.
//
//   cmd_op_i              cmd_data_i                                   rsp_data_o
//   0 command             the code, without its ninth bit
//   1 write               the nibble, in bits 3:0
//   2 read                                                             the nibble
//   3 read-modify-write   writes (old & bits 7:4) ^ bits 3:0           the old nibble
module ht1632c_host #(
    parameter CLK_HZ  = 12_000_000,
    parameter CHIPS   = 1,           // each has its own chip select
    parameter CASCADE = 1,           // 1: chip 0 is master and the rest slaves; 0: all are masters
    parameter COMMONS = 8,           // 8 or 16
    parameter PMOS    = 0            // 1: P-MOS commons; 0: N-MOS
) (
    input  wire             clk_i,
    input  wire             rst_i,        // synchronous; cuts a transfer short
    input  wire             cmd_valid_i,  // a word moves when valid and ready are both high
    output wire             cmd_ready_o,
    input  wire [      1:0] cmd_op_i,     // see above
    input  wire [CHIPS-1:0] cmd_chips_i,  // a bit for each chip; reads go to the lowest only
    input  wire [      6:0] cmd_addr_i,   // the first RAM address
    input  wire [      7:0] cmd_data_i,   // see above
    input  wire             cmd_last_i,   // CS rises after this word
    output wire             rsp_valid_o,  // one clock for each nibble read
    output wire [      3:0] rsp_data_o,   // only good with rsp_valid_o
    output wire             busy_o,       // starting up, or in a transfer
    output wire [CHIPS-1:0] cs_n_o,       // the chip selects
    output wire             wr_n_o,       // idles high
    output wire             rd_n_o,       // idles high
    input  wire             data_i,       // serial data
    output wire             data_o,
    output wire             data_oe
);
  generate
    if (CLK_HZ < 1) begin : g_bad_clock
      CLK_HZ_must_be_positive stop ();
    end
    if (CHIPS < 1 || CHIPS > 64) begin : g_bad_chips
      CHIPS_must_be_from_1_to_64 stop ();
    end
    if (CASCADE != 0 && CASCADE != 1) begin : g_bad_cascade
      CASCADE_must_be_0_or_1 stop ();
    end
    if (COMMONS != 8 && COMMONS != 16) begin : g_bad_commons
      COMMONS_must_be_8_or_16 stop ();
    end
    if (PMOS != 0 && PMOS != 1) begin : g_bad_pmos
      PMOS_must_be_0_or_1 stop ();
    end
  endgenerate

  localparam [1:0] OP_COMMAND = 0;

  wire starting, ready, in_transfer;
  wire select, write, read, deselect, write_bit, taken, read_valid, read_bit;
  wire [7:0] startup_code;
  wire [CHIPS-1:0] startup_chips, chips;

  assign cmd_ready_o = ready && !starting;
  assign busy_o = starting || in_transfer;

  ht1632c_host_startup #(
      .CHIPS  (CHIPS),
      .CASCADE(CASCADE),
      .COMMONS(COMMONS),
      .PMOS   (PMOS)
  ) u_startup (
      .clk_i  (clk_i),
      .rst_i  (rst_i),
      .valid_o(starting),
      .ready_i(ready),
      .chips_o(startup_chips),
      .code_o (startup_code)
  );

  ht1632c_host_fields #(
      .CHIPS(CHIPS)
  ) u_fields (
      .clk_i       (clk_i),
      .rst_i       (rst_i),
      .valid_i     (starting || cmd_valid_i),
      .ready_o     (ready),
      .op_i        (starting ? OP_COMMAND : cmd_op_i),
      .chips_i     (starting ? startup_chips : cmd_chips_i),
      .addr_i      (cmd_addr_i),
      .data_i      (starting ? startup_code : cmd_data_i),
      .last_i      (starting || cmd_last_i),
      .rsp_valid_o (rsp_valid_o),
      .rsp_data_o  (rsp_data_o),
      .busy_o      (in_transfer),
      .select_o    (select),
      .chips_o     (chips),
      .write_o     (write),
      .write_bit_o (write_bit),
      .read_o      (read),
      .deselect_o  (deselect),
      .taken_i     (taken),
      .read_valid_i(read_valid),
      .read_bit_i  (read_bit)
  );

  ht1632c_host_pins #(
      .CLK_HZ(CLK_HZ),
      .CHIPS (CHIPS)
  ) u_pins (
      .clk_i       (clk_i),
      .rst_i       (rst_i),
      .select_i    (select),
      .chips_i     (chips),
      .write_i     (write),
      .write_bit_i (write_bit),
      .read_i      (read),
      .deselect_i  (deselect),
      .taken_o     (taken),
      .read_valid_o(read_valid),
      .read_bit_o  (read_bit),
      .cs_n_o      (cs_n_o),
      .wr_n_o      (wr_n_o),
      .rd_n_o      (rd_n_o),
      .data_i      (data_i),
      .data_o      (data_o),
      .data_oe     (data_oe)
  );
endmodule
