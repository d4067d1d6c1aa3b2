// The HD43160AH's character generator. It holds a character on X for one slot, while either ROM
// looks it up, and shifts its dots out in the next, right dot first.
module hd43160_dots (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       tall_i,          // the straps
    input  wire       wide_cursor_i,
    input  wire       external_rom_i,
    input  wire       shift_i,         // the next dot is due
    input  wire       fetch_i,         // the next character is due, with these three:
    input  wire [7:0] code_i,
    input  wire       used_i,          // 0: shift zeros
    input  wire       cursor_i,        // add the cursor to this row of it
    input  wire [3:0] y_i,             // the row that goes with x_o
    input  wire [4:0] o_i,             // the external ROM's answer; bit 0 is the left dot
    output reg  [7:0] x_o,             // the chip's pins
    output wire       d_o
);
  // Bit 4 is the left dot in all of these.
  wire [4:0] internal;
  reg  [4:0] external_q;  // one clock old: the oscillator acts before the pins change
  reg  [4:0] shifter_q;
  wire [4:0] glyph = external_rom_i ? external_q : internal;
  wire [4:0] cursor = wide_cursor_i ? 5'b11111 : 5'b00100;

  reg used_q, cursor_q;

  hd43160_font_rom font (
      .clk_i (clk_i),
      .code_i(x_o),
      .row_i (y_i),
      .tall_i(tall_i),
      .dots_o(internal)
  );

  assign d_o = shifter_q[0];

  wire [4:0] external = {o_i[0], o_i[1], o_i[2], o_i[3], o_i[4]};

  always @(posedge clk_i) begin
    external_q <= external;
    if (fetch_i) cursor_q <= cursor_i;
    if (rst_i) begin
      x_o          <= 8'd0;
      used_q       <= 1'b0;
      shifter_q[0] <= 1'b0;
    end else if (fetch_i) begin
      x_o       <= code_i;
      used_q    <= used_i;
      shifter_q <= !used_q ? 5'd0 : cursor_q ? glyph | cursor : glyph;
    end else if (shift_i) shifter_q[3:0] <= shifter_q[4:1];
  end
endmodule
