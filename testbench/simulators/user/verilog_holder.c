/* The Verilog that holds a user's design. Port N is on the wire port_N. */
#include "simulators/user/back_end.h"

#include <stdlib.h>
#include <string.h>

/* Verilator sees Z only on a wire of one bit that has a driver of ours, however idle. */
static bool has_own_wires(const tb_user_design *design, int port)
{
    gb_direction direction = design->ports[port].direction;
    return direction == GB_INOUT ||
           (direction == GB_OUT && design->two_state && tb_is_pulled_up(design, port, -1));
}

static void write_bits(int port, const char *after, int count, FILE *out)
{
    for (int bit = count - 1; bit >= 0; bit--)
        fprintf(out, "%sbit_%d_%d%s", bit == count - 1 ? "{" : ", ", port, bit, after);
    fputs("}", out);
}

/* With no X to show a fight, our side is weak: the wire then differs from what we drive. */
static void write_own_wires(const tb_user_design *design, int port, FILE *out)
{
    const tb_user_port *info = &design->ports[port];
    for (int bit = 0; bit < info->width; bit++) {
        fprintf(out, "    wire bit_%d_%d;\n", port, bit);
        if (bit < 64 && design->two_state)
            fprintf(out,
                    "    assign (weak0, weak1) bit_%d_%d = driven_%d[%d] ? given_%d[%d] : 1'bz;\n",
                    port, bit, port, bit, port, bit);
        else if (bit < 64)
            fprintf(out, "    assign bit_%d_%d = given_%d[%d];\n", port, bit, port, bit);
        if (info->direction == GB_INOUT && tb_is_pulled_up(design, port, bit))
            fprintf(out, "    pullup (bit_%d_%d);\n", port, bit);
    }
    fprintf(out, "    assign port_%d = ", port);
    write_bits(port, "", info->width, out);
    fputs(";\n", out);
}

static void write_wire(const tb_user_design *design, int port, FILE *out)
{
    const tb_user_port *info = &design->ports[port];
    int clock = tb_clock_on(design, port);
    fprintf(out, "    wire [%d:0] port_%d;\n", info->width - 1, port);
    if (clock >= 0)
        fprintf(out, "    assign port_%d = clock_%d;\n", port, clock);
    else if (has_own_wires(design, port))
        write_own_wires(design, port, out);
    else if (info->direction == GB_IN)
        fprintf(out, "    assign port_%d = given_%d;\n", port, port);
    if (design->inside->wiring.tapped)
        return;
    fprintf(out, "    assign seen_%d = port_%d;\n", port, port);
    if (design->two_state && info->direction == GB_INOUT) {
        fprintf(out, "    assign floating_%d = ", port);
        write_bits(port, " === 1'bz", info->width, out);
        fputs(";\n", out);
    }
}

static void write_parameter(const char *parameter, FILE *out)
{
    bool is_number;
    char *value = tb_parameter_value(parameter, &is_number);
    fprintf(out, ".%.*s(%s", (int)strcspn(parameter, "="), parameter, is_number ? value : "\"");
    for (const unsigned char *c = (unsigned char *)value; !is_number && *c; c++)
        fprintf(out, *c < ' ' || strchr("\"\\`", *c) ? "\\%03o" : "%c", *c);
    fputs(is_number ? ")" : "\")", out);
    free(value);
}

static void write_instance(const tb_user_design *design, FILE *out)
{
    tb_words parameters = design->inside->sources->parameters;
    fprintf(out, "    \\%s ", design->top);
    for (int i = 0; i < parameters.count; i++) {
        fputs(i ? ", " : "#(", out);
        write_parameter(parameters.items[i], out);
    }
    fprintf(out, "%sdut (", parameters.count ? ") " : "");
    for (int port = 0; port < design->port_count; port++) {
        fprintf(out, "%s\n        .\\%s (", port ? "," : "", design->ports[port].name);
        if (has_own_wires(design, port))
            write_bits(port, "", design->ports[port].width, out);
        else
            fprintf(out, "port_%d", port);
        fputs(")", out);
    }
    fputs(");\n", out);
}

static gb_word text_of(tb_user_bit bit)
{
    gb_word word;
    if (bit.port < 0)
        snprintf(word.text, sizeof word.text, "1'b%d", bit.inverted);
    else
        snprintf(word.text, sizeof word.text, "%sport_%d[%d]", bit.inverted ? "~" : "", bit.port,
                 bit.bit);
    return word;
}

static void write_tap(const tb_user_design *design, const tb_user_tap *tap, bool floats, FILE *out)
{
    gb_word level = text_of(tap->level), enable = text_of(tap->enable);
    if (floats && tap->level.port >= 0 && has_own_wires(design, tap->level.port))
        fprintf(out, "(~(%s) | bit_%d_%d === 1'bz)", enable.text, tap->level.port, tap->level.bit);
    else if (floats)
        fprintf(out, "~(%s)", enable.text);
    else if (tap->enable.port < 0 && tap->enable.inverted)
        fputs(level.text, out);
    else
        fprintf(out, "(%s ? %s : 1'b%c)", enable.text, level.text, design->two_state ? '0' : 'z');
}

void tb_write_verilog_body(const tb_user_design *design, FILE *out)
{
    const tb_user_wiring *wiring = &design->inside->wiring;
    for (int port = 0; port < design->port_count; port++)
        write_wire(design, port, out);
    write_instance(design, out);
    for (int floats = 0; floats <= design->two_state; floats++) {
        fprintf(out, "    assign %s = {", floats ? "floats" : "word");
        for (int bit = 63; bit >= 0; bit--) {
            if (wiring->tapped >> bit & 1)
                write_tap(design, &wiring->taps[bit], floats, out);
            else
                fputs("1'b0", out);
            fputs(bit ? ",\n        " : "};\n", out);
        }
    }
}
