// Colour bars over a ramp, for an 800 x 480 panel at 33 MHz, on an RGB565 bus.
module lcd_top (
    input  wire       clk,
    input  wire       rst_n,
    output wire       lcd_clk,
    output reg        lcd_hs,
    output reg        lcd_vs,
    output reg        lcd_de,
    output reg  [4:0] lcd_r,
    output reg  [5:0] lcd_g,
    output reg  [4:0] lcd_b
);
    reg [10:0] x;  // from the fall of HSYNC
    reg [ 9:0] y;

    wire [10:0] column = x - 11'd216;
    wire [ 9:0] row = y - 10'd24;
    wire [ 2:0] bar = column[9:7] + 3'd1;
    wire [ 5:0] level = ~row[8:3];

    // The panel samples as its clock rises, so that is when nothing may change.
    assign lcd_clk = ~clk;

    always @(posedge clk) begin
        x <= x == 1055 ? 11'd0 : x + 11'd1;
        if (x == 1055) y <= y == 504 ? 10'd0 : y + 10'd1;
        lcd_hs <= x >= 128;
        // VSYNC moves some time before HSYNC falls.
        if (x == 700) lcd_vs <= y >= 2 && y < 504;
        lcd_de <= column < 800 && row < 480;
        lcd_r  <= bar[0] ? level[5:1] : 5'd0;
        lcd_g  <= bar[1] ? level : 6'd0;
        lcd_b  <= bar[2] ? level[5:1] : 5'd0;
        if (!rst_n) {x, y, lcd_vs} <= {11'd600, 10'd504, 1'b1};
    end
endmodule
