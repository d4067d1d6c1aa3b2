// One 6800-style bus cycle for hd43160_host: set R/W, pulse E, then rest.
module hd43160_strobe #(
    parameter SETUP = 2,  // clocks from R/W to E's rise
    parameter HIGH  = 7,  // clocks with E high; the longest of the three
    parameter LOW   = 4   // clocks of rest, which also follow a reset
) (
    input  wire clk_i,
    input  wire rst_i,
    input  wire start_i,    // taken while idle_o is high
    input  wire read_i,     // with start_i
    output wire idle_o,
    output wire falling_o,  // E falls at this clock
    output wire e_o,        // the chip's pins
    output reg  rw_o,
    output reg  driving_o   // the host drives the data bus
);
  localparam TOP = $clog2(HIGH) - 1;
  localparam SETUP_LAST = SETUP - 1, HIGH_LAST = HIGH - 1, LOW_LAST = LOW - 1;

  reg setup_q, high_q, rest_q;  // at most one is set
  reg [TOP:0] left_q;

  assign idle_o = !(setup_q || high_q || rest_q);
  assign falling_o = high_q && left_q == 0;
  assign e_o = high_q;

  always @(posedge clk_i)
    if (rst_i) begin
      {setup_q, high_q, rest_q} <= 3'b001;
      left_q <= LOW_LAST[TOP:0];
      rw_o <= 1'b0;
      driving_o <= 1'b0;
    end else if (idle_o) begin
      if (start_i) begin
        setup_q   <= 1'b1;
        left_q    <= SETUP_LAST[TOP:0];
        rw_o      <= read_i;
        driving_o <= !read_i;
      end
    end else if (left_q != 0) left_q <= left_q - 1'b1;
    else begin
      {setup_q, high_q, rest_q} <= {1'b0, setup_q, high_q};
      left_q <= setup_q ? HIGH_LAST[TOP:0] : LOW_LAST[TOP:0];
    end
endmodule
