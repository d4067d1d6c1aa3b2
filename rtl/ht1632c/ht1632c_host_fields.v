// Breaks the words of ht1632c_host into the bits of an HT1632C transfer. It asks for each step
// while the one before is still on the pins, so words follow each other without a gap.
module ht1632c_host_fields #(
    parameter CHIPS = 1
) (
    input  wire             clk_i,
    input  wire             rst_i,         // synchronous
    // Words and answers, as in ht1632c_host.
    input  wire             valid_i,
    output wire             ready_o,
    input  wire [      1:0] op_i,
    input  wire [CHIPS-1:0] chips_i,
    input  wire [      6:0] addr_i,
    input  wire [      7:0] data_i,
    input  wire             last_i,
    output reg              rsp_valid_o,
    output reg  [      3:0] rsp_data_o,
    output wire             busy_o,
    // Steps, as in ht1632c_host_pins.
    output wire             select_o,
    output reg  [CHIPS-1:0] chips_o,
    output wire             write_o,
    output wire             write_bit_o,
    output wire             read_o,
    output wire             deselect_o,
    input  wire             taken_i,
    input  wire             read_valid_i,
    input  wire             read_bit_i
);
  localparam [1:0] OP_COMMAND = 0, OP_WRITE = 1, OP_READ = 2, OP_MODIFY = 3;
  localparam [2:0] IDLE = 0, SELECT = 1, HEADER = 2, COMMAND = 3, READ = 4, WRITE = 5;
  localparam [2:0] NEXT_WORD = 6, DESELECT = 7;

  reg [2:0] field_q;
  reg [3:0] bit_q;  // steps of this field taken so far
  reg [1:0] op_q;
  reg [6:0] addr_q;
  reg [7:0] data_q;
  reg last_q;

  wire [2:0] word_start = op_q == OP_COMMAND ? COMMAND : op_q == OP_WRITE ? WRITE : READ;
  wire [2:0] word_end = last_q ? DESELECT : NEXT_WORD;

  reg [3:0] last_bit;
  reg [2:0] next_field;

  always @*
    case (field_q)
      IDLE:      {last_bit, next_field} = {4'd0, SELECT};
      SELECT:    {last_bit, next_field} = {4'd0, HEADER};
      HEADER:    {last_bit, next_field} = {op_q == OP_COMMAND ? 4'd2 : 4'd9, word_start};
      COMMAND:   {last_bit, next_field} = {4'd8, word_end};
      READ:      {last_bit, next_field} = {4'd3, op_q == OP_MODIFY ? WRITE : word_end};
      WRITE:     {last_bit, next_field} = {4'd3, word_end};
      NEXT_WORD: {last_bit, next_field} = {4'd0, word_start};
      DESELECT:  {last_bit, next_field} = {4'd0, IDLE};
    endcase

  // IDs, addresses and commands go out from the top bit down, and nibbles from D0 up.
  wire [9:0] header = {1'b1, op_q == OP_READ, op_q[0], addr_q};
  wire [9:0] msb_first = field_q == HEADER ? header : {data_q, 2'b00};
  wire [3:0] kept = op_q == OP_MODIFY ? rsp_data_o & data_q[7:4] : 4'd0;
  wire [3:0] nibble = kept ^ data_q[3:0];

  assign ready_o = field_q == IDLE || field_q == NEXT_WORD;
  assign busy_o = field_q != IDLE;
  assign select_o = field_q == SELECT;
  assign write_o = field_q == HEADER || field_q == COMMAND || field_q == WRITE;
  assign write_bit_o = field_q == WRITE ? nibble[bit_q[1:0]] : msb_first[4'd9-bit_q];
  assign read_o = field_q == READ;
  assign deselect_o = field_q == DESELECT;

  always @(posedge clk_i)
    if (rst_i) {field_q, bit_q} <= {IDLE, 4'd0};
    else if (ready_o ? valid_i : taken_i) begin
      if (bit_q == last_bit) {field_q, bit_q} <= {next_field, 4'd0};
      else bit_q <= bit_q + 4'd1;
    end

  always @(posedge clk_i) begin
    if (ready_o) {data_q, last_q} <= {data_i, last_i};
    if (!busy_o) begin
      {op_q, addr_q} <= {op_i, addr_i};
      // Two chips must never answer at once, so a read keeps only the lowest.
      chips_o <= op_i[1] ? chips_i & -chips_i : chips_i;
    end
  end

  // A bit arrives after its step was taken, so bit_q is back at 0 for the fourth.
  always @(posedge clk_i)
    if (rst_i) {rsp_valid_o, rsp_data_o} <= 5'd0;
    else begin
      rsp_valid_o <= read_valid_i && bit_q == 4'd0;
      if (read_valid_i) rsp_data_o <= {read_bit_i, rsp_data_o[3:1]};
    end
endmodule
