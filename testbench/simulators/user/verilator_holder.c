#include "simulators/user/verilator.h"

static bool is_seen(const tb_user_design *design)
{
    return !design->inside->wiring.tapped;
}

void tb_verilator_write_holder(const tb_user_design *design, FILE *out)
{
    fputs("`timescale 1ps / 1ps\nmodule glassbench (\n", out);
    for (int clock = 0; clock < design->inside->wiring.clock_count; clock++)
        fprintf(out, "    input wire clock_%d,\n", clock);
    for (int port = 0; port < design->port_count; port++) {
        fprintf(out, "    input wire [63:0] given_%d, driven_%d,\n", port, port);
        if (is_seen(design))
            fprintf(out, "    output wire [63:0] seen_%d, floating_%d,\n", port, port);
    }
    fputs("    output wire [63:0] word, floats\n);\n", out);
    tb_write_verilog_body(design, out);
    fputs("endmodule\n", out);
}

void tb_verilator_write_macros(const tb_user_design *design, FILE *out)
{
    int clocks = design->inside->wiring.clock_count;
    fprintf(out, "#define TB_CLOCK_COUNT %d\n#define TB_CLOCKS", clocks);
    for (int clock = 0; clock < clocks; clock++)
        fprintf(out, " &top.clock_%d,", clock);
    fprintf(out, "\n#define TB_PORT_COUNT %d\n#define TB_PORTS", design->port_count);
    for (int port = 0; port < design->port_count; port++) {
        fprintf(out, " {&top.given_%d, &top.driven_%d", port, port);
        if (is_seen(design))
            fprintf(out, ", &top.seen_%d, &top.floating_%d", port, port);
        fputs("},", out);
    }
    fputs("\n", out);
}
