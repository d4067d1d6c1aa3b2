// Three properties of g1632_device at 20 MHz, for any levels on its pins and any power cycles:
//   sda_only_when_addressed  it pulls SDA only after its own address, until a START or STOP
//   store_only_with_nwr_low  it begins a store only at a STOP, and only if nWR was low there
//   no_data_while_locked     it takes no data byte while RESET or WR2NVM reads as 1, and one of
//                            them does throughout a load or a store
// The observer below works from the pins alone. The ports that prove.ys adds to the device show
// the store, the writes, and the state that the induction needs.
module g1632_device_proof (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       scl_i,
    input  wire       sda_i,
    input  wire       a0_i,
    input  wire       nwr_i,
    input  wire       bank_sel_i,
    input  wire [7:0] temperature_i,
    output wire       storing_o
);
  localparam [2:0] IDLE = 3'd0, ADDRESS = 3'd1;

  // The only assumption: the run opens with eight clocks of reset.
  reg [3:0] age_q = 4'd0;
  wire checking = age_q[3];
  wire rst = rst_i || !checking;

  always @(posedge clk_i) if (!checking) age_q <= age_q + 4'd1;

  wire sda_oe, storing, nvm_write, pull, chip_scl_before, chip_sda_before;
  wire [2:0] state;
  wire [3:0] rises;
  wire [7:0] shift, control;
  wire write, loading;

  g1632_device u_device (
      .clk_i(clk_i), .rst_i(rst), .scl_i(scl_i), .sda_i(sda_i), .a0_i(a0_i), .nwr_i(nwr_i),
      .bank_sel_i(bank_sel_i), .temperature_i(temperature_i), .sda_oe(sda_oe),
      .storing(storing), .store(nvm_write), .pull(pull), .scl_before(chip_scl_before),
      .sda_before(chip_sda_before), .state(state), .rises(rises), .shift(shift),
      .control(control), .write(write), .loading(loading));

  assign storing_o = storing;

  // Each pin's last five samples, the newest in bit 0.
  reg [4:0] rst_q, scl_q, sda_q, a0_q, nwr_q;

  always @(posedge clk_i) begin
    rst_q <= {rst_q[3:0], rst};
    scl_q <= {scl_q[3:0], scl_i};
    sda_q <= {sda_q[3:0], sda_i};
    a0_q  <= {a0_q[3:0], a0_i};
    nwr_q <= {nwr_q[3:0], nwr_i};
  end

  // A level counts once two samples agree, which is more than 50 ns.
  reg scl_before_q, sda_before_q;
  wire off = |rst_q[4:1];
  wire scl = off || scl_q[3] == scl_q[2] ? scl_q[3] : scl_before_q;
  wire sda = off || sda_q[3] == sda_q[2] ? sda_q[3] : sda_before_q;
  wire start = !off && scl && scl_before_q && sda_before_q && !sda;
  wire stop = !off && scl && scl_before_q && !sda_before_q && sda;

  reg listening_q;  // within the first byte after a START
  reg [3:0] count_q;
  reg [7:0] first_byte_q;
  reg addressed_q, was_addressed_q, store_allowed_q, was_storing_q;

  always @(posedge clk_i) begin
    scl_before_q <= scl;
    sda_before_q <= sda;
    was_addressed_q <= addressed_q;
    store_allowed_q <= stop && !nwr_q[4];
    was_storing_q <= storing;

    if (off || start || stop) begin
      listening_q <= start;
      count_q <= 4'd0;
      addressed_q <= 1'b0;
    end else if (listening_q && scl && !scl_before_q) begin
      count_q <= count_q + 4'd1;
      first_byte_q <= {first_byte_q[6:0], sda_before_q};
    end else if (listening_q && !scl && scl_before_q && count_q == 4'd8) begin
      listening_q <= 1'b0;
      addressed_q <= first_byte_q[7:1] == (a0_q[4] ? 7'h75 : 7'h74);
    end
  end

  wire [7:0] bits_so_far = ~(8'hFF << count_q);

  always @* begin
    if (checking) begin
      sda_only_when_addressed : assert (!sda_oe || was_addressed_q);
      store_only_with_nwr_low : assert (!storing || was_storing_q || store_allowed_q);
      nvm_written_only_by_a_store : assert (!nvm_write || storing);
      no_data_while_locked : assert (!write || control[4:3] == 2'b00);
      jobs_keep_their_bit : assert ((!loading || control[4]) && (!storing || control[3]));

      // For the induction: the device and the observer agree on where the bus is.
      assert (chip_scl_before == scl_before_q && chip_sda_before == sda_before_q);
      assert (listening_q == (state == ADDRESS));
      assert (addressed_q || (!pull && (state == IDLE || state == ADDRESS)));
      if (listening_q) begin
        assert (!addressed_q && rises == count_q);
        assert (count_q < 4'd8 || (count_q == 4'd8 && scl_before_q));
        assert ((shift & bits_so_far) == (first_byte_q & bits_so_far));
      end
    end
  end
endmodule
