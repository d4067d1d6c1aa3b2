// The six-phase triplex waveform: COM1, COM2, COM3, then the same three inverted.
// Inverting both bits of a level mirrors it about the mid-point, which cancels the DC.
module max723x_scan #(
    parameter CLK_HZ   = 12_000_000,
    parameter FRAME_HZ = 90,
    parameter LINES    = 24
) (
    input  wire               clk_i,
    input  wire               unpowered_i,  // every line goes to 0
    input  wire               shutdown_i,   // every line goes to V+; the frame restarts afterwards
    input  wire [3*LINES-1:0] segments_i,   // bit 3 * line + common
    output reg  [        5:0] com_o,        // 2 bits a line
    output reg  [2*LINES-1:0] seg_o         // 2 bits a line
);
  localparam [1:0] COM_ACTIVE = 2'd3, COM_IDLE = 2'd1, SEGMENT_ON = 2'd0, SEGMENT_OFF = 2'd2;

  wire stopped = unpowered_i || shutdown_i;
  wire phase_ends;

  gb_tick #(
      .CLK_HZ (CLK_HZ),
      .RATE_HZ(6 * FRAME_HZ)
  ) oscillator (
      .clk_i    (clk_i),
      .restart_i(stopped),
      .tick_o   (phase_ends)
  );

  reg [2:0] active_q;  // one-hot
  reg inverted_q;

  always @(posedge clk_i)
    if (stopped) begin
      active_q   <= 3'b001;
      inverted_q <= 1'b0;
    end else if (phase_ends) begin
      active_q   <= {active_q[1:0], active_q[2]};
      inverted_q <= inverted_q ^ active_q[2];
    end

  wire [5:0] com;
  wire [2*LINES-1:0] seg;

  genvar line;
  generate
    for (line = 0; line < 3; line = line + 1) begin : g_com
      assign com[2*line+:2] = (active_q[line] ? COM_ACTIVE : COM_IDLE) ^ {2{inverted_q}};
    end
    for (line = 0; line < LINES; line = line + 1) begin : g_seg
      wire lit = |(segments_i[3*line+:3] & active_q);
      assign seg[2*line+:2] = (lit ? SEGMENT_ON : SEGMENT_OFF) ^ {2{inverted_q}};
    end
  endgenerate

  always @(posedge clk_i)
    if (stopped) {com_o, seg_o} <= {2 * (3 + LINES) {!unpowered_i}};
    else {com_o, seg_o} <= {com, seg};
endmodule
