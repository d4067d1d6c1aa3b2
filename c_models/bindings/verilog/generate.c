/* generate FOLDER: writes glassbench_<chip>.v for every chip, from its descriptor. */
#include "bindings/ports.h"
#include "writers/output_file.h"

static const char parameters[] =
    "    parameter      OPTIONS = \"\",  // as listed above, separated by spaces\n"
    "    parameter      PNG     = \"\",  // where to write the picture at the end\n"
    "    parameter      FONT    = \"\",  // a font file, for a chip with a font\n"
    "    parameter      WAIVE   = \"\",  // rules that are reported, but do not fail the run\n"
    "    parameter      DECODE  = 0,   // 1 prints each transaction\n"
    "    parameter real FROM_NS = 0,   // no rule is checked before this time\n"
    "    parameter real SCAN_MS = 50,  // how long the outputs run on once the bus is idle\n"
    "    // 1 makes a warning fail the run\n"
    "    parameter      STRICT  = 0";

static const char core[] =
    "    glassbench_core #(\n"
    "        .CHIP(\"%s\"), .OPTIONS({OPTIONS, STRICT != 0 ? \" strict=1\" : \"         \"}),\n"
    "        .PNG(PNG), .FONT(FONT), .WAIVE(WAIVE),\n"
    "        .DECODE(DECODE), .FROM_NS(FROM_NS), .SCAN_MS(SCAN_MS), .NARROWED(%s)\n"
    "    ) core (.inputs(core_inputs), .value(core_value), .enable(core_enable), "
    ".counters(core_counters));\n";

static gb_direction port_direction(const gb_pin *pin)
{
    return pin->flags & GB_ANSWER ? GB_OUT : pin->direction;
}

static gb_word range(const gb_pin *pin)
{
    gb_word word = {""};
    if (is_colour(pin))
        snprintf(word.text, sizeof word.text, "[%.32s-1:0] ", width_parameter(pin).text);
    else if (pin->width > 1)
        snprintf(word.text, sizeof word.text, "[%u:0] ", pin->width - 1);
    return word;
}

/* Under Icarus an input stays a plain wire: the model sees its Z, and does the pulling. */
static const char *net_type(const gb_pin *pin)
{
    int high = pull_of(pin);
    if (high < 0)
        return "wire";
    if (pin->direction == GB_INOUT)
        return high ? "tri1" : "tri0";
    return high ? "`GLASSBENCH_HIGH" : "`GLASSBENCH_LOW";
}

static void write_heading(FILE *out, const gb_chip *chip)
{
    fprintf(out, "// %s\n// Generated from the model's descriptor. OPTIONS takes:\n", chip->title);
    for (const gb_option *option = chip->options; option < chip->options + chip->option_count;
         option++)
        fprintf(out, "//   %s=%s: %s\n", option->name, option->choices ? option->choices : "NUMBER",
                option->what);
    fputs("\n// With two states there is no Z to show an open pin, so it is pulled to its level.\n"
          "`ifdef VERILATOR\n`define GLASSBENCH_HIGH tri1\n`define GLASSBENCH_LOW tri0\n"
          "`else\n`define GLASSBENCH_HIGH wire\n`define GLASSBENCH_LOW wire\n`endif\n\n"
          "// verilator lint_off TIMESCALEMOD\n// verilator lint_off UNUSED\n",
          out);
}

static void write_ports(FILE *out, const gb_chip *chip)
{
    static const char *const directions[] = {
        [GB_IN] = "input ", [GB_OUT] = "output", [GB_INOUT] = "inout "};
    const gb_pin *last = chip->pins + chip->pin_count - 1;
    while (!is_port(chip, last))
        last--;
    for (const gb_pin *pin = chip->pins; pin <= last; pin++)
        if (is_port(chip, pin))
            fprintf(out, "    %s %s %s%s%s  // %s%s\n", directions[port_direction(pin)],
                    net_type(pin), range(pin).text, pin->name, pin == last ? "" : ",", pin->what,
                    pin->flags & GB_OPTIONAL ? " (optional)" : "");
}

static void write_virtual_inputs(FILE *out, const gb_chip *chip)
{
    fputs("    // Not pins: a bench sets these by their hierarchical names.\n", out);
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        if (is_condition(chip, pin))
            fprintf(out, "    reg %s%s = %u'd%llu;  // %s\n", range(pin).text, pin->name,
                    pin->width, (unsigned long long)pin->idle, pin->what);
}

static void write_inputs(FILE *out, const gb_chip *chip)
{
    fputs("\n", out);
    for (const gb_pin *pin = chip->pins; pin < end_of_pins(chip); pin++)
        if (is_colour(pin))
            fprintf(out, "    wire [%s+%u:0] padded_%s = {%s, %u'd0};\n", width_parameter(pin).text,
                    pin->width - 1, pin->name, pin->name, pin->width);
    fputs("    wire [63:0] core_inputs = {", out);
    unsigned above = 64;
    for (unsigned shift = 64; shift-- > 0;) {
        for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
            if (!gb_pin_is_read(pin) || pin->shift != shift)
                continue;
            if (above > shift + pin->width)
                fprintf(out, "%u'd0, ", above - shift - pin->width);
            if (is_colour(pin))
                fprintf(out, "padded_%s[%s+%u-:%u]", pin->name, width_parameter(pin).text,
                        pin->width - 1, pin->width);
            else
                fputs(pin->name, out);
            fputs(shift ? ", " : "};\n", out);
            above = shift;
        }
    }
}

/* Returns the number of bits driven. An open-drain pin needs nothing more: its model gives 0 or Z.
 */
static unsigned write_drivers(FILE *out, const gb_chip *chip)
{
    fprintf(out, "    wire [%d:0] core_value, core_enable;\n", DRIVE_BITS - 1);
    unsigned at = 0;
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
        if (!pin_is_driven(chip, pin))
            continue;
        unsigned top = at + pin->width - 1;
        fprintf(out, "    bufif1 drive_%s %s(%s, core_value[%u:%u], core_enable[%u:%u]);\n",
                pin->name, range(pin).text, pin->name, top, at, top, at);
        at += pin->width;
    }
    return at;
}

static void write_counters(FILE *out, const gb_chip *chip)
{
    fprintf(out,
            "\n    // A bench may read these by their hierarchical names.\n    wire [%d:0] "
            "core_counters;\n",
            32 * COUNTERS - 1);
    for (int counter = 0, count = counter_count(chip); counter < count; counter++)
        fprintf(out, "    wire signed [31:0] %s = core_counters[%d+:32];\n", counter_name(counter),
                32 * counter);
}

/* Leaves in `narrowed` an expression that is true if a colour is given a width. */
static void write_parameters(FILE *out, const gb_chip *chip, gb_buffer *narrowed)
{
    fputs(parameters, out);
    gb_append(narrowed, "1'b0");
    for (const gb_pin *pin = chip->pins; pin < end_of_pins(chip); pin++) {
        if (!is_colour(pin))
            continue;
        fprintf(out, ",\n    parameter      %-7s = %u", width_parameter(pin).text, pin->width);
        gb_append(narrowed, " || %s != %u", width_parameter(pin).text, pin->width);
    }
}

static bool check_pins(const gb_chip *chip, gb_error *error)
{
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
        if (is_port(chip, pin) && pin->flags & GB_OPTIONAL && pin->idle &&
            pin->idle != GB_BITS(0, pin->width))
            return gb_refuse(error, "%s must idle all low or all high", pin->name);
    }
    return true;
}

static bool write_module(const char *folder, const gb_chip *chip, gb_error *error)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/glassbench_%s.v", folder, chip->name);
    output_file file;
    if (!check_pins(chip, error) || !output_file_open(&file, path, error))
        return false;
    FILE *out = file.stream;
    write_heading(out, chip);
    char text[256];
    gb_buffer narrowed = gb_buffer_on(text, sizeof text);
    fprintf(out, "module glassbench_%s #(\n", chip->name);
    write_parameters(out, chip, &narrowed);
    fputs("\n) (\n", out);
    write_ports(out, chip);
    fputs(");\n", out);
    write_virtual_inputs(out, chip);
    write_inputs(out, chip);
    if (write_drivers(out, chip) > DRIVE_BITS) {
        output_file_abandon(&file);
        return gb_refuse(error, "it drives more than %d bits", DRIVE_BITS);
    }
    write_counters(out, chip);
    fputs("\n", out);
    fprintf(out, core, chip->name, narrowed.text);
    fputs("endmodule\n\n`undef GLASSBENCH_HIGH\n`undef GLASSBENCH_LOW\n", out);
    return output_file_commit(&file, error);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("usage: generate FOLDER\n", stderr);
        return 2;
    }
    for (int i = 0; gb_chip_at(i); i++) {
        gb_error error;
        if (!write_module(argv[1], gb_chip_at(i), &error)) {
            fprintf(stderr, "%s: %s\n", gb_chip_at(i)->name, error.text);
            return 1;
        }
    }
    return 0;
}
