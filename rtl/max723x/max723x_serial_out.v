// Shifts a word into a MAX7232 or MAX7234, waits for DATA ACCEPTED, and pulses WRITE.
// WRITE is also what resets the chip's bit counter, so it follows a reset and a time-out too.
module max723x_serial_out #(
    parameter BITS           = 10,
    parameter LOW_CLOCKS     = 7,   // data clock low, and data set-up
    parameter HIGH_CLOCKS    = 5,   // data clock high, and from its last rise to WRITE
    parameter WRITE_CLOCKS   = 6,   // WRITE low
    parameter RECOVER_CLOCKS = 48,  // from WRITE's rise to the data clock's
    parameter TIMEOUT_CLOCKS = 48   // for DATA ACCEPTED; no other wait is longer
) (
    input  wire            clk_i,
    input  wire            rst_i,        // synchronous
    input  wire            start_i,      // only with ready_o
    input  wire [BITS-1:0] word_i,       // taken with start_i; the lowest bit goes first
    output wire            ready_o,      // idle
    output wire            timed_out_o,  // one clock wide
    output reg             data_clk_o,   // pin
    output reg             din_o,        // pin
    output reg             write_n_o,    // pin
    input  wire            accepted_n_i  // pin
);
  localparam [2:0] POWER_UP = 0, WRITE = 1, RECOVER = 2, IDLE = 3, LOW = 4, HIGH = 5, HANDSHAKE = 6;

  // A state lasts one clock more than the count that it starts with.
  localparam LOW_LEFT = LOW_CLOCKS - 1;
  localparam HIGH_LEFT = HIGH_CLOCKS - 1;
  localparam WRITE_LEFT = WRITE_CLOCKS - 1;
  localparam TIMEOUT_LEFT = TIMEOUT_CLOCKS - 1;
  // One idle clock and the first bit's low time are part of the recovery.
  localparam RECOVER_LEFT = RECOVER_CLOCKS - LOW_CLOCKS - 2;
  localparam TOP = $clog2(TIMEOUT_CLOCKS) - 1;

  wire accepted_n;

  gb_sync pin_sync (
      .clk_i  (clk_i),
      .async_i(accepted_n_i),
      .sync_o (accepted_n)
  );

  reg [2:0] state_q;
  reg [TOP:0] left_q;
  reg [BITS-1:0] rest_q;  // the bits still to send, under a 1 that marks their end
  reg released_q;  // DATA ACCEPTED has been high during this word, so it is not stuck low

  wire due = left_q == 0;
  wire accepted = released_q && !accepted_n;

  assign ready_o     = state_q == IDLE;
  assign timed_out_o = state_q == HANDSHAKE && due && !accepted;

  always @(posedge clk_i) released_q <= !ready_o && (released_q || accepted_n);

  always @(posedge clk_i)
    if (rst_i) begin
      {state_q, left_q} <= {POWER_UP, RECOVER_LEFT[TOP:0]};
      {data_clk_o, din_o, write_n_o} <= 3'b001;
    end else begin
      left_q <= left_q - 1'b1;
      case (state_q)
        IDLE:
        if (start_i) begin
          {state_q, left_q} <= {LOW, LOW_LEFT[TOP:0]};
          {rest_q, din_o}   <= {1'b1, word_i};
        end
        LOW:
        if (due) begin
          {state_q, left_q} <= {HIGH, HIGH_LEFT[TOP:0]};
          data_clk_o <= 1'b1;
        end
        HIGH:
        if (due) begin
          data_clk_o <= 1'b0;
          if (rest_q[BITS-1:1] == 0) begin
            {state_q, left_q} <= {HANDSHAKE, TIMEOUT_LEFT[TOP:0]};
          end else begin
            {state_q, left_q} <= {LOW, LOW_LEFT[TOP:0]};
            {rest_q, din_o}   <= {1'b0, rest_q};
          end
        end
        WRITE:
        if (due) begin
          {state_q, left_q} <= {RECOVER, RECOVER_LEFT[TOP:0]};
          write_n_o <= 1'b1;
        end
        RECOVER: if (due) state_q <= IDLE;
        default:  // POWER_UP and HANDSHAKE
        if (due || (state_q == HANDSHAKE && accepted)) begin
          {state_q, left_q} <= {WRITE, WRITE_LEFT[TOP:0]};
          write_n_o <= 1'b0;
        end
      endcase
    end
endmodule
