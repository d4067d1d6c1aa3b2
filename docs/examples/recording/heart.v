// Switches an HT1632C on, and draws a heart in the first eight columns of its matrix.
module heart (
    input  wire clk_i,  // 12 MHz
    input  wire rst_i,
    output reg  led_cs_n,
    output reg  led_wr_n,
    output reg  led_data
);
  localparam PULSE = 3;  // clocks for which WR is low

  localparam [20:0] START = {3'b100, 8'h01, 1'b0, 8'h03, 1'b0};  // SYS EN, LED ON
  localparam [255:0] PICTURE = {64'h70_F8_FC_7E_7E_FC_F8_70, 192'd0};
  localparam [265:0] DRAW = {3'b101, 7'd0, PICTURE};  // write from address 0

  // One slot for each bit, and an idle one before, between and after the two transfers.
  localparam [289:0] BITS = {1'b0, START, 1'b0, DRAW, 1'b0};
  localparam [289:0] SELECTED = {1'b0, {21{1'b1}}, 1'b0, {266{1'b1}}, 1'b0};

  reg [7:0] timer;
  reg [8:0] slot;

  always @(posedge clk_i) begin
    timer <= timer + 8'd1;
    if (rst_i) begin
      {led_cs_n, led_wr_n, led_data} <= 3'b110;
      timer <= 8'd0;
      slot  <= 9'd289;
    end else if (timer == 0) begin
      led_cs_n <= !SELECTED[slot];
    end else if (timer == PULSE) begin
      led_wr_n <= !SELECTED[slot];
      led_data <= BITS[slot];
    end else if (timer == 2 * PULSE) begin
      led_wr_n <= 1'b1;
    end else if (timer == 3 * PULSE - 1) begin
      timer <= 8'd0;
      if (slot != 0) slot <= slot - 9'd1;
    end
  end
endmodule
