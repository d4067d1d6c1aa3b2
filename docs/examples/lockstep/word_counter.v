// The handshake of a MAX7234: DATA ACCEPTED is low after nine clocks, until WRITE or a tenth.
module word_counter (
    input  wire sys_clk,
    input  wire rst,
    input  wire data_clk,
    input  wire din,
    input  wire write_n,
    output wire accepted_n
);
  reg [2:0] clk_q, write_q;
  reg [3:0] count_q;

  wire unused = din;
  wire clock_rose = clk_q[1] && !clk_q[2];
  wire write_rose = write_q[1] && !write_q[2];

  assign accepted_n = count_q != 4'd9;

  always @(posedge sys_clk) begin
    clk_q   <= {clk_q[1:0], data_clk};
    write_q <= {write_q[1:0], write_n};
    if (rst || write_rose || (clock_rose && !accepted_n)) count_q <= 4'd0;
    else if (clock_rose) count_q <= count_q + 4'd1;
  end
endmodule
