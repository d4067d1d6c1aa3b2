// All eight modules at once. +bad_<chip> spoils that chip's traffic. Without +finish, the
// simulation has to end by running out of events.
`timescale 1ns / 1ps
module every_chip;
  panel_bench a070vw04 ();
  gamma_bench g1632 ();
  text_bench hd43160 ();
  led_bench ht1632c ();
  parallel_bench parallel ();
  serial_bench serial ();

  // An hour of silence must cost nothing.
  initial if ($test$plusargs("finish")) #(64'd3_600_000_000_000) $finish;
endmodule
