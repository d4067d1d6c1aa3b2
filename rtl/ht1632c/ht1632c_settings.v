// The HT1632C's command table, and the settings that it changes.
module ht1632c_settings (
    input  wire       clk_i,
    input  wire       rst_i,            // synchronous
    input  wire       command_valid_i,  // obey command_i
    input  wire [7:0] command_i,
    output reg        sys_en_o,         // the RC oscillator may run
    output reg        led_on_o,         // the LED duty cycle generator is on
    output reg        blink_o,          // blinking is on
    output reg        external_o,       // the clock comes in on OSC
    output reg        slave_o,          // SYNC comes in too
    output reg        pmos_o,           // the selected common is high, not low
    output reg        com16_o,          // 24 rows by 16 commons, not 32 by 8
    output reg  [3:0] pwm_code_o        // the duty is (pwm_code_o + 1) / 16
);
  always @(posedge clk_i)
    if (rst_i) begin
      {sys_en_o, led_on_o, blink_o, external_o, slave_o, pmos_o, com16_o} <= 7'd0;
      pwm_code_o <= 4'd15;
    end else if (command_valid_i) begin
      casez (command_i)
        8'b0000_0000: {sys_en_o, led_on_o} <= 2'b00;  // SYS DIS
        8'b0000_0001: sys_en_o <= 1'b1;  // SYS EN
        8'b0000_001?: led_on_o <= command_i[0];  // LED OFF, LED ON
        8'b0000_100?: blink_o <= command_i[0];  // BLINK OFF, BLINK ON
        8'b0001_0???: {external_o, slave_o} <= 2'b11;  // SLAVE
        8'b0001_1???: {external_o, slave_o} <= {command_i[2], 1'b0};  // RC or EXT CLK MASTER
        8'b0010_????: {pmos_o, com16_o} <= command_i[3:2];  // COM OPTION
        8'b101?_????: pwm_code_o <= command_i[3:0];  // PWM DUTY
        default: ;  // not in the datasheet
      endcase
    end
endmodule
