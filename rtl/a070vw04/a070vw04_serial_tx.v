// Sends register writes to the A070VW04's serial port, at the fastest rate that the clock allows.
module a070vw04_serial_tx #(
    parameter CLK_HZ = 33_000_000  // 25 to 40 MHz
) (
    input  wire        clk_i,
    input  wire        rst_i,    // synchronous
    input  wire        valid_i,  // a write is on offer
    output wire        ready_o,  // idle, with CSB high for 1 us at the next edge
    input  wire [14:0] write_i,  // address, then data
    output reg         csb_o,    // select, active low
    output reg         scl_o,    // idle low
    output wire        sda_o     // changes as SCL falls
);
  // t_sck is 320 ns. That is 8 clocks or more, so either part is over 120 ns and 40 %, which also
  // meets the set-up and hold times of SDA and CSB.
  localparam PERIOD = (CLK_HZ + 3_124_999) / 3_125_000;

  // A wait of n lasts n + 1 clocks.
  localparam HIGH_WAIT = PERIOD / 2 - 1;
  localparam LOW_WAIT = PERIOD - PERIOD / 2 - 1;
  localparam GAP_WAIT = CLK_HZ / 1_000_000;
  localparam WAIT_BITS = $clog2(GAP_WAIT + 1);

  reg [WAIT_BITS-1:0] wait_q;
  reg [         15:0] word_q;
  reg [          4:0] sent_q;

  wire due = wait_q == {WAIT_BITS{1'b0}};

  assign ready_o = due && csb_o;
  assign sda_o   = word_q[15];

  always @(posedge clk_i)
    if (rst_i) begin
      // The reset may have cut a word short, so the gap is kept here too.
      csb_o  <= 1'b1;
      scl_o  <= 1'b0;
      word_q <= 16'd0;
      wait_q <= GAP_WAIT[WAIT_BITS-1:0];
    end else if (!due) begin
      wait_q <= wait_q - 1'b1;
    end else if (csb_o) begin
      if (valid_i) begin
        csb_o  <= 1'b0;
        word_q <= {write_i[14:11], 1'b0, write_i[10:0]};
        sent_q <= 5'd0;
        wait_q <= LOW_WAIT[WAIT_BITS-1:0];
      end
    end else if (scl_o) begin
      scl_o  <= 1'b0;
      word_q <= word_q << 1;
      sent_q <= sent_q + 5'd1;
      wait_q <= LOW_WAIT[WAIT_BITS-1:0];
    end else if (sent_q[4]) begin
      csb_o  <= 1'b1;
      wait_q <= GAP_WAIT[WAIT_BITS-1:0];
    end else begin
      scl_o  <= 1'b1;
      wait_q <= HIGH_WAIT[WAIT_BITS-1:0];
    end
endmodule
