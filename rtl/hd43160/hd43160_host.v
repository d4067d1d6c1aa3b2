// Writes characters and instructions to an HD43160AH whose CS0 to CS3 are tied high.
//
// Before each write it either polls the busy flag, or lets the last write's longest busy time
// pass, so R/W and db7_i need no wires if no command polls. When cmd_ready_o is high again, the
// command has been written, or timeout_o says that it was dropped.
module hd43160_host #(
    parameter CLK_HZ          = 12_000_000,
    parameter TIMEOUT_US      = 4000,        // a clear takes up to 3154 us
    parameter SLOWEST_5X7_HZ  = 130_000,     // the oscillator that fixed waits allow for
    parameter SLOWEST_5X11_HZ = 200_000      // the same while fnts_i is high
) (
    input  wire       clk_i,
    input  wire       rst_i,        // cuts short a pulse of E that is under way
    input  wire       fnts_i,       // the chip's font strap, 1: 5x11
    // Commands
    input  wire       cmd_valid_i,
    output wire       cmd_ready_o,
    input  wire       cmd_rs0_i,    // 1: character, 0: instruction
    input  wire [7:0] cmd_data_i,   // sent as it is
    input  wire       cmd_poll_i,   // 1: poll the busy flag first, 0: wait
    output reg        timeout_o,    // the chip stayed busy; high until the next command
    // The chip's pins
    output wire       e_o,          // strobe
    output reg        rs0_o,        // register select
    output wire       rw_o,         // 1: read
    output reg  [7:0] db_o,         // write data
    output wire [7:0] db_oe,        // all bits alike
    input  wire       db7_i         // the busy flag; pull it up, so that no chip is a time-out
);
  generate
    if (CLK_HZ < 1_000_000) begin : g_bad_clock
      CLK_HZ_must_be_at_least_1_MHz stop ();
    end
    if (TIMEOUT_US < 1 || TIMEOUT_US > 1_000_000) begin : g_bad_timeout
      TIMEOUT_US_must_be_from_1_to_1000000 stop ();
    end
    if (SLOWEST_5X7_HZ < 130_000 || SLOWEST_5X7_HZ > 250_000) begin : g_bad_5x7
      SLOWEST_5X7_HZ_must_be_from_130_to_250_kHz stop ();
    end
    if (SLOWEST_5X11_HZ < 200_000 || SLOWEST_5X11_HZ > 375_000) begin : g_bad_5x11
      SLOWEST_5X11_HZ_must_be_from_200_to_375_kHz stop ();
    end
  endgenerate

  // The fewest clocks that last longer than count / per_second seconds.
  function [63:0] clocks(input integer count, input integer per_second);
    clocks = 64'd1 * count * CLK_HZ / (64'd1 * per_second) + 64'd1;
  endfunction

  function [63:0] larger(input [63:0] a, input [63:0] b);
    larger = a > b ? a : b;
  endfunction

  localparam NS = 1_000_000_000, US = 1_000_000;

  localparam SETUP = clocks(140, NS);
  // The flag is valid 300 ns after E rises; allow 50 ns for the board, and the synchroniser.
  localparam HIGH = larger(clocks(450, NS), clocks(350, NS) + 2);
  // With SETUP, a rest of 310 ns keeps E low for 450 ns. It also lets the chip release DB7.
  localparam CYCLE = larger(clocks(1000, NS), SETUP + HIGH + clocks(310, NS) + 1);
  localparam LOW = CYCLE - SETUP - HIGH - 1;

  localparam RETRIES = (clocks(TIMEOUT_US, US) - 1) / CYCLE + 1;

  localparam SHORT_5X7 = clocks(20, SLOWEST_5X7_HZ), CLEAR_5X7 = clocks(410, SLOWEST_5X7_HZ);
  localparam SHORT_5X11 = clocks(20, SLOWEST_5X11_HZ), CLEAR_5X11 = clocks(410, SLOWEST_5X11_HZ);
  localparam TOP = $clog2(larger(RETRIES, larger(CLEAR_5X7, CLEAR_5X11)) + 1) - 1;

  localparam [7:0] CLEAR = 8'h01;

  reg pending_q;  // a command is waiting to be written
  reg poll_q;  // and the chip has yet to show ready
  reg [TOP:0] left_q;  // clocks until even the slowest chip is ready or, with poll_q, retries

  wire [TOP:0] short_wait = fnts_i ? SHORT_5X11[TOP:0] : SHORT_5X7[TOP:0];
  wire [TOP:0] clear_wait = fnts_i ? CLEAR_5X11[TOP:0] : CLEAR_5X7[TOP:0];
  wire spent = left_q == 0;
  wire busy, idle, falling, driving;

  assign cmd_ready_o = idle && !pending_q;
  assign db_oe = {8{driving}};

  gb_sync sync (
      .clk_i  (clk_i),
      .async_i(db7_i),
      .sync_o (busy)
  );

  hd43160_strobe #(
      .SETUP(SETUP),
      .HIGH (HIGH),
      .LOW  (LOW)
  ) strobe (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .start_i  (pending_q && (poll_q || spent)),
      .read_i   (poll_q),
      .idle_o   (idle),
      .falling_o(falling),
      .e_o      (e_o),
      .rw_o     (rw_o),
      .driving_o(driving)
  );

  always @(posedge clk_i)
    if (rst_i) begin
      pending_q <= 1'b0;
      poll_q    <= 1'b0;
      timeout_o <= 1'b0;
      rs0_o     <= 1'b0;
      db_o      <= 8'd0;
      left_q    <= clear_wait;  // the chip was not reset, and may be in a clear
    end else begin
      if (!spent && (!poll_q || falling)) left_q <= left_q - 1'b1;
      if (cmd_valid_i && cmd_ready_o) begin
        pending_q <= 1'b1;
        poll_q    <= cmd_poll_i;
        timeout_o <= 1'b0;
        rs0_o     <= cmd_rs0_i;
        db_o      <= cmd_data_i;
        if (cmd_poll_i) left_q <= RETRIES[TOP:0];
      end
      if (falling) begin
        if (!poll_q) begin
          pending_q <= 1'b0;
          left_q    <= !rs0_o && db_o == CLEAR ? clear_wait : short_wait;
        end else if (!busy) begin
          poll_q <= 1'b0;
          left_q <= 0;
        end else if (spent) begin
          pending_q <= 1'b0;
          poll_q    <= 1'b0;
          timeout_o <= 1'b1;
          left_q    <= clear_wait;  // the chip is still busy, perhaps with a clear
        end
      end
    end
endmodule
