// Two G1632s on one open-drain bus.
`timescale 1ns / 1ps
`include "expect.vh"
module gamma_bench;
  reg scl_low = 0, sda_low = 0;
  wire scl = scl_low ? 1'b0 : 1'bz;
  wire sda = sda_low ? 1'b0 : 1'bz;
  wire [6:0] vcom_74, vcom_75;
  wire out_en;
  reg [8:0] heard;
  time fell, answered;

  glassbench_g1632 #(.OPTIONS("running=1")) chip (
      .scl(scl), .sda(sda), .vcom(vcom_74), .out_en(out_en));
  glassbench_g1632 #(.OPTIONS("t_load_us=80000 running=1")) other (
      .scl(scl), .sda(sda), .a0(1'b1), .vcom(vcom_75));

  initial forever @(posedge sda) answered = $time;

  task start;
    begin
      #700 sda_low = 0;
      #700 scl_low = 0;
      #5000 sda_low = 1;
      #700 scl_low = 1;
    end
  endtask

  task stop;
    begin
      #700 sda_low = 1;
      #700 scl_low = 0;
      #700 sda_low = 0;
    end
  endtask

  task exchange(input [7:0] said, input [8:0] wanted);
    integer i;
    begin
      for (i = 8; i >= 0; i = i - 1) begin
        #700 sda_low = i > 0 && !said[i-1];
        #700 scl_low = 0;
        heard[i] = sda;
        #($test$plusargs("bad_g1632") ? 1099 : 1100) scl_low = 1;
        fell = $time;
      end
      `EXPECT(heard, wanted);
    end
  endtask

  task send(input [7:0] said);
    exchange(said, {said, 1'b0});
  endtask

  task write(input [6:0] address, input [7:0] index, input [7:0] data);
    begin
      start;
      send({address, 1'b0});
      send(index);
      send(data);
      // A tick before 900 ns, which one simulator rounds up and the other down.
      #1000 `EXPECT(answered - fell == 899 || answered - fell == 900, 1'b1);
      stop;
    end
  endtask

  initial begin
    write(7'h74, 0, 0);
    `EXPECT(out_en, 1'b0);
    write(7'h75, 0, 0);
    write(7'h74, 1, 8'hAA);
    write(7'h75, 1, 8'h24);
    write(7'h74, 0, 2);
    `EXPECT({out_en, vcom_74, vcom_75}, {1'b1, 7'h55, 7'h12});

    start;
    send(8'hE8);
    send(1);
    start;
    send(8'hE9);
    exchange(8'hFF, {8'hAA, 1'b1});
    start;
    exchange(8'hA0, {8'hA0, 1'b1});
    stop;

    // A reload that outlasts SCAN_MS still ends on time.
    write(7'h75, 0, 8'h10);
    #(64'd79_999_000) `EXPECT(vcom_75, 7'h12);
    #2000 `EXPECT(vcom_75, 7'h00);

    chip.temperature = 151;
    #1000 `EXPECT(out_en, 1'b0);
    $display("%m done");
  end
endmodule
