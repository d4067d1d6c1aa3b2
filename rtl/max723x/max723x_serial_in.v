// Serial entry of the MAX7232 and MAX7234: shift register, bit counter and DATA ACCEPTED.
module max723x_serial_in #(
    parameter BITS         = 10,  // in a whole word
    parameter ANNUNCIATORS = 1    // the word opens with AN1 and AN2, which may be left out
) (
    input  wire            clk_i,
    input  wire            unpowered_i,   // the reset, a clock behind the synchronised pins
    input  wire            data_clk_i,    // pin
    input  wire            din_i,         // pin
    input  wire            write_n_i,     // pin
    output reg             accepted_n_o,  // pin
    output wire            write_o,       // one clock wide
    output wire [BITS-1:0] word_o         // first bit lowest
);
  wire data_clk, din, write_n;

  gb_sync #(
      .WIDTH(3)
  ) pin_sync (
      .clk_i  (clk_i),
      .async_i({data_clk_i, din_i, write_n_i}),
      .sync_o ({data_clk, din, write_n})
  );

  reg data_clk_q, din_q, write_n_q;
  reg [3:0] count_q;
  reg [BITS-1:0] shift_q;

  wire clock_rose = data_clk && !data_clk_q;
  wire write_rose = write_n && !write_n_q;
  wire full = count_q == BITS[3:0];
  wire accepted;

  assign write_o = write_rose && accepted;

  generate
    if (ANNUNCIATORS) begin : g_short_words
      // A word of 8 or 9 bits leaves old bits in the annunciators' places.
      assign accepted = count_q[3];
      assign word_o   = {shift_q[BITS-1:2], shift_q[1] && |count_q[1:0], shift_q[0] && full};
    end else begin : g_whole_words
      assign accepted = full;
      assign word_o   = shift_q;
    end
  endgenerate

  always @(posedge clk_i) begin
    {data_clk_q, din_q, write_n_q} <= {data_clk, din, write_n};
    if (clock_rose) shift_q <= {din_q, shift_q[BITS-1:1]};

    // unpowered_i covers the power-on clock, whose levels are not edges.
    if (unpowered_i || write_rose || (clock_rose && full)) count_q <= 4'd0;
    else if (clock_rose) count_q <= count_q + 4'd1;

    accepted_n_o <= !unpowered_i && !accepted;
  end
endmodule
