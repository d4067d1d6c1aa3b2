// One bank of fourteen gamma codes, with its part of the NVM.
// Three bytes hold two channels: 00aaaaaa aaaa00bb bbbbbbbb.
module g1632_bank #(
    parameter [7:0] BASE = 8'h02  // the index of the first byte
) (
    input  wire         clk_i,
    input  wire         rst_i,    // clears the codes and spares the NVM
    input  wire [  7:0] index_i,  // the byte to read or write
    input  wire         write_i,  // write it, if it is in this bank
    input  wire [  7:0] data_i,   // with this value
    input  wire         load_i,   // copy the NVM to the codes
    input  wire         store_i,  // copy the codes to the NVM
    output reg  [  7:0] data_o,   // the byte at index_i; 0 outside this bank
    output reg  [139:0] codes_o   // OUT1 at the top
);
  localparam [7:0] PAIRS = 8'd7;

  reg [139:0] nvm_q;

  initial nvm_q = 140'd0;

  always @(posedge clk_i) if (store_i) nvm_q <= codes_o;

  always @(posedge clk_i)
    if (rst_i) codes_o <= 140'd0;
    else if (load_i) codes_o <= nvm_q;
    else if (write_i) begin : write_byte
      reg [7:0] pair;
      for (pair = 8'd0; pair < PAIRS; pair = pair + 8'd1) begin
        if (index_i == BASE + 8'd3 * pair) codes_o[139-20*pair-:6] <= data_i[5:0];
        if (index_i == BASE + 8'd3 * pair + 8'd1)
          codes_o[133-20*pair-:6] <= {data_i[7:4], data_i[1:0]};
        if (index_i == BASE + 8'd3 * pair + 8'd2) codes_o[127-20*pair-:8] <= data_i;
      end
    end

  always @* begin : read_byte
    reg [7:0] pair;
    data_o = 8'h00;
    for (pair = 8'd0; pair < PAIRS; pair = pair + 8'd1) begin
      if (index_i == BASE + 8'd3 * pair) data_o = {2'b00, codes_o[139-20*pair-:6]};
      if (index_i == BASE + 8'd3 * pair + 8'd1)
        data_o = {codes_o[133-20*pair-:4], 2'b00, codes_o[129-20*pair-:2]};
      if (index_i == BASE + 8'd3 * pair + 8'd2) data_o = codes_o[127-20*pair-:8];
    end
  end
endmodule
