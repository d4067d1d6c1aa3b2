// Writes digits to a MAX7231, MAX7232, MAX7233 or MAX7234, as fast as its datasheet allows.
// The ports are the union of the four chips' pins; those that CHIP lacks stay 0.
//
// error_o is the result of the last command, and is valid whenever cmd_ready_o is high:
//   0  written
//   1  the chip has no such digit; nothing was sent
//   2  DATA ACCEPTED did not fall within 4 us of the word's end, or was never high
module max723x_host #(
    parameter CLK_HZ = 12_000_000,  // at least 1 MHz
    parameter CHIP   = 7231         // 7231 to 7234
) (
    input  wire       clk_i,
    input  wire       rst_i,               // synchronous
    input  wire       cmd_valid_i,         // write one digit
    output wire       cmd_ready_o,         // the last command is over
    input  wire [3:0] cmd_address_i,       // from 0
    input  wire [5:0] cmd_code_i,          // MAX7231, MAX7232: bits 3:0
    input  wire [1:0] cmd_annunciators_i,  // MAX7231, MAX7232: {AN2, AN1}
    output wire [1:0] error_o,             // see above
    output wire       cs_n_o,              // MAX7231: chip select
    output wire       cs1_n_o,             // MAX7233: first chip select
    output wire       cs2_n_o,             // MAX7233: second chip select
    output wire [2:0] a_o,                 // MAX7231: address; MAX7233: bits 1:0
    output wire [3:0] bd_o,                // MAX7231: digit code
    output wire       an1_o,               // MAX7231: annunciator 1
    output wire       an2_o,               // MAX7231: annunciator 2
    output wire [5:0] d_o,                 // MAX7233: character code
    output wire       data_clk_o,          // MAX7232, MAX7234: data clock
    output wire       din_o,               // MAX7232, MAX7234: data
    output wire       write_n_o,           // MAX7232, MAX7234: WRITE
    input  wire       accepted_n_i         // MAX7232, MAX7234: DATA ACCEPTED, asynchronous
);
  generate
    if (CHIP < 7231 || CHIP > 7234) begin : g_bad_chip
      CHIP_must_be_from_7231_to_7234 stop ();
    end
    if (CLK_HZ < 1_000_000) begin : g_bad_clock
      CLK_HZ_must_be_at_least_1_MHz stop ();
    end
  endgenerate

  // Rounds up a multiple of 50 ns. Splitting CLK_HZ keeps 4 us within 32 bits at any rate.
  function integer clocks(input integer ns);
    clocks = CLK_HZ / 20_000_000 * (ns / 50) +
        (CLK_HZ % 20_000_000 * (ns / 50) + 19_999_999) / 20_000_000;
  endfunction

  localparam SERIAL = CHIP == 7232 || CHIP == 7234;
  localparam NUMERIC = CHIP == 7231 || CHIP == 7232;
  localparam DIGITS = (SERIAL ? 5 : 4) * (NUMERIC ? 2 : 1);
  localparam ADDRESS_BITS = $clog2(DIGITS);
  localparam BITS = ADDRESS_BITS + 6;

  wire [5:0] data = NUMERIC ? {cmd_code_i[3:0], cmd_annunciators_i} : cmd_code_i;
  wire [BITS-1:0] word = {cmd_address_i[ADDRESS_BITS-1:0], data};
  wire taken = cmd_valid_i && cmd_ready_o;
  wire no_such_digit = cmd_address_i >= DIGITS[3:0];
  wire start = taken && !no_such_digit;

  reg no_such_digit_q;

  always @(posedge clk_i)
    if (rst_i) no_such_digit_q <= 1'b0;
    else if (taken) no_such_digit_q <= no_such_digit;

  assign error_o[0] = no_such_digit_q;

  generate
    if (SERIAL) begin : g_serial
      // The datasheet gives no high time, so the data clock gets at least its low time there too.
      localparam HIGH = clocks(350);
      localparam LOW = clocks(1000) - HIGH > HIGH ? clocks(1000) - HIGH : HIGH;

      wire timed_out;
      reg  no_handshake_q;

      max723x_serial_out #(
          .BITS          (BITS),
          .LOW_CLOCKS    (LOW),
          .HIGH_CLOCKS   (HIGH),
          .WRITE_CLOCKS  (clocks(500)),
          .RECOVER_CLOCKS(clocks(4000)),
          .TIMEOUT_CLOCKS(clocks(4000))
      ) bus (
          .clk_i       (clk_i),
          .rst_i       (rst_i),
          .start_i     (start),
          .word_i      (word),
          .ready_o     (cmd_ready_o),
          .timed_out_o (timed_out),
          .data_clk_o  (data_clk_o),
          .din_o       (din_o),
          .write_n_o   (write_n_o),
          .accepted_n_i(accepted_n_i)
      );

      always @(posedge clk_i)
        if (rst_i || taken) no_handshake_q <= 1'b0;
        else if (timed_out) no_handshake_q <= 1'b1;

      assign error_o[1] = no_handshake_q;
      assign {cs_n_o, cs1_n_o, cs2_n_o, a_o, bd_o, an1_o, an2_o, d_o} = 0;
    end else begin : g_parallel
      wire unused_pin = accepted_n_i;
      wire select_n;
      wire [BITS-1:0] pins;

      max723x_parallel_out #(
          .BITS       (BITS),
          .LOW_CLOCKS (clocks(500)),
          .HIGH_CLOCKS(clocks(3500))
      ) bus (
          .clk_i     (clk_i),
          .rst_i     (rst_i),
          .start_i   (start),
          .word_i    (word),
          .ready_o   (cmd_ready_o),
          .select_n_o(select_n),
          .word_o    (pins)
      );

      assign {error_o[1], data_clk_o, din_o, write_n_o} = 0;

      if (NUMERIC) begin : g_max7231
        assign {cs_n_o, a_o, bd_o, an2_o, an1_o} = {select_n, pins};
        assign {cs1_n_o, cs2_n_o, d_o} = 0;
      end else begin : g_max7233
        assign {cs1_n_o, cs2_n_o, a_o[1:0], d_o} = {select_n, select_n, pins};
        assign {cs_n_o, a_o[2], bd_o, an2_o, an1_o} = 0;
      end
    end
  endgenerate
endmodule
