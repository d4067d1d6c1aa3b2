// Brings asynchronous levels into the clock domain, STAGES clocks late.
// It has no reset, so that a device can send its reset down the same path as its pins.
module gb_sync #(
    parameter WIDTH  = 1,
    parameter STAGES = 2
) (
    input  wire             clk_i,
    input  wire [WIDTH-1:0] async_i,
    output wire [WIDTH-1:0] sync_o
);
  generate
    if (STAGES < 2) begin : g_bad_stages
      STAGES_must_be_at_least_2 stop ();
    end
  endgenerate

  (* async_reg = "true" *) reg [WIDTH*STAGES-1:0] stages_q;

  always @(posedge clk_i) stages_q <= {stages_q[WIDTH*(STAGES-1)-1:0], async_i};

  assign sync_o = stages_q[WIDTH*STAGES-1-:WIDTH];
endmodule
