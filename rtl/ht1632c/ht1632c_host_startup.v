// The commands of the HT1632C datasheet's "Cascade Control Flow", offered one by one after reset.
module ht1632c_host_startup #(
    parameter CHIPS   = 1,
    parameter CASCADE = 1,
    parameter COMMONS = 8,
    parameter PMOS    = 0
) (
    input  wire             clk_i,
    input  wire             rst_i,    // synchronous
    output wire             valid_o,  // low for good after the last command
    input  wire             ready_i,  // the command is taken
    output wire [CHIPS-1:0] chips_o,  // who gets it
    output reg  [      7:0] code_o    // the command
);
  localparam [2:0] SYS_DIS = 0, COM_OPTION = 1, MASTER = 2, SLAVE = 3, SYS_EN = 4, DONE = 6;
  localparam [CHIPS-1:0] NONE = 0, FIRST = 1, ALL = ~NONE;
  localparam [CHIPS-1:0] MASTERS = CASCADE == 1 ? FIRST : ALL;
  localparam [2:0] AFTER_MASTER = MASTERS == ALL ? SYS_EN : SLAVE;

  reg [2:0] step_q;

  assign valid_o = step_q != DONE;
  assign chips_o = step_q == MASTER ? MASTERS : step_q == SLAVE ? ~MASTERS : ALL;

  always @*
    case (step_q)
      SYS_DIS:    code_o = 8'h00;
      COM_OPTION: code_o = {4'h2, PMOS == 1, COMMONS == 16, 2'b00};
      MASTER:     code_o = 8'h18;
      SLAVE:      code_o = 8'h10;
      SYS_EN:     code_o = 8'h01;
      default:    code_o = 8'h03;  // LED ON
    endcase

  always @(posedge clk_i)
    if (rst_i) step_q <= SYS_DIS;
    else if (valid_o && ready_i) step_q <= step_q == MASTER ? AFTER_MASTER : step_q + 3'd1;
endmodule
