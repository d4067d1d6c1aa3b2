// The G1632's side of the I2C bus: turns filtered line levels into reads and writes of
// indexed registers. A byte is judged, and takes effect, as SCL falls after its eighth bit.
module g1632_target (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       scl_i,         // filtered
    input  wire       scl_before_i,  // a clock ago
    input  wire       sda_i,         // filtered
    input  wire       sda_before_i,  // a clock ago
    input  wire       a0_i,          // the address's lowest bit
    input  wire       deaf_i,        // refuse the address
    input  wire       locked_i,      // refuse written data
    input  wire [7:0] read_data_i,   // the register at index_o
    output reg  [7:0] index_o,       // the register to read or write
    output wire [7:0] write_data_o,  // valid with write_o
    output wire       write_o,       // a data byte is acknowledged
    output wire       read_o,        // read_data_i is taken
    output wire       stop_o,        // a STOP, whoever was addressed
    output reg        pull_o         // pull SDA low
);
  localparam [5:0] ADDRESS_TOP = 6'b111010;  // 0x74 and 0x75
  localparam [2:0] IDLE = 3'd0, ADDRESS = 3'd1, INDEX = 3'd2, WRITE = 3'd3, READ = 3'd4;

  reg [2:0] state_q;
  reg [3:0] rises_q;  // of SCL in this byte; the ninth is the acknowledge
  reg [7:0] shift_q;  // bits enter from the wire at the bottom, and leave for it at the top

  wire rise = scl_i && !scl_before_i;
  wire fall = !scl_i && scl_before_i;
  wire start = scl_i && scl_before_i && !sda_i && sda_before_i;
  wire byte_ends = fall && rises_q == 4'd8;
  wire ack_ends = fall && rises_q == 4'd9;
  wire selected = shift_q[7:1] == {ADDRESS_TOP, a0_i} && !deaf_i;

  assign stop_o = scl_i && scl_before_i && sda_i && !sda_before_i;
  assign write_data_o = shift_q;
  assign write_o = byte_ends && state_q == WRITE && !locked_i;
  // The chip's own acknowledge of its address asks for the first byte, whatever the wire shows.
  assign read_o = ack_ends && state_q == READ && (pull_o || !shift_q[0]);

  always @(posedge clk_i) begin
    if (start || ack_ends) rises_q <= 4'd0;
    else if (rise) rises_q <= rises_q + 4'd1;

    if (read_o) shift_q <= read_data_i;
    else if (rise) shift_q <= {shift_q[6:0], sda_before_i};

    if (rst_i) index_o <= 8'h00;
    else if (byte_ends && state_q == INDEX) index_o <= shift_q;
    else if ((write_o || read_o) && index_o != 8'hFF) index_o <= index_o + 8'd1;
  end

  always @(posedge clk_i)
    if (rst_i || stop_o) begin
      state_q <= IDLE;
      pull_o  <= 1'b0;
    end else if (start) begin
      state_q <= ADDRESS;
      pull_o  <= 1'b0;
    end else if (fall && state_q != IDLE) begin
      pull_o <= 1'b0;
      if (state_q == READ) begin
        if (read_o) pull_o <= !read_data_i[7];
        else if (ack_ends) state_q <= IDLE;
        else if (!byte_ends) pull_o <= !shift_q[7];
      end else if (byte_ends) begin
        if (state_q == ADDRESS && selected) begin
          state_q <= shift_q[0] ? READ : INDEX;
          pull_o  <= 1'b1;
        end else if (state_q == INDEX || write_o) begin
          state_q <= WRITE;
          pull_o  <= 1'b1;
        end else state_q <= IDLE;
      end
    end
endmodule
