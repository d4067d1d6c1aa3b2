// The A070VW04's six registers. Writes come into force when VSYNC falls, but for R0's GRB and STB,
// which act at once. While GRB is 0, all else stays at its power-on value.
module a070vw04_registers (
    input  wire        clk_i,
    input  wire        rst_i,      // synchronous
    input  wire        write_i,    // one clock wide
    input  wire [ 3:0] address_i,  // one with no register is ignored
    input  wire [10:0] data_i,     // all 11 bits are stored
    input  wire        latch_i,    // VSYNC falls
    output wire        reset_o,    // rst_i, or GRB is 0; this clock's write counts
    output wire [10:0] r0_o,       // the values in force
    output wire [10:0] r1_o,
    output wire [10:0] r2_o,
    output wire [10:0] r3_o,
    output wire [10:0] r4_o,
    output wire [10:0] r6_o
);
  reg grb_q, stb_q;

  wire write_r0 = write_i && address_i == 4'd0;
  wire grb = write_r0 ? data_i[1] : grb_q;
  wire clear = rst_i || !grb;

  always @(posedge clk_i) begin
    grb_q <= rst_i || grb;
    if (clear) stb_q <= 1'b1;
    else if (write_r0) stb_q <= data_i[0];
  end

  assign reset_o   = clear;
  assign r0_o[1:0] = {grb_q, stb_q};

  a070vw04_register #(
      .WIDTH   (9),
      .POWER_ON('h2DB >> 2)
  ) r0 (
      .clk_i  (clk_i),
      .clear_i(clear),
      .write_i(write_r0),
      .data_i (data_i[10:2]),
      .latch_i(latch_i),
      .value_o(r0_o[10:2])
  );

  a070vw04_register #(
      .POWER_ON('h16F)
  ) r1 (
      .clk_i  (clk_i),
      .clear_i(clear),
      .write_i(write_i && address_i == 4'd1),
      .data_i (data_i),
      .latch_i(latch_i),
      .value_o(r1_o)
  );

  a070vw04_register #(
      .POWER_ON('h080)
  ) r2 (
      .clk_i  (clk_i),
      .clear_i(clear),
      .write_i(write_i && address_i == 4'd2),
      .data_i (data_i),
      .latch_i(latch_i),
      .value_o(r2_o)
  );

  a070vw04_register #(
      .POWER_ON('h008)
  ) r3 (
      .clk_i  (clk_i),
      .clear_i(clear),
      .write_i(write_i && address_i == 4'd3),
      .data_i (data_i),
      .latch_i(latch_i),
      .value_o(r3_o)
  );

  a070vw04_register #(
      .POWER_ON('h01F)
  ) r4 (
      .clk_i  (clk_i),
      .clear_i(clear),
      .write_i(write_i && address_i == 4'd4),
      .data_i (data_i),
      .latch_i(latch_i),
      .value_o(r4_o)
  );

  a070vw04_register #(
      .POWER_ON('h1CE)
  ) r6 (
      .clk_i  (clk_i),
      .clear_i(clear),
      .write_i(write_i && address_i == 4'd6),
      .data_i (data_i),
      .latch_i(latch_i),
      .value_o(r6_o)
  );
endmodule
