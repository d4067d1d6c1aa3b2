// Offers the six register writes that the A070VW04's datasheet recommends at power-on.
module a070vw04_startup #(
    parameter HDL = 128,  // clocks from HSYNC to the picture, less 88
    parameter VDL = 8     // lines from VSYNC to the picture, less 16
) (
    input  wire        clk_i,
    input  wire        rst_i,    // synchronous
    output wire        valid_o,  // a write is on offer
    input  wire        ready_i,  // the serial port is idle
    output reg  [14:0] write_o,  // address, then data
    output wire        done_o    // the port has gone idle after the last write
);
  reg [2:0] step_q;

  assign valid_o = step_q < 3'd6;
  assign done_o  = step_q == 3'd7;

  always @(posedge clk_i)
    if (rst_i) step_q <= 3'd0;
    else if (ready_i && !done_o) step_q <= step_q + 3'd1;

  always @*
    case (step_q)
      3'd0:    write_o = {4'd0, 11'h2D3};
      3'd1:    write_o = {4'd1, 11'h16F};
      3'd2:    write_o = {4'd2, HDL[10:0]};
      3'd3:    write_o = {4'd3, VDL[10:0]};
      3'd4:    write_o = {4'd4, 11'h19F};
      default: write_o = {4'd6, 11'h1CE};
    endcase
endmodule
