// Turns a digit code and its annunciators into the nine segments on the digit's three lines.
module max723x_digit_decoder (
    input  wire [1:0] variant_i,       // 0 A, 1 B, 2 C
    input  wire       swap_i,          // AN1 and AN2 change lines on A and B
    input  wire [3:0] code_i,          // BD3..0
    input  wire [1:0] annunciators_i,  // {AN2, AN1}
    output wire [8:0] segments_o       // bit 3 * line + common; lines X, Y, Z
);
  wire hexadecimal = variant_i == 2'd0;
  wire variant_c = variant_i[1];
  wire swapped = swap_i && !variant_c;
  wire an1 = annunciators_i[swapped];
  wire an2 = annunciators_i[!swapped];
  wire a, b, c, d, e, f, g;

  // Segments a to g, from the left.
  function [6:0] glyph(input [3:0] code, input hex);
    case (code)
      4'h0: glyph = 7'b1111110;
      4'h1: glyph = 7'b0110000;
      4'h2: glyph = 7'b1101101;
      4'h3: glyph = 7'b1111001;
      4'h4: glyph = 7'b0110011;
      4'h5: glyph = 7'b1011011;
      4'h6: glyph = 7'b1011111;
      4'h7: glyph = 7'b1110000;
      4'h8: glyph = 7'b1111111;
      4'h9: glyph = 7'b1111011;
      4'hA: glyph = hex ? 7'b1110111 : 7'b0000001;  // A or -
      4'hB: glyph = hex ? 7'b0011111 : 7'b1001111;  // b or E
      4'hC: glyph = hex ? 7'b1001110 : 7'b0110111;  // C or H
      4'hD: glyph = hex ? 7'b0111101 : 7'b0001110;  // d or L
      4'hE: glyph = hex ? 7'b1001111 : 7'b1100111;  // E or P
      4'hF: glyph = hex ? 7'b1000111 : 7'b0000000;  // F or blank
    endcase
  endfunction

  assign {a, b, c, d, e, f, g} = glyph(code_i, hexadecimal);

  // Each line reads {COM3, COM2, COM1}.
  assign segments_o[2:0] = variant_c ? {e, f, an2} : {an2, e, f};
  assign segments_o[5:3] = {d, g, a};
  assign segments_o[8:6] = {an1, c, b};
endmodule
