// The HD43160AH's scan timing. A row is 80 slots of five oscillator clocks, or 40 slots with two
// lines, last column first. A character is fetched onto X and Y one slot before its dots go out.
// The datasheet's timing figure was not available: this fits its 60 Hz and the HD44100's limits.
module hd43160_scan (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       osc_edge_i,    // either edge; the first after reset starts a frame
    input  wire [6:0] columns_i,     // characters in one line
    input  wire       two_lines_i,
    input  wire       tall_i,        // 12 rows a line, not 8
    output wire       shift_o,       // CL2 rises at this clock
    output wire       fetch_o,       // and a slot starts
    output wire       decade_o,      // every second fetch
    output reg  [6:0] index_o,       // the character to fetch next
    output wire       used_o,        // it lies within the line
    output wire       cursor_row_o,  // it is on the line's last row
    output reg        cl1_o,         // the chip's pins
    output reg        cl2_o,
    output reg        flm_o,
    output reg        m_o,
    output reg  [3:0] y_o,
    output reg        phi_a_o
);
  localparam [2:0] LAST_DOT = 3'd4;

  reg [2:0] dot_q;

  // The place of the next fetch. Slot 1 is fetched as the dots of slot 0 start.
  reg [6:0] slot_q;
  reg [3:0] row_q;
  reg lower_q;

  wire [6:0] column = (two_lines_i ? 7'd39 : 7'd79) - slot_q;
  wire last_dot = dot_q == LAST_DOT;
  wire row_starts = slot_q == 7'd1;
  wire row_halves = slot_q == (two_lines_i ? 7'd21 : 7'd41);

  assign shift_o = osc_edge_i && !cl2_o;
  assign fetch_o = shift_o && last_dot;
  assign decade_o = fetch_o && slot_q[0];
  assign used_o = column < columns_i;
  assign cursor_row_o = row_q == (tall_i ? 4'd11 : 4'd7);

  // A register of its own, so that it can be a block RAM's address.
  always @(posedge clk_i) index_o <= lower_q ? column + columns_i : column;

  always @(posedge clk_i)
    if (rst_i) begin
      dot_q <= LAST_DOT;
      slot_q <= 7'd1;
      row_q <= 4'd0;
      lower_q <= 1'b0;
      {cl1_o, cl2_o, flm_o, m_o, y_o, phi_a_o} <= 9'd0;
    end else if (osc_edge_i) begin
      cl2_o <= !cl2_o;
      cl1_o <= cl2_o && last_dot && row_starts;
      if (shift_o) begin
        dot_q   <= last_dot ? 3'd0 : dot_q + 3'd1;
        phi_a_o <= dot_q == 3'd0;
      end
      if (fetch_o) begin
        y_o <= row_q;
        if (row_starts) flm_o <= row_q == 4'd0 && !lower_q;
        if (row_starts || row_halves) m_o <= row_starts;
        if (column != 7'd0) slot_q <= slot_q + 7'd1;
        else begin
          slot_q <= 7'd0;
          row_q  <= cursor_row_o ? 4'd0 : row_q + 4'd1;
          if (cursor_row_o) lower_q <= two_lines_i && !lower_q;
        end
      end
    end
endmodule
