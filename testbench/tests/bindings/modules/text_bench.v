// An HD43160AH, polled through DB7, with its chip selects left open.
`timescale 1ns / 1ps
`include "expect.vh"
module text_bench;
  reg e = 0, rs0 = 0, rw = 0;
  reg [7:0] data = 0;
  wire [7:0] db = rw ? 8'bz : data;
  wire cl2;
  reg busy;
  integer polls, clocks = 0;

  glassbench_hd43160 #(.OPTIONS("chars=4"), .SCAN_MS(1), .PNG("hd43160.png")) chip (
      .e(e), .rs0(rs0), .rw(rw), .db(db), .cl2(cl2));

  task cycle(input read, input character, input [7:0] code);
    begin
      {rw, rs0, data} = {read, character, code};
      #200 e = 1;
      #($test$plusargs("bad_hd43160") ? 449 : 450) busy = db[7];
      e = 0;
      #9350;
    end
  endtask

  task write(input character, input [7:0] code, input integer least, input integer most);
    begin
      cycle(0, character, code);
      busy = 1;
      for (polls = 0; busy; polls = polls + 1) cycle(1, 0, 0);
      `EXPECT(polls >= least && polls <= most, 1'b1);
    end
  endtask

  // A poll takes 10 us. At 192 kHz a clear takes 2083 to 2136 us, and a character 52 to 105.
  initial begin
    write(0, 8'h01, 208, 214);
    write(1, "O", 5, 11);
    write(1, "K", 5, 11);
    $display("%m done");
  end

  initial forever @(posedge cl2) if ($time > 0) clocks = clocks + 1;
  initial #1 `EXPECT(cl2, 1'b1);
  initial #1_000_001 `EXPECT(clocks, 192);
endmodule
