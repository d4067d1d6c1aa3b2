// g1632_host writes VCOM, and then verifies it.
module gamma_top (
    input  wire clk_i,
    input  wire rst_i,
    input  wire scl_i,
    input  wire sda_i,
    output wire scl_oe,
    output wire sda_oe
);
    reg  [1:0] step;
    wire       ready;
    always @(posedge clk_i) step <= rst_i ? 2'd0 : step + {1'b0, ready && step < 3};

    g1632_host #(.CLK_HZ(4_000_000)) host (
        .clk_i(clk_i), .rst_i(rst_i), .cmd_valid_i(step < 3), .cmd_ready_o(ready),
        .cmd_op_i(step == 0 ? 3'd0 : step + 3'd1), .cmd_slot_i(4'd0), .cmd_data_i(20'd42),
        .cmd_a0_i(1'b0), .scl_i(scl_i), .sda_i(sda_i), .scl_oe(scl_oe), .sda_oe(sda_oe));
endmodule
