/* generate CORE GLUE FILE: writes one VHDL file with core.vhd and an entity for every chip, from
 * its descriptor. The entities load the library GLUE by that path. */
#include "bindings/ports.h"
#include "writers/output_file.h"

static const char generics[] =
    "    OPTIONS : string  := \"\";    -- as listed above, separated by spaces\n"
    "    PNG     : string  := \"\";    -- where to write the picture at the end\n"
    "    FONT    : string  := \"\";    -- a font file, for a chip with a font\n"
    "    WAIVE   : string  := \"\";    -- rules that are reported, but do not fail the run\n"
    "    DECODE  : integer := 0;     -- 1 prints each transaction\n"
    "    FROM_NS : real    := 0.0;   -- no rule is checked before this time\n"
    "    SCAN_MS : real    := 50.0;  -- how long the outputs run on once the bus is idle\n"
    "    -- 1 makes a warning fail the run\n"
    "    STRICT  : integer := 0";

static void write_installation(FILE *out, const char *glue)
{
    fputs("-- glassbench's chips as VHDL entities, generated from the models' descriptors.\n"
          "package glassbench_installation is\n  constant glue_library : string := \"",
          out);
    for (const unsigned char *byte = (const unsigned char *)glue; *byte; byte++) {
        if (*byte < ' ' || *byte > '~' || *byte == '"')
            fprintf(out, "\" & character'val(%d) & \"", *byte);
        else
            fputc(*byte, out);
    }
    fputs("\";\nend package;\n\n", out);
}

static void write_port(FILE *out, const gb_chip *chip, const gb_pin *pin)
{
    static const char *const modes[] = {
        [GB_IN] = "in   ", [GB_OUT] = "out  ", [GB_INOUT] = "inout"};
    fprintf(out, "    %-12s : %s std_logic", pin->name, modes[pin->direction]);
    if (is_colour(pin))
        fprintf(out, "_vector(%s - 1 downto 0)", width_parameter(pin).text);
    else if (pin->width > 1)
        fprintf(out, "_vector(%u downto 0)", pin->width - 1);
    if (is_condition(chip, pin)) {
        fputs(pin->width > 1 ? " := \"" : " := '", out);
        for (unsigned bit = pin->width; bit--;)
            fputc(pin->idle >> bit & 1 ? '1' : '0', out);
        fputc(pin->width > 1 ? '"' : '\'', out);
    } else {
        fputs(pin->width > 1 ? " := (others => 'Z')" : " := 'Z'", out);
    }
    fprintf(out, ";  -- %s%s\n", pin->what, pin->flags & GB_OPTIONAL ? " (optional)" : "");
}

static void write_entity(FILE *out, const gb_chip *chip)
{
    fprintf(out, "\n-- %s. OPTIONS takes:\n", chip->title);
    for (const gb_option *option = chip->options; option < chip->options + chip->option_count;
         option++)
        fprintf(out, "--   %s=%s: %s\n", option->name, option->choices ? option->choices : "NUMBER",
                option->what);
    fprintf(
        out,
        "library ieee;\nuse ieee.std_logic_1164.all;\n\nentity glassbench_%s is\n  generic (\n%s",
        chip->name, generics);
    for (const gb_pin *pin = chip->pins; pin < end_of_pins(chip); pin++)
        if (is_colour(pin))
            fprintf(out, ";\n    %-7s : positive := %u", width_parameter(pin).text, pin->width);
    fputs(");\n  port (\n", out);
    for (const gb_pin *pin = chip->pins; pin < end_of_pins(chip); pin++)
        if (is_port(chip, pin))
            write_port(out, chip, pin);
    for (const gb_pin *pin = chip->pins; pin < end_of_pins(chip); pin++)
        if (is_condition(chip, pin))
            write_port(out, chip, pin);
    for (int counter = 0, count = counter_count(chip); counter < count; counter++)
        fprintf(out, "%s%s", counter ? ", " : "    ", counter_name(counter));
    fputs(" : out natural);\nend entity;\n", out);
}

static gb_word slice(unsigned low, unsigned width)
{
    gb_word word;
    if (width == 1)
        snprintf(word.text, sizeof word.text, "(%u)", low);
    else
        snprintf(word.text, sizeof word.text, "(%u downto %u)", low + width - 1, low);
    return word;
}

/* The core reads a weak level as a level. A pin that is only an input needs none: it may be Z. */
static void write_wiring(FILE *out, const gb_chip *chip)
{
    unsigned driven = 0;
    for (const gb_pin *pin = chip->pins; pin < end_of_pins(chip); pin++) {
        gb_word bits = slice(pin->shift, pin->width);
        if (is_colour(pin))
            fprintf(out, "  core_inputs%s <= on_top(%s, %u);\n", bits.text, pin->name, pin->width);
        else if (gb_pin_is_read(pin))
            fprintf(out, "  core_inputs%s <= %s;\n", bits.text, pin->name);
        if (pin->direction == GB_INOUT && pull_of(pin) >= 0 && is_port(chip, pin))
            fprintf(out, pin->width > 1 ? "  %s <= (others => '%c');\n" : "  %s <= '%c';\n",
                    pin->name, pull_of(pin) ? 'H' : 'L');
        if (pin_is_driven(chip, pin)) {
            fprintf(out, "  %s <= core_outputs%s;\n", pin->name, slice(driven, pin->width).text);
            driven += pin->width;
        }
    }
}

static void write_architecture(FILE *out, const gb_chip *chip)
{
    fprintf(out,
            "\nuse work.glassbench_calls.on_top;\n\narchitecture model of glassbench_%s is\n"
            "  signal core_inputs  : std_logic_vector(63 downto 0) := (others => '0');\n"
            "  signal core_outputs : std_logic_vector(%d downto 0);\nbegin\n",
            chip->name, DRIVE_BITS - 1);
    write_wiring(out, chip);
    fprintf(
        out,
        "  core : entity work.glassbench_core\n"
        "    generic map (\"%s\", OPTIONS, PNG, FONT, WAIVE, DECODE, STRICT, FROM_NS, SCAN_MS,\n"
        "                 NARROWED => false",
        chip->name);
    for (const gb_pin *pin = chip->pins; pin < end_of_pins(chip); pin++)
        if (is_colour(pin))
            fprintf(out, " or %s /= %u", width_parameter(pin).text, pin->width);
    fprintf(
        out,
        ")\n    port map (core_inputs, core_outputs, errors, warnings, %s);\nend architecture;\n",
        counter_count(chip) > FRAMES ? "frames" : "open");
}

static bool write_all(const char *core_path, const char *glue, const char *path, gb_error *error)
{
    output_file file;
    FILE *core = fopen(core_path, "r");
    if (!core)
        return gb_refuse(error, "cannot read %s", core_path);
    if (!output_file_open(&file, path, error)) {
        fclose(core);
        return false;
    }
    write_installation(file.stream, glue);
    for (int byte = fgetc(core); byte != EOF; byte = fgetc(core))
        fputc(byte, file.stream);
    fclose(core);
    for (int i = 0; gb_chip_at(i); i++) {
        write_entity(file.stream, gb_chip_at(i));
        write_architecture(file.stream, gb_chip_at(i));
    }
    return output_file_commit(&file, error);
}

int main(int argc, char **argv)
{
    gb_error error = {"usage: generate CORE GLUE FILE"};
    if (argc == 4 && write_all(argv[1], argv[2], argv[3], &error))
        return 0;
    fprintf(stderr, "%s\n", error.text);
    return 1;
}
