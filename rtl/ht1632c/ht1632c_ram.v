// The HT1632C's display RAM. It is made of registers, because the scan reads a bit of every row
// at once.
module ht1632c_ram (
    input  wire        clk_i,
    input  wire        rst_i,           // synchronous; clears the RAM
    input  wire        com16_i,         // 24 rows by 16 commons, not 32 by 8
    input  wire [ 6:0] address_i,       // past the RAM, it writes nothing and reads 0
    input  wire        write_i,         // store write_nibble_i
    input  wire [ 3:0] write_nibble_i,
    output wire [ 3:0] read_nibble_o,   // at address_i
    input  wire [ 3:0] common_i,        // the common being scanned
    output wire [31:0] column_o         // its dots, a bit for each row
);
  localparam NIBBLES = 96;

  reg [4*NIBBLES-1:0] dots_q;

  wire in_range = !address_i[6] || (com16_i && !address_i[5]);

  assign read_nibble_o = in_range ? dots_q[{address_i, 2'd0}+:4] : 4'd0;

  // The loop synthesises to an enable for each nibble, where an indexed write gives a shifter.
  integer nibble;
  always @(posedge clk_i)
    if (rst_i) dots_q <= 0;
    else if (write_i && in_range)
      for (nibble = 0; nibble < NIBBLES; nibble = nibble + 1)
        if (address_i == nibble[6:0]) dots_q[4*nibble+:4] <= write_nibble_i;

  // A row is one byte with 8 commons and two with 16, so both layouts pick a bit of each byte.
  // Loops, not generate blocks, which Icarus takes several times as long to load.
  reg [47:0] picked;
  reg [23:0] column16;

  integer n;
  always @* begin
    for (n = 0; n < 48; n = n + 1) picked[n] = dots_q[{n[5:0], common_i[2:0]}];
    for (n = 0; n < 24; n = n + 1) column16[n] = picked[{n[4:0], common_i[3]}];
  end

  assign column_o = {picked[31:24], com16_i ? column16 : picked[23:0]};
endmodule
