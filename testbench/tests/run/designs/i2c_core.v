// Writes VCOM, reads it back, and writes it again with one added: the last code shows what it heard.
module i2c_core (
    input  wire clk,
    input  wire rst,
    input  wire sda_i,
    output reg  scl_oe,
    output reg  sda_oe
);
    localparam START = 0, STOP = 1, BYTE = 2, DONE = 3;
    reg [3:0] step, index;
    reg [1:0] quarter, kind;
    reg [8:0] bits, heard, code;
    reg last, done;

    always @* begin
        case (step)
            0, 5, 8, 12: {kind, bits} = {START[1:0], 9'h1FF};
            1, 6, 13: {kind, bits} = {BYTE[1:0], 8'hE8, 1'b1};
            2, 7, 14: {kind, bits} = {BYTE[1:0], 8'h01, 1'b1};
            3: {kind, bits} = {BYTE[1:0], 8'h54, 1'b1};
            9: {kind, bits} = {BYTE[1:0], 8'hE9, 1'b1};
            10: {kind, bits} = {BYTE[1:0], 8'hFF, 1'b1};
            15: {kind, bits} = {BYTE[1:0], code[8:1] + 8'd2, 1'b1};
            default: {kind, bits} = {STOP[1:0], 9'h000};
        endcase
        if (last) {kind, bits} = {done ? DONE[1:0] : STOP[1:0], 9'h000};
    end

    always @(posedge clk) begin
        quarter <= quarter + 2'd1;
        if (kind != DONE)
            case (quarter)
                0: sda_oe <= !bits[8-index];
                1: scl_oe <= 0;
                2: if (kind == BYTE) heard <= {heard[7:0], sda_i};
                   else sda_oe <= kind == START;
                3: begin
                    scl_oe <= kind != STOP;
                    index  <= kind == BYTE && index < 8 ? index + 4'd1 : 4'd0;
                    if (kind != BYTE || index == 8) {last, step} <= {last, step} + 5'd1;
                    if (step == 10) code <= heard;
                    done <= last;
                end
            endcase
        if (rst) {step, index, quarter, scl_oe, sda_oe, last, done} <= 0;
    end
endmodule
