// One A070VW04 register: a write waits in a pending copy until VSYNC falls.
module a070vw04_register #(
    parameter WIDTH    = 11,
    parameter POWER_ON = 0
) (
    input  wire             clk_i,
    input  wire             clear_i,  // both copies return to POWER_ON
    input  wire             write_i,  // data_i becomes pending
    input  wire [WIDTH-1:0] data_i,
    input  wire             latch_i,  // what is pending, this clock's write too, comes into force
    output reg  [WIDTH-1:0] value_o   // in force
);
  reg  [WIDTH-1:0] pending_q;
  wire [WIDTH-1:0] pending = write_i ? data_i : pending_q;

  always @(posedge clk_i)
    if (clear_i) begin
      pending_q <= POWER_ON[WIDTH-1:0];
      value_o   <= POWER_ON[WIDTH-1:0];
    end else begin
      pending_q <= pending;
      if (latch_i) value_o <= pending;
    end
endmodule
