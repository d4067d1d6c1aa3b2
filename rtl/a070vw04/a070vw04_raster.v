// Finds the place of each clock's pixel in the A070VW04's picture, before any flip.
// A frame is placed by the syncs (HV mode) until DE rises, and by DE from then on. Every counter
// stops outside the picture, so that a missing sync never paints a second one.
module a070vw04_raster (
    input  wire       clk_i,
    input  wire       rst_i,         // synchronous
    input  wire       hsync_fell_i,  // starts a line
    input  wire       vsync_fell_i,  // starts a frame
    input  wire       de_i,          // already synchronised
    input  wire [7:0] hdl_i,         // the picture starts 88 + HDL clocks after HSYNC falls
    input  wire [3:0] vdl_i,         // and 16 + VDL lines after VSYNC falls
    output wire       on_glass_o,    // the previous clock's pixel is part of the picture
    output wire [9:0] column_o,      // valid with on_glass_o
    output wire [8:0] row_o          // valid with on_glass_o
);
  localparam [9:0] COLUMNS = 10'd800;
  localparam [8:0] ROWS = 9'd480;

  // Without syncs, DE low for more than two of the longest lines ends a frame (an assumption).
  localparam [11:0] FRAME_GAP = 12'd2367;

  // HV mode. It takes both syncs to get here, so these need no reset.
  reg [10:0] clocks_q;  // since HSYNC fell
  reg [ 9:0] lines_q;  // HSYNC falls since VSYNC fell: 1 during line 0

  always @(posedge clk_i) begin
    if (hsync_fell_i) clocks_q <= 11'd0;
    else if (!(&clocks_q[10:9])) clocks_q <= clocks_q + 11'd1;

    if (vsync_fell_i) lines_q <= {9'd0, hsync_fell_i};
    else if (hsync_fell_i && !lines_q[9]) lines_q <= lines_q + 10'd1;
  end

  // Places before the picture wrap round to ones far beyond it.
  wire [10:0] hv_column = clocks_q - (11'd88 + {3'd0, hdl_i});
  wire [ 9:0] hv_row = lines_q - (10'd17 + {6'd0, vdl_i});
  wire        hv_on_glass = hv_column < {1'b0, COLUMNS} && hv_row < {1'b0, ROWS};

  // DE mode.
  reg de_q, de_mode_q;
  reg [11:0] quiet_q;  // clocks in a row with DE low and no HSYNC fall
  reg [ 9:0] de_column_q;
  reg [ 8:0] de_row_q;

  wire de_rose = de_i && !de_q;
  wire gap = quiet_q == FRAME_GAP;
  wire first_row = vsync_fell_i || !de_mode_q || (gap && !hsync_fell_i);
  wire in_columns = de_column_q != COLUMNS;
  wire in_rows = de_row_q != ROWS;

  always @(posedge clk_i) begin
    de_q <= de_i;

    if (rst_i || de_i || hsync_fell_i) quiet_q <= 12'd0;
    else if (!gap) quiet_q <= quiet_q + 12'd1;

    if (de_rose) de_column_q <= 10'd0;
    else if (in_columns) de_column_q <= de_column_q + 10'd1;

    // A reset is like the end of a DE frame: nothing shows until the next one starts.
    if (rst_i) begin
      de_mode_q <= 1'b1;
      de_row_q  <= ROWS;
    end else if (de_rose) begin
      de_mode_q <= 1'b1;
      if (first_row) de_row_q <= 9'd0;
      else if (in_rows) de_row_q <= de_row_q + 9'd1;
    end else if (vsync_fell_i) begin
      de_mode_q <= 1'b0;
    end
  end

  assign on_glass_o = de_mode_q ? de_q && in_columns && in_rows : hv_on_glass;
  assign column_o   = de_mode_q ? de_column_q : hv_column[9:0];
  assign row_o      = de_mode_q ? de_row_q : hv_row[8:0];
endmodule
