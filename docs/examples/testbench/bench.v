`timescale 1ns / 1ps
module bench;
  parameter CLEAR_US = 2000;

  reg clk = 0, rst = 1;
  wire e, rs0, done;
  wire [7:0] db;

  greeter #(.CLEAR_US(CLEAR_US)) dut (.clk(clk), .rst(rst), .e(e), .rs0(rs0), .db(db), .done(done));

  // verilator lint_off PINMISSING
  glassbench_hd43160 #(.OPTIONS("chars=8"), .PNG("lcd.png")) lcd (.e(e), .rs0(rs0), .db(db));
  // verilator lint_on PINMISSING

  initial forever #500 clk = !clk;
  initial begin
    #2000 rst = 0;
    wait (done) $finish;
  end
endmodule
