// Holds for any levels on the pins, from any power-up state, once the first reset has passed.
module ht1632c_device_proof (
    input wire clk_i,
    input wire rst_i,
    input wire cs_n_i,
    input wire wr_n_i,
    input wire rd_n_i,
    input wire data_i,
    input wire osc_i,
    input wire sync_i
);
  localparam LATENCY = 3;
  localparam RESET_CLOCKS = 8;

  reg [RESET_CLOCKS-1:0] age_q = 0;  // fills with ones
  reg [LATENCY:0] deselected_q;
  reg [LATENCY:0] reset_q, wr_fell_q;
  reg wr_n_q, data_oe_q;
  reg com16_q;  // the option that the registered pins now show

  wire started = &age_q;
  wire data_oe, com16;
  wire [31:0] row_oe;
  wire [7:0] com_oe;

  ht1632c_device u_device (
      .clk_i  (clk_i),
      .rst_i  (rst_i || !started),
      .cs_n_i (cs_n_i),
      .wr_n_i (wr_n_i),
      .rd_n_i (rd_n_i),
      .data_i (data_i),
      .data_oe(data_oe),
      .osc_i  (osc_i),
      .sync_i (sync_i),
      .row_oe (row_oe),
      .com_oe (com_oe),
      .com16  (com16)     // made a port by prove.ys
  );

  always @(posedge clk_i) begin
    age_q <= {age_q[RESET_CLOCKS-2:0], 1'b1};
    deselected_q <= {deselected_q[LATENCY-1:0], cs_n_i};
    reset_q <= {reset_q[LATENCY-1:0], rst_i || !started};
    wr_fell_q <= {wr_fell_q[LATENCY-1:0], wr_n_q && !wr_n_i};
    {wr_n_q, data_oe_q} <= {wr_n_i, data_oe};
    com16_q <= com16;
  end

  wire [15:0] selected = {com16_q ? row_oe[31:24] : 8'd0, com_oe};
  wire may_let_go = deselected_q[LATENCY] || reset_q[LATENCY] || wr_fell_q[LATENCY];

  always @*
    if (started) begin
      one_common : assert ((selected & (selected - 16'd1)) == 16'd0);
      data_released : assert (!(deselected_q[LATENCY] && data_oe));
      data_held : assert (data_oe || !data_oe_q || may_let_go);
    end
endmodule
