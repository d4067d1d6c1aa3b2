// A controller for a GMT G1632 on an open-drain I2C bus, at close to 400 kHz.
//
// SET fills a table, and only the filled slots go to the chip. Slot 0 is VCOM (data[6:0]).
// Slots 1 to 7 are bank A's OUT1/2 to OUT13/14, and 8 to 14 are bank B's, with the odd channel in
// data[19:10]. Channels go in pairs because two of them share a byte.
//
//   op                                                   status
//   0 SET     fill a slot                                0 OK
//   1 CLEAR   empty the table                            1 NO_CHIP      no answer in the time-out
//   2 WRITE   clear OUT_EN, send the table, set OUT_EN   2 TIMEOUT      it answered, but stays busy
//   3 VERIFY  read the table back and compare            3 STUCK_BUS    a line is held low
//   4 STORE   copy the chip's registers to its NVM       4 MISMATCH     VERIFY found a difference
//   5 RELOAD  copy its NVM to its registers              5 BAD_COMMAND  no such op or slot, or an
//                                                                       empty table
//
// Ops 2 to 5 first wait until the chip is not busy; STORE and RELOAD also wait until it has
// finished. The lowest CLK_HZ is 4 MHz, where the synchroniser still fits in SCL's high time.
module g1632_host #(
    parameter CLK_HZ       = 20_000_000,
    parameter T_TIMEOUT_US = 250_000,  // how long one transfer is retried
    parameter T_STUCK_US   = 1000      // how long something else may hold a line low
) (
    input  wire        clk_i,
    input  wire        rst_i,        // synchronous; empties the table
    input  wire        cmd_valid_i,  // a command is offered
    output wire        cmd_ready_o,  // no command is running
    input  wire [ 2:0] cmd_op_i,     // see above
    input  wire [ 3:0] cmd_slot_i,   // for SET
    input  wire [19:0] cmd_data_i,   // for SET
    input  wire        cmd_a0_i,     // for ops 2 to 5: 0 is address 0x74, 1 is 0x75
    output reg         done_o,       // high for one clock at the end of every command
    output reg  [ 2:0] status_o,     // of the last command that ended
    input  wire        scl_i,        // as on the wire
    input  wire        sda_i,        // as on the wire
    output wire        scl_oe,       // pulls SCL low
    output wire        sda_oe,       // pulls SDA low
    output reg         nwr_o         // low only during a store
);
  generate
    if (CLK_HZ < 4_000_000) begin : g_bad_clock
      CLK_HZ_must_be_at_least_4_MHz stop ();
    end
    if (T_TIMEOUT_US < 1) begin : g_bad_timeout
      T_TIMEOUT_US_must_be_at_least_1 stop ();
    end
    if (T_STUCK_US < 10) begin : g_bad_stuck
      T_STUCK_US_must_be_at_least_10 stop ();
    end
  endgenerate

  localparam [63:0] PATIENCE = (64'd1 * T_TIMEOUT_US * CLK_HZ + 64'd999_999) / 64'd1_000_000;
  localparam WIDTH = $clog2(PATIENCE + 64'd1);

  localparam [2:0] SET = 3'd0, CLEAR = 3'd1, WRITE = 3'd2, VERIFY = 3'd3;
  localparam [2:0] STORE = 3'd4, RELOAD = 3'd5;
  localparam [2:0] OK = 3'd0, NO_CHIP = 3'd1, TIMEOUT = 3'd2, STUCK_BUS = 3'd3;
  localparam [2:0] MISMATCH = 3'd4, BAD_COMMAND = 3'd5;
  localparam [3:0] SLOTS = 4'd15;
  localparam [7:0] OUT_EN = 8'h02, WR2NVM = 8'h08, RESET = 8'h10;

  localparam [2:0] IDLE = 3'd0;
  localparam [2:0] POLL_BEFORE = 3'd1;  // read the control byte until the chip is not busy
  localparam [2:0] DISABLE = 3'd2;  // clear OUT_EN
  localparam [2:0] TABLE = 3'd3;  // write or read the filled slots
  localparam [2:0] COMMIT = 3'd4;  // set OUT_EN, WR2NVM or RESET
  localparam [2:0] POLL_AFTER = 3'd5;

  reg [2:0] step_q, op_q;
  reg a0_q;
  reg answered_q;  // the chip has acknowledged its address during this command
  reg chip_busy_q;  // by the control byte just read
  reg differs_q;  // a byte read back was wrong
  reg [WIDTH-1:0] patience_q;  // clocks until a failed attempt is the last

  wire bus_idle, acked, byte_done, attempt_done, refused, stuck;
  wire empty, filled, table_end, table_last;
  wire [7:0] received, table_index, table_byte, table_mask;

  assign cmd_ready_o = step_q == IDLE;

  wire taken = cmd_valid_i && cmd_ready_o;
  wire sets = cmd_op_i == SET && cmd_slot_i < SLOTS;
  wire needs_bus = cmd_op_i == STORE || cmd_op_i == RELOAD ||
                   ((cmd_op_i == WRITE || cmd_op_i == VERIFY) && !empty);
  wire in_table = step_q == TABLE;
  wire polling = step_q == POLL_BEFORE || step_q == POLL_AFTER;
  wire failed = refused || (polling && chip_busy_q);
  wire out_of_patience = patience_q == {WIDTH{1'b0}};
  wire [7:0] control = step_q == DISABLE ? 8'h00 :
                       op_q == STORE ? WR2NVM : op_q == RELOAD ? RESET : OUT_EN;

  g1632_table u_table (
      .clk_i(clk_i), .clear_i(rst_i || (taken && cmd_op_i == CLEAR)), .set_i(taken && sets),
      .slot_i(cmd_slot_i), .value_i(cmd_data_i), .empty_o(empty), .rewind_i(!in_table),
      .seek_i(bus_idle), .next_i(byte_done), .filled_o(filled), .end_o(table_end),
      .index_o(table_index), .byte_o(table_byte), .mask_o(table_mask), .last_o(table_last));

  g1632_transfer #(.CLK_HZ(CLK_HZ), .T_STUCK_US(T_STUCK_US)) u_transfer (
      .clk_i(clk_i), .rst_i(rst_i), .valid_i(in_table ? filled : !cmd_ready_o), .a0_i(a0_q),
      .read_i(polling || op_q == VERIFY), .index_i(in_table ? table_index : 8'h00),
      .data_i(in_table ? table_byte : control), .last_i(!in_table || table_last),
      .idle_o(bus_idle), .acked_o(acked), .byte_o(byte_done), .data_o(received),
      .done_o(attempt_done), .refused_o(refused), .stuck_o(stuck),
      .scl_i(scl_i), .sda_i(sda_i), .scl_oe(scl_oe), .sda_oe(sda_oe));

  always @(posedge clk_i) begin
    if (cmd_ready_o) begin
      op_q <= cmd_op_i;
      a0_q <= cmd_a0_i;
      answered_q <= 1'b0;
      differs_q <= 1'b0;
    end
    if (acked) answered_q <= 1'b1;
    if (byte_done) begin
      chip_busy_q <= (received & (WR2NVM | RESET)) != 8'h00;
      if (in_table && (received & table_mask) != table_byte) differs_q <= 1'b1;
    end

    if (cmd_ready_o || (attempt_done && !failed)) patience_q <= PATIENCE[WIDTH-1:0];
    else if (!out_of_patience) patience_q <= patience_q - 1'b1;
  end

  task finish(input [2:0] status);
    begin
      step_q <= IDLE;
      done_o <= 1'b1;
      status_o <= status;
      nwr_o <= 1'b1;
    end
  endtask

  always @(posedge clk_i) begin
    done_o <= 1'b0;
    if (rst_i) begin
      step_q <= IDLE;
      status_o <= OK;
      nwr_o <= 1'b1;
    end else if (taken) begin
      if (needs_bus) step_q <= POLL_BEFORE;
      else finish(sets || cmd_op_i == CLEAR ? OK : BAD_COMMAND);
    end else if (stuck) finish(STUCK_BUS);
    else if (attempt_done && failed) begin
      if (out_of_patience) finish(answered_q ? TIMEOUT : NO_CHIP);
    end else if (in_table) begin
      if (bus_idle && table_end) begin
        if (op_q == WRITE) step_q <= COMMIT;
        else finish(differs_q ? MISMATCH : OK);
      end
    end else if (attempt_done) begin
      if (step_q == POLL_BEFORE) begin
        step_q <= op_q == WRITE ? DISABLE : op_q == VERIFY ? TABLE : COMMIT;
        nwr_o  <= op_q != STORE;
      end else if (step_q == DISABLE) step_q <= TABLE;
      else if (step_q == COMMIT && op_q != WRITE) step_q <= POLL_AFTER;
      else finish(OK);
    end
  end
endmodule
