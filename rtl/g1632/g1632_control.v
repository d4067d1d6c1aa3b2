// The G1632's control byte, and the timed jobs that a STOP starts: a load from the NVM, a store
// to it, or the silence after an access.
module g1632_control #(
    parameter CLK_HZ       = 20_000_000,
    parameter T_LOAD_US    = 1000,
    parameter T_PROGRAM_US = 100_000,
    parameter T_ACCESS_US  = 0
) (
    input  wire       clk_i,
    input  wire       rst_i,      // a load starts at the last clock of it
    input  wire       write_i,    // the control byte is written
    input  wire [7:0] data_i,     // with this value
    input  wire       access_i,   // any register is read or written
    input  wire       stop_i,     // a STOP on the bus
    input  wire       nwr_i,      // low allows a store
    output wire [7:0] control_o,  // the byte as it reads
    output wire       busy_o,     // a load or a store is running
    output wire       silent_o,   // the access time is running
    output wire       load_o,     // copy the NVM to the registers now
    output wire       store_o     // copy the registers to the NVM now
);
  function [63:0] clocks(input [31:0] us);
    clocks = (64'd1 * us * CLK_HZ + 64'd999_999) / 64'd1_000_000;
  endfunction

  localparam NVM_US = T_LOAD_US > T_PROGRAM_US ? T_LOAD_US : T_PROGRAM_US;
  localparam WIDTH = $clog2(clocks(NVM_US > T_ACCESS_US ? NVM_US : T_ACCESS_US));
  localparam [63:0] LOAD = clocks(T_LOAD_US) - 64'd1;
  localparam [63:0] PROGRAM = clocks(T_PROGRAM_US) - 64'd1;
  localparam [63:0] ACCESS = clocks(T_ACCESS_US) - 64'd1;
  localparam OUT_EN = 1, WR2NVM = 3, RESET = 4, HOT_EN = 6;

  reg out_en_q, wr2nvm_q, reset_q, hot_en_q;
  reg loading_q, storing_q, silent_q;
  reg accessed_q;  // since the last STOP
  reg [WIDTH-1:0] left_q;  // clocks of the job, less one

  // The NVM's write enable: it must not fire between configuration and the first reset.
  initial storing_q = 1'b0;

  wire running = busy_o || silent_o;
  wire due = left_q == {WIDTH{1'b0}};

  assign control_o = {1'b0, hot_en_q, 1'b0, reset_q, wr2nvm_q, 1'b0, out_en_q, 1'b0};
  assign busy_o = loading_q || storing_q;
  assign silent_o = T_ACCESS_US != 0 && silent_q;
  assign load_o = loading_q && due;
  assign store_o = storing_q && due;

  always @(posedge clk_i)
    if (rst_i || stop_i) accessed_q <= 1'b0;
    else if (access_i) accessed_q <= 1'b1;

  always @(posedge clk_i)
    if (rst_i) begin
      {hot_en_q, reset_q, wr2nvm_q, out_en_q} <= 4'b0100;
      {loading_q, storing_q, silent_q} <= 3'b100;
      left_q <= LOAD[WIDTH-1:0];
    end else if (running) begin
      left_q <= left_q - 1'b1;
      if (due) {reset_q, wr2nvm_q, loading_q, storing_q, silent_q} <= 5'b00000;
      if (load_o) out_en_q <= 1'b1;
    end else if (write_i) begin
      hot_en_q <= data_i[HOT_EN];
      reset_q  <= data_i[RESET];
      wr2nvm_q <= data_i[WR2NVM] && !data_i[RESET];
      if (data_i[RESET]) out_en_q <= 1'b0;
      else if (!data_i[WR2NVM]) out_en_q <= data_i[OUT_EN];
    end else if (stop_i) begin
      if (reset_q) begin
        loading_q <= 1'b1;
        left_q    <= LOAD[WIDTH-1:0];
      end else if (wr2nvm_q && !nwr_i) begin
        storing_q <= 1'b1;
        left_q    <= PROGRAM[WIDTH-1:0];
      end else begin
        wr2nvm_q <= 1'b0;
        silent_q <= accessed_q;
        left_q   <= ACCESS[WIDTH-1:0];
      end
    end
endmodule
