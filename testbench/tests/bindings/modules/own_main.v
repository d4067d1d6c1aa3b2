// The top for own_main.cpp, which is built without --timing.
`timescale 1ns / 1ns
module own_main (
    input  wire scl,
    input  wire sda_low,
    output wire sda_level
);
  wire sda = sda_low ? 1'b0 : 1'bz;
  assign sda_level = sda;
  glassbench_g1632 chip (.scl(scl), .sda(sda));
endmodule
