// The HT1632C's time base: the system clock, the place in the frame, and the blinker.
// It needs no reset, because it clears while the oscillator is stopped, as it is at power-on.
module ht1632c_scan #(
    parameter CLK_HZ = 20_000_000,
    parameter OSC_HZ = 256_000
) (
    input  wire       clk_i,
    input  wire       sys_en_i,    // the RC oscillator may run
    input  wire       external_i,  // step on osc_rise_i, whatever sys_en_i is
    input  wire       blink_i,     // blinking is on
    input  wire       com16_i,     // 16 commons, not 8
    input  wire       osc_i,       // the level of the external clock
    input  wire       osc_rise_i,  // its rising edge
    input  wire       align_i,     // a step goes to the start of the frame
    output wire [3:0] common_o,    // whose slot it is
    output wire [7:0] offset_o,    // into that slot, in 164ths
    output wire       dark_o,      // there is no clock, or it is the dark half of a blink
    output wire       osc_o,       // the RC oscillator; high while it is stopped
    output wire       sync_o       // low for the last half clock of the frame
);
  localparam [7:0] LAST_COUNT = 163;
  localparam [15:0] LAST_BLINK_COUNT = 63_999;  // 0.25 s at 256 kHz

  // A frame is 16 parts of 164 system clocks. A slot is one part, or two with 8 commons.
  reg [3:0] part_q;
  reg [7:0] count_q;
  reg [15:0] blink_count_q;
  reg blink_dark_q;
  reg rc_high_q;
  reg clocked_q;  // the external clock has been seen

  wire stopped = !sys_en_i && !external_i;
  wire rc_off = !sys_en_i || external_i;
  wire rc_edge;
  wire step = external_i ? osc_rise_i : rc_edge && !rc_high_q;
  wire part_ends = count_q == LAST_COUNT;
  wire blink_half_ends = blink_count_q == LAST_BLINK_COUNT;

  gb_tick #(
      .CLK_HZ (CLK_HZ),
      .RATE_HZ(2 * OSC_HZ)
  ) u_rc (
      .clk_i    (clk_i),
      .restart_i(rc_off),
      .tick_o   (rc_edge)
  );

  always @(posedge clk_i) begin
    rc_high_q <= rc_off || (rc_high_q ^ rc_edge);
    clocked_q <= external_i && (clocked_q || osc_rise_i);

    if (stopped || (step && align_i)) {part_q, count_q} <= 12'd0;
    else if (step) begin
      if (part_ends) {part_q, count_q} <= {part_q + 4'd1, 8'd0};
      else count_q <= count_q + 8'd1;
    end

    if (stopped || !blink_i) {blink_dark_q, blink_count_q} <= 17'd0;
    else if (step) begin
      if (blink_half_ends) {blink_dark_q, blink_count_q} <= {!blink_dark_q, 16'd0};
      else blink_count_q <= blink_count_q + 16'd1;
    end
  end

  assign common_o = com16_i ? part_q : part_q >> 1;
  assign offset_o = com16_i ? count_q : (count_q >> 1) + (part_q[0] ? 8'd82 : 8'd0);

  // The counters clear a clock after the command that stops them, and the pins must not wait.
  assign dark_o = (external_i ? !clocked_q : !sys_en_i) || (blink_i && blink_dark_q);
  assign osc_o = rc_high_q || !sys_en_i;
  assign sync_o = !(part_ends && part_q == 4'd15) || (external_i ? osc_i : osc_o);
endmodule
