// The host's copy of the values for a G1632, and a cursor that walks it in the chip's bytes.
// Slot 0 is VCOM, slots 1 to 7 are bank A's pairs of channels and slots 8 to 14 are bank B's.
module g1632_table (
    input  wire        clk_i,
    input  wire        clear_i,   // empty every slot
    input  wire        set_i,     // fill one
    input  wire [ 3:0] slot_i,    // this one, 0 to 14
    input  wire [19:0] value_i,   // with this value
    output wire        empty_o,   // no slot is filled
    input  wire        rewind_i,  // cursor to slot 0
    input  wire        seek_i,    // cursor to its slot's first byte, and on if the slot is empty
    input  wire        next_i,    // cursor to the next byte
    output wire        filled_o,  // the cursor's slot is filled
    output wire        end_o,     // the cursor is past the last slot
    output wire [ 7:0] index_o,   // the chip's index of the slot's first byte
    output reg  [ 7:0] byte_o,    // the byte at the cursor
    output reg  [ 7:0] mask_o,    // the bits of it that the chip keeps
    output wire        last_o     // no filled byte follows it in the same burst
);
  localparam [3:0] VCOM = 4'd0, LAST_OF_A = 4'd7, END = 4'd15;
  localparam [7:0] VCOM_INDEX = 8'h01, BANK_A = 8'h02, BANK_B = 8'h25;

  reg [19:0] values_q[0:14];
  reg [14:0] filled_q;
  reg [3:0] slot_q;
  reg [1:0] part_q;  // which of a pair's three bytes

  wire [19:0] value = values_q[slot_q];
  wire [15:0] filled = {1'b0, filled_q};
  wire [3:0] next_slot = slot_q + 4'd1;
  wire slot_ends = slot_q == VCOM || part_q == 2'd2;
  // Where slot 0 would lie if it were a pair of the cursor's bank.
  wire [7:0] origin = slot_q > LAST_OF_A ? BANK_B - 8'd3 * 8'd8 : BANK_A - 8'd3;

  assign empty_o = filled_q == 15'd0;
  assign filled_o = filled[slot_q];
  assign end_o = slot_q == END;
  assign index_o = slot_q == VCOM ? VCOM_INDEX : origin + 8'd3 * {4'd0, slot_q};
  assign last_o = slot_ends && (slot_q == VCOM || slot_q == LAST_OF_A || !filled[next_slot]);

  always @*
    if (slot_q == VCOM) {mask_o, byte_o} = {8'hFE, value[6:0], 1'b0};
    else if (part_q == 2'd0) {mask_o, byte_o} = {8'h3F, 2'b00, value[19:14]};
    else if (part_q == 2'd1) {mask_o, byte_o} = {8'hF3, value[13:10], 2'b00, value[9:8]};
    else {mask_o, byte_o} = {8'hFF, value[7:0]};

  always @(posedge clk_i) begin
    if (set_i) values_q[slot_i] <= value_i;

    if (clear_i) filled_q <= 15'd0;
    else if (set_i) filled_q <= filled_q | 15'd1 << slot_i;

    if (rewind_i) slot_q <= VCOM;
    else if ((seek_i && !filled_o) || (next_i && slot_ends)) slot_q <= next_slot;

    if (seek_i) part_q <= 2'd0;
    else if (next_i) part_q <= slot_ends ? 2'd0 : part_q + 2'd1;
  end
endmodule
