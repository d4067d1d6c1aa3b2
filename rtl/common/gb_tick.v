// Raises tick_o RATE_HZ times a second on average, from any clock at least that fast.
// Counted from the last clock edge with restart_i high, tick k is high at the first edge
// at or after k / RATE_HZ, so the error never accumulates.
module gb_tick #(
    parameter CLK_HZ  = 12_000_000,
    parameter RATE_HZ = 256_000
) (
    input  wire clk_i,
    input  wire restart_i,  // synchronous
    output wire tick_o      // a clock enable, straight from a register
);
  generate
    if (RATE_HZ < 1 || RATE_HZ > CLK_HZ) begin : g_bad_rate
      RATE_HZ_must_be_from_1_to_CLK_HZ stop ();
    end
  endgenerate

  function integer gcd(input integer a, input integer b);
    integer larger, rest;
    begin
      gcd = b;
      for (larger = a; gcd > 0 && larger % gcd != 0; gcd = rest) begin
        rest   = larger % gcd;
        larger = gcd;
      end
    end
  endfunction

  // The reduced fraction keeps the accumulator narrow.
  localparam COMMON = RATE_HZ < 1 ? 1 : gcd(CLK_HZ, RATE_HZ);
  localparam STEP = RATE_HZ / COMMON;
  localparam WRAP = STEP - CLK_HZ / COMMON;
  localparam TOP = $clog2(CLK_HZ / COMMON);

  // How far the next edge lies past the next tick; negative until that tick is due.
  reg [TOP:0] lead_q;

  assign tick_o = !lead_q[TOP];

  always @(posedge clk_i)
    if (restart_i) lead_q <= WRAP[TOP:0];
    else lead_q <= lead_q + (tick_o ? WRAP[TOP:0] : STEP[TOP:0]);
endmodule
