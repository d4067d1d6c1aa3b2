// The HD43160AH's character RAM and cursor, and the instructions that act on them.
// Characters are indexed from the left of the upper line to the right of the lower.
module hd43160_text (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [6:0] characters_i,  // in all
    input  wire [6:0] columns_i,     // in one line
    input  wire       two_lines_i,
    input  wire       put_i,         // store data_i at the cursor
    input  wire       instruct_i,    // carry out data_i
    input  wire [7:0] data_i,
    output wire       clear_o,       // a clear is being carried out
    input  wire [6:0] index_i,       // the character to look up
    input  wire       used_i,        // 0: there is none, so show a space
    output wire [7:0] code_o,        // its code
    output wire       at_cursor_o    // the cursor is on, and at index_i
);
  localparam [7:0] CLEAR = 8'h01, RETURN = 8'h02, CURSOR_ON = 8'h04, CURSOR_OFF = 8'h05;
  localparam [7:0] SPACE = 8'h20;

  reg [7:0] codes_q[0:79];
  reg [79:0] written_q;  // lets a clear take one clock, yet the codes sit in block RAM
  reg [6:0] cursor_q;
  reg cursor_on_q;

  wire lower = two_lines_i && data_i[6];
  wire [6:0] column = {data_i[6] && !two_lines_i, data_i[5:0]};
  wire [6:0] following = cursor_q + 7'd1;

  assign clear_o = instruct_i && data_i == CLEAR;
  assign code_o = used_i && written_q[index_i] ? codes_q[index_i] : SPACE;
  assign at_cursor_o = cursor_on_q && cursor_q == index_i;

  always @(posedge clk_i) begin
    if (put_i) codes_q[cursor_q] <= data_i;

    if (rst_i || clear_o) begin
      written_q <= 80'd0;
      cursor_q  <= 7'd0;
    end else if (put_i) begin
      written_q <= written_q | 80'd1 << cursor_q;
      cursor_q  <= following == characters_i ? 7'd0 : following;
    end else if (instruct_i) begin
      if (data_i == RETURN) cursor_q <= 7'd0;
      if (data_i[7] && column < columns_i) cursor_q <= lower ? column + columns_i : column;
    end

    if (rst_i || (instruct_i && data_i == CURSOR_OFF)) cursor_on_q <= 1'b0;
    else if (instruct_i && data_i == CURSOR_ON) cursor_on_q <= 1'b1;
  end
endmodule
