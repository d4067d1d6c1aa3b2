// One attempt at a G1632 register read or write, of any length, from START to STOP.
// A byte that the chip does not acknowledge cuts it short.
module g1632_transfer #(
    parameter CLK_HZ     = 20_000_000,
    parameter T_STUCK_US = 1000
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       valid_i,    // begin, if idle_o
    input  wire       a0_i,       // the address's lowest bit
    input  wire       read_i,     // read rather than write
    input  wire [7:0] index_i,    // the first register
    input  wire [7:0] data_i,     // the next byte to write
    input  wire       last_i,     // the next byte is the last
    output wire       idle_o,     // no transfer is running
    output wire       acked_o,    // the chip acknowledged its address
    output wire       byte_o,     // a data byte was written or read
    output wire [7:0] data_o,     // the byte read, valid with byte_o
    output wire       done_o,     // the STOP is over and the bus is free
    output reg        refused_o,  // with done_o: the chip left a byte unacknowledged
    output wire       stuck_o,    // ends the transfer in place of done_o
    input  wire       scl_i,      // as on the wire
    input  wire       sda_i,      // as on the wire
    output wire       scl_oe,     // pulls SCL low
    output wire       sda_oe      // pulls SDA low
);
  localparam [5:0] ADDRESS_TOP = 6'b111010;  // 0x74 and 0x75
  // In the order of a read. A write goes from INDEX to DATA.
  localparam [2:0] IDLE = 3'd0, START = 3'd1, WRITE_ADDRESS = 3'd2, INDEX = 3'd3;
  localparam [2:0] RESTART = 3'd4, READ_ADDRESS = 3'd5, DATA = 3'd6, STOP = 3'd7;

  reg [2:0] phase_q;

  wire step_done, nack;
  wire addressing = phase_q == WRITE_ADDRESS || phase_q == READ_ADDRESS;
  wire receiving = phase_q == DATA && read_i;
  wire sending = addressing || phase_q == INDEX || (phase_q == DATA && !read_i);
  wire refused = sending && nack;
  wire [7:0] to_send = addressing ? {ADDRESS_TOP, a0_i, phase_q == READ_ADDRESS} :
                       phase_q == INDEX ? index_i : data_i;

  assign idle_o  = phase_q == IDLE;
  assign acked_o = step_done && addressing && !nack;
  assign byte_o  = step_done && phase_q == DATA && !refused;
  assign done_o  = step_done && phase_q == STOP;

  g1632_master #(.CLK_HZ(CLK_HZ), .T_STUCK_US(T_STUCK_US)) u_master (
      .clk_i(clk_i), .rst_i(rst_i), .valid_i(!idle_o), .start_i(phase_q == START),
      .restart_i(phase_q == RESTART), .stop_i(phase_q == STOP), .receive_i(receiving),
      .bits_i(receiving ? {8'hFF, last_i} : {to_send, 1'b1}), .bits_o({data_o, nack}),
      .done_o(step_done), .stuck_o(stuck_o),
      .scl_i(scl_i), .sda_i(sda_i), .scl_oe(scl_oe), .sda_oe(sda_oe));

  always @(posedge clk_i)
    if (rst_i || stuck_o) phase_q <= IDLE;
    else if (idle_o && valid_i) phase_q <= START;
    else if (step_done) begin
      refused_o <= refused;
      if (refused) phase_q <= STOP;
      else if (phase_q == INDEX && !read_i) phase_q <= DATA;
      else if (phase_q != DATA || last_i) phase_q <= phase_q + 3'd1;
    end
endmodule
