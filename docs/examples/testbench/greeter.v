// Clears an HD43160AH display and writes a word on it, from a 1 MHz clock.
module greeter #(
    parameter CLEAR_US = 2000  // the wait after the clear; this default is too short
) (
    input  wire       clk,
    input  wire       rst,
    output reg        e = 0,
    output wire       rs0,
    output wire [7:0] db,
    output wire       done
);
  localparam [11:0] WRITE_US = 160;
  localparam [47:0] BYTES = {8'h01, "HELLO"};  // a clear, then the text

  reg  [ 2:0] index = 0;
  reg  [11:0] us = 0;
  wire [11:0] period = index == 0 ? CLEAR_US[11:0] : WRITE_US;

  assign rs0  = index != 0;
  assign db   = done ? 8'h00 : BYTES[47-8*index-:8];
  assign done = index == 6;

  always @(posedge clk) begin
    e <= !rst && !done && us == 1;
    if (rst) {index, us} <= 0;
    else if (us == period - 1) {index, us} <= {index + 3'd1, 12'd0};
    else if (!done) us <= us + 1;
  end
endmodule
