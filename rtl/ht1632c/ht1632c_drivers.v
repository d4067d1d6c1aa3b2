// The HT1632C's ROW and COM pins, registered.
module ht1632c_drivers (
    input  wire        clk_i,
    input  wire        powered_i,   // low floats the rows
    input  wire        shown_i,     // low floats the commons and holds the rows low
    input  wire        pmos_i,      // the selected common is high, not low
    input  wire        com16_i,     // ROW31..ROW24 serve as COM8..COM15
    input  wire [ 3:0] pwm_code_i,  // the duty is (pwm_code_i + 1) / 16
    input  wire [ 3:0] common_i,    // whose slot it is
    input  wire [ 7:0] offset_i,    // into that slot, in 164ths
    input  wire [31:0] column_i,    // that common's dots
    output reg  [31:0] row_o,       // high when lit
    output reg  [31:0] row_oe,
    output reg  [ 7:0] com_o,       // only the selected common is driven
    output reg  [ 7:0] com_oe
);
  localparam [7:0] COM_ON = 162, PWM_STEP = 10;

  wire [7:0] row_on = ({4'd0, pwm_code_i} + 8'd1) * PWM_STEP;
  wire [31:0] lit = shown_i && offset_i < row_on ? column_i : 32'd0;

  wire selecting = shown_i && offset_i < COM_ON;
  wire [7:0] low_commons = {7'd0, selecting && !common_i[3]} << common_i[2:0];
  wire [7:0] high_commons = {selecting && common_i[3], 7'd0} >> common_i[2:0];

  wire [31:0] row = {com16_i ? high_commons & {8{pmos_i}} : lit[31:24], lit[23:0]};
  wire [31:0] row_enable = {com16_i ? high_commons : {8{powered_i}}, {24{powered_i}}};
  wire [7:0] com = low_commons & {8{pmos_i}};

  always @(posedge clk_i) begin
    row_o  <= row;
    row_oe <= row_enable;
    com_o  <= com;
    com_oe <= low_commons;
  end
endmodule
