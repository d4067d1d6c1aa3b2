// Every port and parameter of release 0.1.0's public modules. Each module is used twice: by name,
// and by position with its defaults, which are checked.
`timescale 1ns / 1ps
// verilator lint_off UNUSED
// verilator lint_off DECLFILENAME
module ports;
  use_rgb_timing_gen rgb_timing_gen ();
  use_a070vw04_pattern a070vw04_pattern ();
  use_a070vw04_device a070vw04_device ();
  use_a070vw04_host a070vw04_host ();
  use_g1632_device g1632_device ();
  use_g1632_host g1632_host ();
  use_hd43160_device hd43160_device ();
  use_hd43160_host hd43160_host ();
  use_ht1632c_device ht1632c_device ();
  use_ht1632c_host ht1632c_host ();
  use_max723x_device max723x_device ();
  use_max723x_host max723x_host ();
  use_glassbench_a070vw04 glassbench_a070vw04 ();
  use_glassbench_g1632 glassbench_g1632 ();
  use_glassbench_hd43160 glassbench_hd43160 ();
  use_glassbench_ht1632c glassbench_ht1632c ();
  use_glassbench_max7231 glassbench_max7231 ();
  use_glassbench_max7232 glassbench_max7232 ();
  use_glassbench_max7233 glassbench_max7233 ();
  use_glassbench_max7234 glassbench_max7234 ();
  initial #1 $finish;
endmodule

module use_rgb_timing_gen;
  reg clk_i = 0, rst_i = 0;
  wire hsync_o, hsync_o_2, vsync_o, vsync_o_2, de_o, de_o_2, frame_o, frame_o_2;
  wire [11:0] x_o, x_o_2, y_o, y_o_2;
  rgb_timing_gen #(.H_ACTIVE(800), .H_FRONT(40), .H_SYNC(128), .H_BACK(88), .V_ACTIVE(480),
      .V_FRONT(1), .V_SYNC(3), .V_BACK(21), .HSYNC_HIGH(0), .VSYNC_HIGH(0), .VSYNC_LEAD(320))
      named (.clk_i(clk_i), .rst_i(rst_i), .hsync_o(hsync_o), .vsync_o(vsync_o), .de_o(de_o),
      .x_o(x_o), .y_o(y_o), .frame_o(frame_o));
  rgb_timing_gen plain (clk_i, rst_i, hsync_o_2, vsync_o_2, de_o_2, x_o_2, y_o_2, frame_o_2);
  initial if (plain.H_ACTIVE != 800 || plain.H_FRONT != 40 || plain.H_SYNC != 128 ||
      plain.H_BACK != 88 || plain.V_ACTIVE != 480 || plain.V_FRONT != 1 || plain.V_SYNC != 3
      || plain.V_BACK != 21 || plain.HSYNC_HIGH != 0 || plain.VSYNC_HIGH != 0 ||
      plain.VSYNC_LEAD != 320) $fatal(1, "a default changed");
endmodule

module use_a070vw04_pattern;
  reg clk_i = 0, rst_i = 0, pixel_ready_i = 0;
  wire pixel_valid_o, pixel_valid_o_2, pixel_first_o, pixel_first_o_2;
  wire [23:0] pixel_rgb_o, pixel_rgb_o_2;
  a070vw04_pattern named (.clk_i(clk_i), .rst_i(rst_i), .pixel_valid_o(pixel_valid_o),
      .pixel_ready_i(pixel_ready_i), .pixel_rgb_o(pixel_rgb_o),
      .pixel_first_o(pixel_first_o));
  a070vw04_pattern plain (clk_i, rst_i, pixel_valid_o_2, pixel_ready_i, pixel_rgb_o_2,
      pixel_first_o_2);
endmodule

module use_a070vw04_device;
  reg clk_i = 0, rst_i = 0, hsync_i = 0, vsync_i = 0, de_i = 0, csb_i = 0, scl_i = 0, sda_i =
      0;
  reg [23:0] rgb_i = 0;
  wire pixel_valid_o, pixel_valid_o_2, standby_o, standby_o_2;
  wire [8:0] pixel_y_o, pixel_y_o_2;
  wire [9:0] pixel_x_o, pixel_x_o_2;
  wire [10:0] r0_o, r0_o_2, r1_o, r1_o_2, r2_o, r2_o_2, r3_o, r3_o_2, r4_o, r4_o_2, r6_o,
      r6_o_2;
  wire [23:0] pixel_rgb_o, pixel_rgb_o_2;
  a070vw04_device named (.clk_i(clk_i), .rst_i(rst_i), .hsync_i(hsync_i), .vsync_i(vsync_i),
      .de_i(de_i), .rgb_i(rgb_i), .csb_i(csb_i), .scl_i(scl_i), .sda_i(sda_i),
      .pixel_valid_o(pixel_valid_o), .pixel_x_o(pixel_x_o), .pixel_y_o(pixel_y_o),
      .pixel_rgb_o(pixel_rgb_o), .standby_o(standby_o), .r0_o(r0_o), .r1_o(r1_o), .r2_o(r2_o),
      .r3_o(r3_o), .r4_o(r4_o), .r6_o(r6_o));
  a070vw04_device plain (clk_i, rst_i, hsync_i, vsync_i, de_i, rgb_i, csb_i, scl_i, sda_i,
      pixel_valid_o_2, pixel_x_o_2, pixel_y_o_2, pixel_rgb_o_2, standby_o_2, r0_o_2, r1_o_2,
      r2_o_2, r3_o_2, r4_o_2, r6_o_2);
endmodule

module use_a070vw04_host;
  reg clk_i = 0, rst_i = 0, pixel_valid_i = 0, pixel_first_i = 0, reg_valid_i = 0;
  reg [3:0] reg_address_i = 0;
  reg [10:0] reg_data_i = 0;
  reg [23:0] pixel_rgb_i = 0;
  wire pixel_ready_o, pixel_ready_o_2, reg_ready_o, reg_ready_o_2, underflow_o, underflow_o_2,
      dclk_o, dclk_o_2, hsync_o, hsync_o_2, vsync_o, vsync_o_2, de_o, de_o_2, csb_o, csb_o_2,
      scl_o, scl_o_2, sda_o, sda_o_2;
  wire [23:0] rgb_o, rgb_o_2;
  a070vw04_host #(.CLK_HZ(33_000_000), .H_FRONT(40), .H_SYNC(128), .H_BACK(88), .V_FRONT(1),
      .V_SYNC(3), .V_BACK(21), .VSYNC_LEAD(320), .USE_DE(1)) named (.clk_i(clk_i),
      .rst_i(rst_i), .pixel_valid_i(pixel_valid_i), .pixel_ready_o(pixel_ready_o),
      .pixel_rgb_i(pixel_rgb_i), .pixel_first_i(pixel_first_i), .reg_valid_i(reg_valid_i),
      .reg_ready_o(reg_ready_o), .reg_address_i(reg_address_i), .reg_data_i(reg_data_i),
      .underflow_o(underflow_o), .dclk_o(dclk_o), .hsync_o(hsync_o), .vsync_o(vsync_o),
      .de_o(de_o), .rgb_o(rgb_o), .csb_o(csb_o), .scl_o(scl_o), .sda_o(sda_o));
  a070vw04_host plain (clk_i, rst_i, pixel_valid_i, pixel_ready_o_2, pixel_rgb_i,
      pixel_first_i, reg_valid_i, reg_ready_o_2, reg_address_i, reg_data_i, underflow_o_2,
      dclk_o_2, hsync_o_2, vsync_o_2, de_o_2, rgb_o_2, csb_o_2, scl_o_2, sda_o_2);
  initial if (plain.CLK_HZ != 33_000_000 || plain.H_FRONT != 40 || plain.H_SYNC != 128 ||
      plain.H_BACK != 88 || plain.V_FRONT != 1 || plain.V_SYNC != 3 || plain.V_BACK != 21 ||
      plain.VSYNC_LEAD != 320 || plain.USE_DE != 1) $fatal(1, "a default changed");
endmodule

module use_g1632_device;
  reg clk_i = 0, rst_i = 0, scl_i = 0, sda_i = 0, a0_i = 0, nwr_i = 0, bank_sel_i = 0;
  reg [7:0] temperature_i = 0;
  wire sda_oe, sda_oe_2, out_en_o, out_en_o_2;
  wire [6:0] vcom_o, vcom_o_2;
  wire [9:0] out1_o, out1_o_2, out2_o, out2_o_2, out3_o, out3_o_2, out4_o, out4_o_2, out5_o,
      out5_o_2, out6_o, out6_o_2, out7_o, out7_o_2, out8_o, out8_o_2, out9_o, out9_o_2,
      out10_o, out10_o_2, out11_o, out11_o_2, out12_o, out12_o_2, out13_o, out13_o_2, out14_o,
      out14_o_2;
  g1632_device #(.CLK_HZ(20_000_000), .BUSY_ACK(1), .T_LOAD_US(1000), .T_PROGRAM_US(100_000),
      .T_ACCESS_US(0)) named (.clk_i(clk_i), .rst_i(rst_i), .scl_i(scl_i), .sda_i(sda_i),
      .a0_i(a0_i), .nwr_i(nwr_i), .bank_sel_i(bank_sel_i), .temperature_i(temperature_i),
      .sda_oe(sda_oe), .out1_o(out1_o), .out2_o(out2_o), .out3_o(out3_o), .out4_o(out4_o),
      .out5_o(out5_o), .out6_o(out6_o), .out7_o(out7_o), .out8_o(out8_o), .out9_o(out9_o),
      .out10_o(out10_o), .out11_o(out11_o), .out12_o(out12_o), .out13_o(out13_o),
      .out14_o(out14_o), .out_en_o(out_en_o), .vcom_o(vcom_o));
  g1632_device plain (clk_i, rst_i, scl_i, sda_i, a0_i, nwr_i, bank_sel_i, temperature_i,
      sda_oe_2, out1_o_2, out2_o_2, out3_o_2, out4_o_2, out5_o_2, out6_o_2, out7_o_2,
      out8_o_2, out9_o_2, out10_o_2, out11_o_2, out12_o_2, out13_o_2, out14_o_2, out_en_o_2,
      vcom_o_2);
  initial if (plain.CLK_HZ != 20_000_000 || plain.BUSY_ACK != 1 || plain.T_LOAD_US != 1000 ||
      plain.T_PROGRAM_US != 100_000 || plain.T_ACCESS_US != 0) $fatal(1, "a default changed");
endmodule

module use_g1632_host;
  reg clk_i = 0, rst_i = 0, cmd_valid_i = 0, cmd_a0_i = 0, scl_i = 0, sda_i = 0;
  reg [2:0] cmd_op_i = 0;
  reg [3:0] cmd_slot_i = 0;
  reg [19:0] cmd_data_i = 0;
  wire cmd_ready_o, cmd_ready_o_2, done_o, done_o_2, scl_oe, scl_oe_2, sda_oe, sda_oe_2,
      nwr_o, nwr_o_2;
  wire [2:0] status_o, status_o_2;
  g1632_host #(.CLK_HZ(20_000_000), .T_TIMEOUT_US(250_000), .T_STUCK_US(1000)) named
      (.clk_i(clk_i), .rst_i(rst_i), .cmd_valid_i(cmd_valid_i), .cmd_ready_o(cmd_ready_o),
      .cmd_op_i(cmd_op_i), .cmd_slot_i(cmd_slot_i), .cmd_data_i(cmd_data_i),
      .cmd_a0_i(cmd_a0_i), .done_o(done_o), .status_o(status_o), .scl_i(scl_i), .sda_i(sda_i),
      .scl_oe(scl_oe), .sda_oe(sda_oe), .nwr_o(nwr_o));
  g1632_host plain (clk_i, rst_i, cmd_valid_i, cmd_ready_o_2, cmd_op_i, cmd_slot_i,
      cmd_data_i, cmd_a0_i, done_o_2, status_o_2, scl_i, sda_i, scl_oe_2, sda_oe_2, nwr_o_2);
  initial if (plain.CLK_HZ != 20_000_000 || plain.T_TIMEOUT_US != 250_000 ||
      plain.T_STUCK_US != 1000) $fatal(1, "a default changed");
endmodule

module use_hd43160_device;
  reg clk_i = 0, rst_i = 0, dln_i = 0, fnts_i = 0, curs_i = 0, roms_i = 0, e_i = 0, rs0_i = 0,
      rw_i = 0, cs0_i = 0, cs1_i = 0, cs2_i = 0, cs3_i = 0;
  reg [2:0] cn_i = 0;
  reg [4:0] o_i = 0;
  reg [7:0] db_i = 0;
  wire cl1_o, cl1_o_2, cl2_o, cl2_o_2, d_o, d_o_2, flm_o, flm_o_2, m_o, m_o_2, phi_a_o,
      phi_a_o_2;
  wire [3:0] y_o, y_o_2;
  wire [7:0] db_o, db_o_2, db_oe, db_oe_2, x_o, x_o_2;
  hd43160_device #(.CLK_HZ(12_000_000), .OSC_5X7_HZ(192_000), .OSC_5X11_HZ(288_000)) named
      (.clk_i(clk_i), .rst_i(rst_i), .cn_i(cn_i), .dln_i(dln_i), .fnts_i(fnts_i),
      .curs_i(curs_i), .roms_i(roms_i), .e_i(e_i), .rs0_i(rs0_i), .rw_i(rw_i), .cs0_i(cs0_i),
      .cs1_i(cs1_i), .cs2_i(cs2_i), .cs3_i(cs3_i), .db_i(db_i), .db_o(db_o), .db_oe(db_oe),
      .cl1_o(cl1_o), .cl2_o(cl2_o), .d_o(d_o), .flm_o(flm_o), .m_o(m_o), .x_o(x_o), .y_o(y_o),
      .phi_a_o(phi_a_o), .o_i(o_i));
  hd43160_device plain (clk_i, rst_i, cn_i, dln_i, fnts_i, curs_i, roms_i, e_i, rs0_i, rw_i,
      cs0_i, cs1_i, cs2_i, cs3_i, db_i, db_o_2, db_oe_2, cl1_o_2, cl2_o_2, d_o_2, flm_o_2,
      m_o_2, x_o_2, y_o_2, phi_a_o_2, o_i);
  initial if (plain.CLK_HZ != 12_000_000 || plain.OSC_5X7_HZ != 192_000 ||
      plain.OSC_5X11_HZ != 288_000) $fatal(1, "a default changed");
endmodule

module use_hd43160_host;
  reg clk_i = 0, rst_i = 0, fnts_i = 0, cmd_valid_i = 0, cmd_rs0_i = 0, cmd_poll_i = 0, db7_i
      = 0;
  reg [7:0] cmd_data_i = 0;
  wire cmd_ready_o, cmd_ready_o_2, timeout_o, timeout_o_2, e_o, e_o_2, rs0_o, rs0_o_2, rw_o,
      rw_o_2;
  wire [7:0] db_o, db_o_2, db_oe, db_oe_2;
  hd43160_host #(.CLK_HZ(12_000_000), .TIMEOUT_US(4000), .SLOWEST_5X7_HZ(130_000),
      .SLOWEST_5X11_HZ(200_000)) named (.clk_i(clk_i), .rst_i(rst_i), .fnts_i(fnts_i),
      .cmd_valid_i(cmd_valid_i), .cmd_ready_o(cmd_ready_o), .cmd_rs0_i(cmd_rs0_i),
      .cmd_data_i(cmd_data_i), .cmd_poll_i(cmd_poll_i), .timeout_o(timeout_o), .e_o(e_o),
      .rs0_o(rs0_o), .rw_o(rw_o), .db_o(db_o), .db_oe(db_oe), .db7_i(db7_i));
  hd43160_host plain (clk_i, rst_i, fnts_i, cmd_valid_i, cmd_ready_o_2, cmd_rs0_i, cmd_data_i,
      cmd_poll_i, timeout_o_2, e_o_2, rs0_o_2, rw_o_2, db_o_2, db_oe_2, db7_i);
  initial if (plain.CLK_HZ != 12_000_000 || plain.TIMEOUT_US != 4000 ||
      plain.SLOWEST_5X7_HZ != 130_000 || plain.SLOWEST_5X11_HZ != 200_000)
      $fatal(1, "a default changed");
endmodule

module use_ht1632c_device;
  reg clk_i = 0, rst_i = 0, cs_n_i = 0, wr_n_i = 0, rd_n_i = 0, data_i = 0, osc_i = 0, sync_i
      = 0;
  wire data_o, data_o_2, data_oe, data_oe_2, osc_o, osc_o_2, osc_oe, osc_oe_2, sync_o,
      sync_o_2, sync_oe, sync_oe_2;
  wire [7:0] com_o, com_o_2, com_oe, com_oe_2;
  wire [31:0] row_o, row_o_2, row_oe, row_oe_2;
  ht1632c_device #(.CLK_HZ(20_000_000), .OSC_HZ(256_000)) named (.clk_i(clk_i), .rst_i(rst_i),
      .cs_n_i(cs_n_i), .wr_n_i(wr_n_i), .rd_n_i(rd_n_i), .data_i(data_i), .data_o(data_o),
      .data_oe(data_oe), .osc_i(osc_i), .osc_o(osc_o), .osc_oe(osc_oe), .sync_i(sync_i),
      .sync_o(sync_o), .sync_oe(sync_oe), .row_o(row_o), .row_oe(row_oe), .com_o(com_o),
      .com_oe(com_oe));
  ht1632c_device plain (clk_i, rst_i, cs_n_i, wr_n_i, rd_n_i, data_i, data_o_2, data_oe_2,
      osc_i, osc_o_2, osc_oe_2, sync_i, sync_o_2, sync_oe_2, row_o_2, row_oe_2, com_o_2,
      com_oe_2);
  initial if (plain.CLK_HZ != 20_000_000 || plain.OSC_HZ != 256_000)
      $fatal(1, "a default changed");
endmodule

module use_ht1632c_host;
  reg clk_i = 0, rst_i = 0, cmd_valid_i = 0, cmd_chips_i = 0, cmd_last_i = 0, data_i = 0;
  reg [1:0] cmd_op_i = 0;
  reg [6:0] cmd_addr_i = 0;
  reg [7:0] cmd_data_i = 0;
  wire cmd_ready_o, cmd_ready_o_2, rsp_valid_o, rsp_valid_o_2, busy_o, busy_o_2, cs_n_o,
      cs_n_o_2, wr_n_o, wr_n_o_2, rd_n_o, rd_n_o_2, data_o, data_o_2, data_oe, data_oe_2;
  wire [3:0] rsp_data_o, rsp_data_o_2;
  ht1632c_host #(.CLK_HZ(12_000_000), .CHIPS(1), .CASCADE(1), .COMMONS(8), .PMOS(0)) named
      (.clk_i(clk_i), .rst_i(rst_i), .cmd_valid_i(cmd_valid_i), .cmd_ready_o(cmd_ready_o),
      .cmd_op_i(cmd_op_i), .cmd_chips_i(cmd_chips_i), .cmd_addr_i(cmd_addr_i),
      .cmd_data_i(cmd_data_i), .cmd_last_i(cmd_last_i), .rsp_valid_o(rsp_valid_o),
      .rsp_data_o(rsp_data_o), .busy_o(busy_o), .cs_n_o(cs_n_o), .wr_n_o(wr_n_o),
      .rd_n_o(rd_n_o), .data_i(data_i), .data_o(data_o), .data_oe(data_oe));
  ht1632c_host plain (clk_i, rst_i, cmd_valid_i, cmd_ready_o_2, cmd_op_i, cmd_chips_i,
      cmd_addr_i, cmd_data_i, cmd_last_i, rsp_valid_o_2, rsp_data_o_2, busy_o_2, cs_n_o_2,
      wr_n_o_2, rd_n_o_2, data_i, data_o_2, data_oe_2);
  initial if (plain.CLK_HZ != 12_000_000 || plain.CHIPS != 1 || plain.CASCADE != 1 ||
      plain.COMMONS != 8 || plain.PMOS != 0) $fatal(1, "a default changed");
endmodule

module use_max723x_device;
  reg clk_i = 0, rst_i = 0, swap_annunciators_i = 0, shutdown_i = 0, cs_n_i = 0, cs1_n_i = 0,
      cs2_n_i = 0, an1_i = 0, an2_i = 0, data_clk_i = 0, din_i = 0, write_n_i = 0;
  reg [1:0] variant_i = 0;
  reg [2:0] a_i = 0;
  reg [3:0] bd_i = 0;
  reg [5:0] d_i = 0;
  wire accepted_n_o, accepted_n_o_2;
  wire [5:0] com_o, com_o_2;
  wire [59:0] seg_o, seg_o_2;
  max723x_device #(.CLK_HZ(12_000_000), .CHIP(7231), .FRAME_HZ(90)) named (.clk_i(clk_i),
      .rst_i(rst_i), .variant_i(variant_i), .swap_annunciators_i(swap_annunciators_i),
      .shutdown_i(shutdown_i), .cs_n_i(cs_n_i), .cs1_n_i(cs1_n_i), .cs2_n_i(cs2_n_i),
      .a_i(a_i), .bd_i(bd_i), .an1_i(an1_i), .an2_i(an2_i), .d_i(d_i),
      .data_clk_i(data_clk_i), .din_i(din_i), .write_n_i(write_n_i),
      .accepted_n_o(accepted_n_o), .com_o(com_o), .seg_o(seg_o));
  max723x_device plain (clk_i, rst_i, variant_i, swap_annunciators_i, shutdown_i, cs_n_i,
      cs1_n_i, cs2_n_i, a_i, bd_i, an1_i, an2_i, d_i, data_clk_i, din_i, write_n_i,
      accepted_n_o_2, com_o_2, seg_o_2);
  initial if (plain.CLK_HZ != 12_000_000 || plain.CHIP != 7231 || plain.FRAME_HZ != 90)
      $fatal(1, "a default changed");
endmodule

module use_max723x_host;
  reg clk_i = 0, rst_i = 0, cmd_valid_i = 0, accepted_n_i = 0;
  reg [1:0] cmd_annunciators_i = 0;
  reg [3:0] cmd_address_i = 0;
  reg [5:0] cmd_code_i = 0;
  wire cmd_ready_o, cmd_ready_o_2, cs_n_o, cs_n_o_2, cs1_n_o, cs1_n_o_2, cs2_n_o, cs2_n_o_2,
      an1_o, an1_o_2, an2_o, an2_o_2, data_clk_o, data_clk_o_2, din_o, din_o_2, write_n_o,
      write_n_o_2;
  wire [1:0] error_o, error_o_2;
  wire [2:0] a_o, a_o_2;
  wire [3:0] bd_o, bd_o_2;
  wire [5:0] d_o, d_o_2;
  max723x_host #(.CLK_HZ(12_000_000), .CHIP(7231)) named (.clk_i(clk_i), .rst_i(rst_i),
      .cmd_valid_i(cmd_valid_i), .cmd_ready_o(cmd_ready_o), .cmd_address_i(cmd_address_i),
      .cmd_code_i(cmd_code_i), .cmd_annunciators_i(cmd_annunciators_i), .error_o(error_o),
      .cs_n_o(cs_n_o), .cs1_n_o(cs1_n_o), .cs2_n_o(cs2_n_o), .a_o(a_o), .bd_o(bd_o),
      .an1_o(an1_o), .an2_o(an2_o), .d_o(d_o), .data_clk_o(data_clk_o), .din_o(din_o),
      .write_n_o(write_n_o), .accepted_n_i(accepted_n_i));
  max723x_host plain (clk_i, rst_i, cmd_valid_i, cmd_ready_o_2, cmd_address_i, cmd_code_i,
      cmd_annunciators_i, error_o_2, cs_n_o_2, cs1_n_o_2, cs2_n_o_2, a_o_2, bd_o_2, an1_o_2,
      an2_o_2, d_o_2, data_clk_o_2, din_o_2, write_n_o_2, accepted_n_i);
  initial if (plain.CLK_HZ != 12_000_000 || plain.CHIP != 7231)
      $fatal(1, "a default changed");
endmodule

module use_glassbench_a070vw04;
  reg dclk = 0, hsync = 0, vsync = 0, de = 0, csb = 0, scl = 0, sda = 0;
  reg [7:0] r = 0, g = 0, b = 0;
  glassbench_a070vw04 #(.OPTIONS(""), .PNG(""), .FONT(""), .WAIVE(""), .DECODE(0),
      .FROM_NS(0), .SCAN_MS(50)) named (.dclk(dclk), .hsync(hsync), .vsync(vsync), .de(de),
      .csb(csb), .scl(scl), .sda(sda), .r(r), .g(g), .b(b));
  glassbench_a070vw04 plain (dclk, hsync, vsync, de, csb, scl, sda, r, g, b);
  initial if (plain.OPTIONS != "" || plain.PNG != "" || plain.FONT != "" || plain.WAIVE != ""
      || plain.DECODE != 0 || plain.FROM_NS != 0 || plain.SCAN_MS != 50)
      $fatal(1, "a default changed");
  initial named.power = 1;
endmodule

module use_glassbench_g1632;
  reg scl = 0, a0 = 0, nwr = 0, bank_sel = 0;
  wire sda, sda_2, out_en, out_en_2;
  wire [6:0] vcom, vcom_2;
  wire [9:0] out1, out1_2, out2, out2_2, out3, out3_2, out4, out4_2, out5, out5_2, out6,
      out6_2, out7, out7_2, out8, out8_2, out9, out9_2, out10, out10_2, out11, out11_2, out12,
      out12_2, out13, out13_2, out14, out14_2;
  glassbench_g1632 #(.OPTIONS(""), .PNG(""), .FONT(""), .WAIVE(""), .DECODE(0), .FROM_NS(0),
      .SCAN_MS(50)) named (.scl(scl), .sda(sda), .a0(a0), .nwr(nwr), .bank_sel(bank_sel),
      .out1(out1), .out2(out2), .out3(out3), .out4(out4), .out5(out5), .out6(out6),
      .out7(out7), .out8(out8), .out9(out9), .out10(out10), .out11(out11), .out12(out12),
      .out13(out13), .out14(out14), .out_en(out_en), .vcom(vcom));
  glassbench_g1632 plain (scl, sda_2, a0, nwr, bank_sel, out1_2, out2_2, out3_2, out4_2,
      out5_2, out6_2, out7_2, out8_2, out9_2, out10_2, out11_2, out12_2, out13_2, out14_2,
      out_en_2, vcom_2);
  initial if (plain.OPTIONS != "" || plain.PNG != "" || plain.FONT != "" || plain.WAIVE != ""
      || plain.DECODE != 0 || plain.FROM_NS != 0 || plain.SCAN_MS != 50)
      $fatal(1, "a default changed");
  initial named.power = 1;
  initial named.temperature = 30;
endmodule

module use_glassbench_hd43160;
  reg e = 0, rs0 = 0, rw = 0, cs0 = 0, cs1 = 0, cs2 = 0, cs3 = 0;
  reg [4:0] o = 0;
  wire cl1, cl1_2, cl2, cl2_2, d, d_2, flm, flm_2, m, m_2, phi_a, phi_a_2;
  wire [3:0] y, y_2;
  wire [7:0] db, db_2, x, x_2;
  glassbench_hd43160 #(.OPTIONS(""), .PNG(""), .FONT(""), .WAIVE(""), .DECODE(0), .FROM_NS(0),
      .SCAN_MS(50)) named (.e(e), .rs0(rs0), .rw(rw), .cs0(cs0), .cs1(cs1), .cs2(cs2),
      .cs3(cs3), .db(db), .cl1(cl1), .cl2(cl2), .d(d), .flm(flm), .m(m), .x(x), .y(y),
      .phi_a(phi_a), .o(o));
  glassbench_hd43160 plain (e, rs0, rw, cs0, cs1, cs2, cs3, db_2, cl1_2, cl2_2, d_2, flm_2,
      m_2, x_2, y_2, phi_a_2, o);
  initial if (plain.OPTIONS != "" || plain.PNG != "" || plain.FONT != "" || plain.WAIVE != ""
      || plain.DECODE != 0 || plain.FROM_NS != 0 || plain.SCAN_MS != 50)
      $fatal(1, "a default changed");
  initial named.power = 1;
endmodule

module use_glassbench_ht1632c;
  reg cs_n = 0, wr_n = 0, rd_n = 0;
  wire data, data_2, osc, osc_2, sync, sync_2;
  wire [7:0] com, com_2;
  wire [31:0] row, row_2;
  glassbench_ht1632c #(.OPTIONS(""), .PNG(""), .FONT(""), .WAIVE(""), .DECODE(0), .FROM_NS(0),
      .SCAN_MS(50)) named (.cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data), .osc(osc),
      .sync(sync), .row(row), .com(com));
  glassbench_ht1632c plain (cs_n, wr_n, rd_n, data_2, osc_2, sync_2, row_2, com_2);
  initial if (plain.OPTIONS != "" || plain.PNG != "" || plain.FONT != "" || plain.WAIVE != ""
      || plain.DECODE != 0 || plain.FROM_NS != 0 || plain.SCAN_MS != 50)
      $fatal(1, "a default changed");
  initial named.power = 1;
endmodule

module use_glassbench_max7231;
  reg shutdown = 0, cs_n = 0, an1 = 0, an2 = 0;
  reg [2:0] a = 0;
  reg [3:0] bd = 0;
  wire [5:0] com, com_2;
  wire [47:0] seg, seg_2;
  glassbench_max7231 #(.OPTIONS(""), .PNG(""), .FONT(""), .WAIVE(""), .DECODE(0), .FROM_NS(0),
      .SCAN_MS(50)) named (.com(com), .seg(seg), .shutdown(shutdown), .cs_n(cs_n), .a(a),
      .bd(bd), .an1(an1), .an2(an2));
  glassbench_max7231 plain (com_2, seg_2, shutdown, cs_n, a, bd, an1, an2);
  initial if (plain.OPTIONS != "" || plain.PNG != "" || plain.FONT != "" || plain.WAIVE != ""
      || plain.DECODE != 0 || plain.FROM_NS != 0 || plain.SCAN_MS != 50)
      $fatal(1, "a default changed");
  initial named.power = 1;
endmodule

module use_glassbench_max7232;
  reg shutdown = 0, clk = 0, din = 0, write_n = 0;
  wire accepted_n, accepted_n_2;
  wire [5:0] com, com_2;
  wire [59:0] seg, seg_2;
  glassbench_max7232 #(.OPTIONS(""), .PNG(""), .FONT(""), .WAIVE(""), .DECODE(0), .FROM_NS(0),
      .SCAN_MS(50)) named (.com(com), .seg(seg), .shutdown(shutdown), .clk(clk), .din(din),
      .write_n(write_n), .accepted_n(accepted_n));
  glassbench_max7232 plain (com_2, seg_2, shutdown, clk, din, write_n, accepted_n_2);
  initial if (plain.OPTIONS != "" || plain.PNG != "" || plain.FONT != "" || plain.WAIVE != ""
      || plain.DECODE != 0 || plain.FROM_NS != 0 || plain.SCAN_MS != 50)
      $fatal(1, "a default changed");
  initial named.power = 1;
endmodule

module use_glassbench_max7233;
  reg shutdown = 0, cs1_n = 0, cs2_n = 0;
  reg [1:0] a = 0;
  reg [5:0] d = 0;
  wire [5:0] com, com_2;
  wire [47:0] seg, seg_2;
  glassbench_max7233 #(.OPTIONS(""), .PNG(""), .FONT(""), .WAIVE(""), .DECODE(0), .FROM_NS(0),
      .SCAN_MS(50)) named (.com(com), .seg(seg), .shutdown(shutdown), .cs1_n(cs1_n),
      .cs2_n(cs2_n), .a(a), .d(d));
  glassbench_max7233 plain (com_2, seg_2, shutdown, cs1_n, cs2_n, a, d);
  initial if (plain.OPTIONS != "" || plain.PNG != "" || plain.FONT != "" || plain.WAIVE != ""
      || plain.DECODE != 0 || plain.FROM_NS != 0 || plain.SCAN_MS != 50)
      $fatal(1, "a default changed");
  initial named.power = 1;
endmodule

module use_glassbench_max7234;
  reg shutdown = 0, clk = 0, din = 0, write_n = 0;
  wire accepted_n, accepted_n_2;
  wire [5:0] com, com_2;
  wire [59:0] seg, seg_2;
  glassbench_max7234 #(.OPTIONS(""), .PNG(""), .FONT(""), .WAIVE(""), .DECODE(0), .FROM_NS(0),
      .SCAN_MS(50)) named (.com(com), .seg(seg), .shutdown(shutdown), .clk(clk), .din(din),
      .write_n(write_n), .accepted_n(accepted_n));
  glassbench_max7234 plain (com_2, seg_2, shutdown, clk, din, write_n, accepted_n_2);
  initial if (plain.OPTIONS != "" || plain.PNG != "" || plain.FONT != "" || plain.WAIVE != ""
      || plain.DECODE != 0 || plain.FROM_NS != 0 || plain.SCAN_MS != 50)
      $fatal(1, "a default changed");
  initial named.power = 1;
endmodule
