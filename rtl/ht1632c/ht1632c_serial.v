// The HT1632C's serial interface: turns clock edges into commands and RAM accesses.
module ht1632c_serial (
    input  wire       clk_i,
    input  wire       abort_i,          // ends the transfer, after this clock's last bit
    input  wire       cs_fall_i,        // opens a transfer
    input  wire       wr_rise_i,        // takes data_i
    input  wire       wr_fall_i,        // hands DATA back in a read-modify-write
    input  wire       rd_fall_i,        // puts out the next bit
    input  wire       data_i,           // DATA just before the edge
    input  wire       com16_i,          // the RAM has 96 nibbles, not 64
    input  wire [3:0] read_nibble_i,    // the RAM at address_o
    output reg  [6:0] address_o,        // of the nibble being read or written
    output wire       write_o,          // store write_nibble_o
    output wire [3:0] write_nibble_o,
    output wire       command_valid_o,  // obey command_o
    output wire [7:0] command_o,        // without its ninth bit, which never matters
    output reg        driving_o,        // DATA carries read_bit_o
    output reg        read_bit_o
);
  // The field that is on the bus. IGNORE also serves between transfers.
  localparam [2:0] IGNORE = 0, ID = 1, COMMAND = 2, READ_ADDRESS = 3, WRITE_ADDRESS = 4;
  localparam [2:0] READ = 5, WRITE = 6;

  reg [2:0] field_q;
  reg [3:0] bits_in_q;  // of this field so far
  reg [1:0] bits_out_q;  // of this nibble so far
  reg [7:0] shift_q;  // the newest bit is bit 0

  wire in_address = field_q == READ_ADDRESS || field_q == WRITE_ADDRESS;
  wire id_done = wr_rise_i && field_q == ID && bits_in_q == 4'd2;
  wire address_done = wr_rise_i && in_address && bits_in_q == 4'd6;
  wire read = rd_fall_i && (field_q == READ || field_q == WRITE);
  wire read_done = rd_fall_i && field_q == READ && bits_out_q == 2'd3;
  wire [2:0] id = {shift_q[1:0], data_i};
  wire [6:0] last_address = com16_i ? 7'h5F : 7'h3F;

  assign write_o = wr_rise_i && field_q == WRITE && bits_in_q == 4'd3;
  assign write_nibble_o = {data_i, shift_q[0], shift_q[1], shift_q[2]};  // D0 came first
  assign command_valid_o = wr_rise_i && field_q == COMMAND && bits_in_q == 4'd8;
  assign command_o = shift_q;

  always @(posedge clk_i)
    if (abort_i) field_q <= IGNORE;
    else if (cs_fall_i) field_q <= ID;
    else if (address_done) field_q <= field_q == READ_ADDRESS ? READ : WRITE;
    else if (id_done)
      case (id)
        3'b100:  field_q <= COMMAND;
        3'b101:  field_q <= WRITE_ADDRESS;
        3'b110:  field_q <= READ_ADDRESS;
        default: field_q <= IGNORE;
      endcase

  always @(posedge clk_i) begin
    if (cs_fall_i || id_done || address_done || write_o || command_valid_o) bits_in_q <= 4'd0;
    else if (wr_rise_i) bits_in_q <= bits_in_q + 4'd1;

    if (wr_rise_i) shift_q <= {shift_q[6:0], data_i};

    if (address_done) address_o <= {shift_q[5:0], data_i};
    else if (write_o || read_done) address_o <= address_o == last_address ? 7'd0 : address_o + 7'd1;
  end

  always @(posedge clk_i)
    if (abort_i) bits_out_q <= 2'd0;
    else if (read) begin
      read_bit_o <= read_nibble_i[bits_out_q];
      bits_out_q <= bits_out_q + 2'd1;
    end

  // A bit outlasts RD's rise, because the datasheet has the host take it while RD is high.
  always @(posedge clk_i)
    if (abort_i || (wr_fall_i && field_q == WRITE)) driving_o <= 1'b0;
    else if (read) driving_o <= 1'b1;
endmodule
