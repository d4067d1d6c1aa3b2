// i2c_core behind each usual kind of two-way port.
module with_inout (input clk, rst, pushes, output i2c_scl, inout i2c_sda);
    wire scl_oe, sda_oe;
    i2c_core core (clk, rst, i2c_sda, scl_oe, sda_oe);
    assign i2c_scl = scl_oe ? 1'b0 : 1'bz;
    assign i2c_sda = sda_oe ? 1'b0 : pushes ? 1'b1 : 1'bz;
endmodule

module with_t (input clk, rst, scl_i, sda_i, output scl_o, scl_t, sda_o, sda_t);
    wire scl_oe, sda_oe;
    i2c_core core (clk, rst, sda_i, scl_oe, sda_oe);
    assign {scl_o, sda_o, scl_t, sda_t} = {2'b00, !scl_oe, !sda_oe};
endmodule

module with_odd_names (input clk, rst, heard, output tick, yank);
    wire scl_oe;
    i2c_core core (clk, rst, heard, scl_oe, yank);
    assign tick = !scl_oe;
endmodule

module write_only (input clk, rst, pushes, output scl, sda);
    wire scl_oe, sda_oe;
    i2c_core core (clk, rst, 1'b0, scl_oe, sda_oe);
    assign scl = !scl_oe;
    assign sda = sda_oe ? 1'b0 : pushes ? 1'b1 : 1'bz;
endmodule
