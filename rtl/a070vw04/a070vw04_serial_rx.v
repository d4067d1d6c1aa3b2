// The A070VW04's serial port. The first 16 bits after CSB falls make a word, which acts as CSB
// rises. A shorter word does nothing, and nor does a read.
module a070vw04_serial_rx (
    input  wire        clk_i,
    input  wire        rst_i,      // synchronous
    input  wire        csb_i,      // the three pins, already synchronised
    input  wire        scl_i,
    input  wire        sda_i,
    output wire        write_o,    // high for the clock on which a write ends
    output wire [ 3:0] address_o,  // valid with write_o
    output wire [10:0] data_o      // valid with write_o
);
  reg csb_q, scl_q, sda_q;
  reg        open_q;  // CSB has fallen, and was still low on the previous clock
  reg [ 4:0] count_q;
  reg [15:0] word_q;

  // SCL may rise on the same clock as CSB, so the outputs include this clock's bit.
  wire        take = scl_i && !scl_q && !count_q[4];
  wire [ 4:0] count = count_q + {4'd0, take};
  wire [15:0] word = take ? {word_q[14:0], sda_q} : word_q;

  assign write_o   = open_q && csb_i && count[4] && !word[11];
  assign address_o = word[15:12];
  assign data_o    = word[10:0];

  always @(posedge clk_i) begin
    // A select that is already low at power-on has not fallen.
    {csb_q, scl_q, sda_q} <= {csb_i && !rst_i, scl_i, sda_i};
    open_q  <= !rst_i && !csb_i && (csb_q || open_q);
    count_q <= open_q ? count : 5'd0;
    word_q  <= word;
  end
endmodule
