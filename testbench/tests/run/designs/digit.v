// Writes one digit to a MAX7231, from a parameter, a macro, an included file and a memory file. It is
// neither lint-clean nor SystemVerilog, and has no timescale. `trouble` picks a way to go wrong.
`include "digit.vh"
`ifndef ADDED
`define ADDED 0
`endif
module digit #(
    parameter PLACE = 0,
    parameter WORDS = "none"
) (
    input            clk,
    input            slow_clk,
    input      [2:0] trouble,
    output reg       cs_n = 1,
    output     [2:0] a,
    output     [3:0] bd
);
    reg [3:0] rom[0:0];
    reg [7:0] bit = 0, spins;
    reg slow = 0;
    wire ring = trouble == 3 && bit == 2 && !ring;

    assign a  = PLACE;
    assign bd = rom[0] + `INCLUDED + `ADDED + ring;

    initial begin
        $readmemh("digit.hex", rom);
        $display("WORDS is %0s", WORDS);
        $dumpfile("kept.vcd");
        $dumpvars;
    end

    always @(posedge slow_clk) slow <= 1;

    always @(posedge clk) begin
        if (bit < 9 && slow) bit <= bit + 1;
        if (trouble != 5) cs_n <= bit != 4;
        if (trouble == 1 && bit == 8) $finish;
        if (trouble == 2 && bit == 8) $stop;
        for (spins = 0; trouble == 4 && bit == 8; spins = spins + 1) rom[0] = rom[0] + spins;
    end
endmodule
