// An I2C master at the G1632's timing, one step at a time: a START, a repeated START, nine bits
// or a STOP. The request is held until done_o or stuck_o. Every step ends with SCL released.
module g1632_master #(
    parameter CLK_HZ     = 20_000_000,
    parameter T_STUCK_US = 1000
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       valid_i,    // do a step: nine bits, unless one of the next three is set
    input  wire       start_i,    // a START on a free bus
    input  wire       restart_i,  // a repeated START
    input  wire       stop_i,     // a STOP
    input  wire       receive_i,  // the target sends the byte, and the master the acknowledge
    input  wire [8:0] bits_i,     // the byte and its acknowledge; 1 releases SDA
    output reg  [8:0] bits_o,     // the same as seen on the wire, valid with done_o
    output wire       done_o,     // the step is over
    output wire       stuck_o,    // the step failed, because something holds a line low
    input  wire       scl_i,      // as on the wire
    input  wire       sda_i,      // as on the wire
    output reg        scl_oe,     // pulls SCL low
    output reg        sda_oe      // pulls SDA low
);
  function [63:0] clocks(input [63:0] ns);
    clocks = (ns * CLK_HZ + 64'd999_999_999) / 64'd1_000_000_000;
  endfunction

  // Each time is in clocks less one, as the timer takes it. The hold bridges SCL's 300 ns fall.
  localparam [63:0] T_HOLD = clocks(300) - 64'd1;
  localparam [63:0] T_SETUP = clocks(1300) - clocks(300) - 64'd1;
  // SCL has been high for two clocks by the time that the synchroniser shows it.
  localparam [63:0] T_HIGH = clocks(2500) - clocks(1300) - 64'd3;
  localparam [63:0] T_BUF = clocks(4700) - 64'd1;
  localparam [63:0] T_STUCK = clocks(64'd1000 * T_STUCK_US) - 64'd1;
  localparam WIDTH = $clog2(T_STUCK + 64'd1);
  localparam BUF_WIDTH = $clog2(T_BUF + 64'd1);

  localparam [3:0] IDLE = 4'd0;
  localparam [3:0] AWAIT_FREE = 4'd1;  // both lines released, before a START or after a STOP
  localparam [3:0] START_HOLD = 4'd2;  // SDA low under a high SCL
  localparam [3:0] HOLD = 4'd3;  // SCL low, SDA as it was
  localparam [3:0] SETUP = 4'd4;  // SCL low, SDA at the new bit
  localparam [3:0] RISE = 4'd5;  // SCL released, but not seen high yet
  localparam [3:0] HIGH = 4'd6;
  localparam [3:0] DONE = 4'd7;
  localparam [3:0] STUCK = 4'd8;

  wire scl, sda;

  gb_sync #(.WIDTH(2)) u_sync (.clk_i(clk_i), .async_i({scl_i, sda_i}), .sync_o({scl, sda}));

  reg [3:0] state_q;
  reg [3:0] pulses_q;  // of SCL in this step
  reg [WIDTH-1:0] timer_q;
  reg [BUF_WIDTH-1:0] quiet_q;  // clocks for which both lines have been high, up to T_BUF

  wire due = timer_q == {WIDTH{1'b0}};
  wire quiet = quiet_q == T_BUF[BUF_WIDTH-1:0];
  wire ninth = pulses_q == 4'd9;
  wire condition = start_i || restart_i || stop_i;
  // SDA is low although it is the master's turn and the master has released it.
  wire overdriven = !sda && !sda_oe && (restart_i || ninth == receive_i);

  assign done_o  = state_q == DONE;
  assign stuck_o = state_q == STUCK;

  task enter(input [3:0] state, input [WIDTH-1:0] clocks_less_one);
    begin
      state_q <= state;
      timer_q <= clocks_less_one;
    end
  endtask

  task lower_scl;
    begin
      scl_oe   <= 1'b1;
      pulses_q <= pulses_q + 4'd1;
      enter(HOLD, T_HOLD[WIDTH-1:0]);
    end
  endtask

  task make_start;
    begin
      sda_oe <= 1'b1;
      enter(START_HOLD, T_SETUP[WIDTH-1:0]);
    end
  endtask

  task release_bus;
    begin
      sda_oe <= 1'b0;
      enter(AWAIT_FREE, T_STUCK[WIDTH-1:0]);
    end
  endtask

  always @(posedge clk_i)
    if (rst_i || !scl || !sda) quiet_q <= {BUF_WIDTH{1'b0}};
    else if (!quiet) quiet_q <= quiet_q + 1'b1;

  always @(posedge clk_i) begin
    timer_q <= timer_q - 1'b1;
    if (rst_i) begin
      state_q  <= IDLE;
      pulses_q <= 4'd0;
      scl_oe   <= 1'b0;
      sda_oe   <= 1'b0;
    end else
      case (state_q)
        IDLE:
        if (valid_i) begin
          bits_o <= bits_i;
          if (start_i) release_bus;
          else lower_scl;
        end
        // A target that was left in mid-byte may be holding SDA. Up to nine pulses free it.
        AWAIT_FREE:
        if (quiet && stop_i) state_q <= DONE;
        else if (quiet) make_start;
        else if (due && pulses_q == 4'd0) lower_scl;
        else if (due) state_q <= STUCK;
        START_HOLD: if (due) state_q <= DONE;
        HOLD:
        if (due) begin
          sda_oe <= condition ? stop_i : !bits_o[8];
          enter(SETUP, T_SETUP[WIDTH-1:0]);
        end
        SETUP:
        if (due) begin
          scl_oe <= 1'b0;
          enter(RISE, T_STUCK[WIDTH-1:0]);
        end
        RISE:
        if (scl) enter(HIGH, T_HIGH[WIDTH-1:0]);
        else if (due) state_q <= STUCK;
        HIGH:
        if (due) begin
          bits_o <= {bits_o[7:0], sda};
          if (stop_i || (start_i && (sda || ninth))) release_bus;
          else if (overdriven && !start_i) state_q <= STUCK;
          else if (restart_i) make_start;
          else if (ninth) state_q <= DONE;
          else lower_scl;
        end
        default: begin  // DONE and STUCK
          state_q  <= IDLE;
          pulses_q <= 4'd0;
          if (stuck_o) sda_oe <= 1'b0;
        end
      endcase
  end
endmodule
