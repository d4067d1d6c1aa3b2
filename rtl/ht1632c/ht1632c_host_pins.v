// Puts the steps of an HT1632C transfer on the pins, with the datasheet's timing.
// At most one step is asked for at a time, and it stays until it is taken.
module ht1632c_host_pins #(
    parameter CLK_HZ = 12_000_000,
    parameter CHIPS  = 1
) (
    input  wire             clk_i,
    input  wire             rst_i,         // synchronous
    input  wire             select_i,      // step: lower CS of chips_i
    input  wire [CHIPS-1:0] chips_i,
    input  wire             write_i,       // step: a WR pulse with write_bit_i
    input  wire             write_bit_i,
    input  wire             read_i,        // step: an RD pulse
    input  wire             deselect_i,    // step: raise CS
    output wire             taken_o,       // the step starts at this clock edge
    output wire             read_valid_o,  // read_bit_o is the last RD pulse's bit
    output wire             read_bit_o,
    // The pins, as in ht1632c_host.
    output reg  [CHIPS-1:0] cs_n_o,
    output reg              wr_n_o,
    output reg              rd_n_o,
    input  wire             data_i,
    output reg              data_o,
    output reg              data_oe
);
  // One less than the clocks in a time, rounded up. Each time divides a second, so this is exact
  // and cannot overflow.
  localparam T_CS = (CLK_HZ - 1) / 4_000_000;  // 250 ns
  localparam T_SU1 = (CLK_HZ - 1) / 5_000_000;  // 200 ns
  localparam T_WR = (CLK_HZ - 1) / 2_000_000;  // 500 ns
  localparam T_RD_LOW = (CLK_HZ - 1) / 1_000_000;  // 1 us
  // The datasheet has DATA taken while RD is high. That is done a clock after the rise; two more
  // synchronise the bit, and the next step may depend on it.
  localparam T_RD_HIGH = T_RD_LOW < 3 ? 3 : T_RD_LOW;
  localparam BIT_ARRIVES = T_RD_HIGH - 2;
  // After a read the chip drives DATA until WR falls, and is given 250 ns, which is over its output
  // delay, to let go. The rest of WR's low time sets the written bit up.
  localparam T_LET_GO = T_CS;
  localparam T_SET_UP = T_WR > T_LET_GO ? T_WR - T_LET_GO - 1 : 0;
  localparam TOP = $clog2(T_RD_HIGH + 1) - 1;

  reg [TOP:0] wait_q;
  reg answering_q;  // the chip drives DATA
  reg write_bit_q;  // of the WR pulse under way

  wire due = wait_q == 0;
  wire must_release = read_i && data_oe;  // so that host and chip never drive DATA together

  assign taken_o = due && wr_n_o && rd_n_o && !must_release;
  assign read_valid_o = answering_q && rd_n_o && wait_q == BIT_ARRIVES[TOP:0];

  gb_sync u_sync (
      .clk_i  (clk_i),
      .async_i(data_i),
      .sync_o (read_bit_o)
  );

  // A pulse's high time also covers the hold times of DATA and CS.
  always @(posedge clk_i)
    if (rst_i || (deselect_i && taken_o)) begin
      cs_n_o <= ~0;
      {wr_n_o, rd_n_o, data_oe, data_o} <= 4'b1100;
      answering_q <= 1'b0;
      wait_q <= T_CS[TOP:0];
    end else if (!due) begin
      wait_q <= wait_q - 1'b1;
    end else if (!wr_n_o && !data_oe) begin
      {data_oe, data_o} <= {1'b1, write_bit_q};
      wait_q <= T_SET_UP[TOP:0];
    end else if (!wr_n_o) begin
      wr_n_o <= 1'b1;
      wait_q <= T_WR[TOP:0];
    end else if (!rd_n_o) begin
      rd_n_o <= 1'b1;
      wait_q <= T_RD_HIGH[TOP:0];
    end else if (select_i) begin
      cs_n_o <= ~chips_i;
      wait_q <= T_SU1[TOP:0];
    end else if (write_i && answering_q) begin
      {wr_n_o, answering_q, write_bit_q} <= {2'b00, write_bit_i};
      wait_q <= T_LET_GO[TOP:0];
    end else if (write_i) begin
      {wr_n_o, data_oe, data_o} <= {2'b01, write_bit_i};
      wait_q <= T_WR[TOP:0];
    end else if (must_release) begin
      {data_oe, data_o} <= 2'b00;
      wait_q <= T_SU1[TOP:0];
    end else if (read_i) begin
      {rd_n_o, answering_q} <= 2'b01;
      wait_q <= T_RD_LOW[TOP:0];
    end
endmodule
