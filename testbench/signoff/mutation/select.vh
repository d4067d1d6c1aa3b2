// Ties a mutated netlist to select.c.
`systemc_imp_header
extern "C" unsigned mutant_selected(void);
extern "C" void mutant_clocked(void);
`verilog
reg [9:0] mutant;
initial mutant = $c10("mutant_selected()");
always @(posedge clk_i) $c("mutant_clocked();");
