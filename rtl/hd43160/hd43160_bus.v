// The HD43160AH's processor bus and busy flag. A write starts as E rises, unless the chip is
// busy, and is carried out as E falls.
module hd43160_bus (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       decade_i,    // every tenth oscillator clock
    input  wire       exact_i,     // it lies on this clock, not before it
    input  wire       e_i,         // the pins, synchronised
    input  wire       rs0_i,
    input  wire       rw_i,
    input  wire       selected_i,
    input  wire [7:0] db_i,
    output reg        db7_o,       // the busy flag
    output reg        db7_oe,
    output wire       put_o,       // data_o is a character to store
    output wire       instruct_o,  // data_o is an instruction to carry out
    output reg  [7:0] data_o,
    input  wire       clear_i      // that instruction is a clear
);
  // Busy ends at the 2nd decade after E rises (10 to 20 clocks), or at the 41st (400 to 410); one
  // at the very time of the rise counts. A clear shows only as E falls, so all take the long count.
  localparam [5:0] CLEAR_DECADES = 6'd41;
  localparam [5:0] SHORT_END = CLEAR_DECADES - 6'd2;

  reg e_q, rs0_q, writing_q;  // with data_o, the pins one clock ago
  reg open_q;  // E is high, and rose for a write that was accepted
  reg clearing_q;
  reg [5:0] decades_q;

  // The oscillator acts before the pins, so a write is accepted on the clock that ends busy.
  wire [5:0] decades = decade_i && decades_q != 6'd0 ? decades_q - 6'd1 : decades_q;
  wire clearing = clearing_q || clear_i;
  wire busy = decades > SHORT_END || (clearing && decades != 6'd0);

  wire start = e_i && !e_q && writing_q && !busy;
  wire finish = open_q && !e_i && writing_q;
  wire reading = e_i && selected_i && rw_i;

  assign put_o = finish && rs0_q;
  assign instruct_o = finish && !rs0_q;

  always @(posedge clk_i) begin
    rs0_q      <= rs0_i;
    writing_q  <= selected_i && !rw_i;
    data_o     <= db_i;
    clearing_q <= clearing && !start;
    if (rst_i) begin
      e_q       <= 1'b1;  // E high at power-on is not an edge
      open_q    <= 1'b0;
      decades_q <= 6'd0;
      db7_o     <= 1'b0;
      db7_oe    <= 1'b0;
    end else begin
      e_q       <= e_i;
      open_q    <= start || (open_q && e_i);
      decades_q <= !start ? decades : decade_i && exact_i ? CLEAR_DECADES - 6'd1 : CLEAR_DECADES;
      db7_o     <= reading && (busy || start);
      db7_oe    <= reading;
    end
  end
endmodule
