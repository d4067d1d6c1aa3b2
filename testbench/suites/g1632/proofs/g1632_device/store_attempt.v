// Plays one store command to address 0x74 from power-on, with A0 and nWR at either level, under
// the assertions of properties.v. A store lies too deep for the induction's base case to reach
// in good time, so this is what shows that the properties are not vacuous, and what gives a
// broken device a counter-example from reset.
module g1632_store_attempt (
    input wire clk_i
);
  // One bit for every four clocks: idle, START, three bytes with their acknowledges, a byte too
  // many, STOP.
  localparam [0:44] SDA = {5'b11110, 8'hE8, 1'b0, 8'h00, 1'b0, 8'h08, 1'b0, 8'h54, 1'b1, 4'b0111};
  localparam [0:44] PULSE = {5'b00000, {36{1'b1}}, 4'b1000};

  reg [7:0] clock_q = 8'd0;
  wire [5:0] slot = clock_q[7:2];
  wire a0 = $anyconst;
  wire nwr = $anyconst;
  wire storing;

  always @(posedge clk_i) clock_q <= clock_q + 8'd1;

  g1632_device_proof u_proof (
      .clk_i(clk_i), .rst_i(1'b0), .scl_i(!PULSE[slot] || clock_q[1]), .sda_i(SDA[slot]),
      .a0_i(a0), .nwr_i(nwr), .bank_sel_i(1'b0), .temperature_i(8'd25), .storing_o(storing));

  always @* if (clock_q == 8'd175 && !a0 && !nwr) a_store_can_start : assert (storing);
endmodule
