#include "tests/bindings/ways.h"

#include "support/pins.h"

static bool is_condition(const gb_pin *pin)
{
    return gb_pin_is_read(pin) && pin->flags & GB_VIRTUAL;
}

static bool is_hosts(const gb_pin *pin)
{
    return gb_pin_is_read(pin) && !(pin->flags & (GB_ANSWER | GB_VIRTUAL));
}

static FILE *create(const char *path)
{
    FILE *out = fopen(path, "w");
    ck_assert_ptr_nonnull(out);
    return out;
}

/* ---- The drop-ins ---- */

static void write_verilog(const gb_chip *chip, const char *options)
{
    FILE *out = create("play.v");
    fputs("`timescale 1ps / 1ps\n// verilator lint_off UNUSED\nmodule play;\n  integer file;\n"
          "  reg [63:0] delay, us, value, unknown, next_value, next_unknown;\n",
          out);
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++) {
        if (!is_hosts(pin))
            continue;
        fprintf(out, "  wire [%u:0] pin_%s;\n", pin->width - 1, pin->name);
        for (unsigned bit = 0; bit < pin->width; bit++)
            fprintf(out, "  assign pin_%s[%u] = unknown[%u] ? 1'bz : value[%u];\n", pin->name, bit,
                    pin->shift + bit, pin->shift + bit);
    }
    fprintf(out, "  glassbench_%s #(.OPTIONS(\"%s\"), .PNG(\"way.png\")) chip (", chip->name,
            options);
    int count = 0;
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        if (is_hosts(pin))
            fprintf(out, "%s.%s(pin_%s)", count++ ? ", " : "", pin->name, pin->name);
    fputs(");\n  initial begin\n"
          "    file = $fopen(\"traffic.txt\", \"r\");\n"
          "    while ($fscanf(file, \"%d %d %h %h\", us, delay, next_value, next_unknown) == 4) "
          "begin\n"
          "      delay = delay + us * 1000000;\n"
          "      // verilator lint_off ZERODLY\n"
          "      if (delay != 0) #(delay);\n"
          "      {value, unknown} = {next_value, next_unknown};\n",
          out);
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        if (is_condition(pin))
            fprintf(out, "      chip.%s = value[%u+:%u];\n", pin->name, pin->shift, pin->width);
    fputs("    end\n    #1 $finish;\n  end\nendmodule\n", out);
    ck_assert_int_eq(fclose(out), 0);
}

static void prepare_icarus(const gb_chip *chip, const char *options)
{
    write_verilog(chip, options);
    icarus("play", "");
}

static void prepare_verilator(const gb_chip *chip, const char *options)
{
    write_verilog(chip, options);
    verilator("play", "");
}

static void prepare_ghdl(const gb_chip *chip, const char *options)
{
    FILE *out = create("play.vhd");
    fprintf(out,
            "library ieee; use ieee.std_logic_1164.all; use std.textio.all;\n"
            "entity play is end;\narchitecture bench of play is\n"
            "  signal pins : std_logic_vector(63 downto 0) := (others => 'Z');\nbegin\n"
            "  chip : entity work.glassbench_%s generic map (OPTIONS => \"%s\", PNG => "
            "\"way.png\") port map (",
            chip->name, options);
    int count = 0;
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        if (is_hosts(pin) || is_condition(pin))
            fprintf(out, pin->width > 1 ? "%s%s => pins(%u downto %u)" : "%s%s => pins(%u)",
                    count++ ? ", " : "", pin->name, pin->shift + pin->width - 1, pin->shift);
    fputs(");\n  process\n"
          "    file traffic : text open read_mode is \"traffic.txt\";\n"
          "    variable row : line; variable micro, pico : natural;\n"
          "    variable value, unknown : std_logic_vector(63 downto 0);\n"
          "  begin\n    while not endfile(traffic) loop\n"
          "      readline(traffic, row); read(row, micro); read(row, pico); hread(row, value); "
          "hread(row, unknown);\n"
          "      if micro + pico > 0 then wait for micro * us + pico * ps; end if;\n"
          "      for i in value'range loop\n"
          "        if unknown(i) = '1' then value(i) := 'Z'; end if;\n"
          "      end loop;\n      pins <= value;\n    end loop;\n"
          "    wait for 1 ps; std.env.finish;\n  end process;\nend;\n",
          out);
    ck_assert_int_eq(fclose(out), 0);
    write_file("sim", "#!/bin/sh\nexec ghdl --elab-run --std=08 play\n");
    passes("chmod +x sim; ghdl -a --std=08 \"$(pkg-config --variable=vhdldir "
           "glassbench)/glassbench.vhd\" play.vhd");
}

static void run_drop_in(int status)
{
    exits(
        status,
        "./sim >said || status=$?; cat said\n"
        "sed -nE 's/^  (error|warning) ([a-z0-9_]+): ([0-9]+) time.*/\\1 \\2 \\3/p' said >way.txt\n"
        "exit ${status:-0}");
    says(": %s, ", status ? "FAIL" : "PASS");
}

/* ---- The command ---- */

static char arguments[1024];

static void prepare_command(const gb_chip *chip, const char *options)
{
    gb_buffer text = gb_buffer_on(arguments, sizeof arguments);
    gb_append(&text, "--chip %s $(for one in %s; do echo --set $one; done)", chip->name, options);
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        if (is_condition(pin))
            gb_append(&text, " --map %s=%s", pin->name, pin->name);
}

static void run_command(int status)
{
    char script[sizeof arguments + 128];
    snprintf(script, sizeof script, "glassbench check traffic.vcd --png way.png --json %s",
             arguments);
    json_t *findings = json_object_get(shell_json(status, script), "findings");
    FILE *out = create("way.txt");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const char *severity, *rule;
        json_int_t count;
        ck_assert(!json_unpack(json_array_get(findings, i), "{s:s,s:s,s:I}", "severity", &severity,
                               "rule", &rule, "count", &count));
        fprintf(out, "%s %s %lld\n", severity, rule, count);
    }
    ck_assert_int_eq(fclose(out), 0);
}

/* ---- Python ---- */

#define PYTHON "build/python/cocotb-1.9.2/bin/python"

static void prepare_python(const gb_chip *chip, const char *options)
{
    FILE *out = create("play.py");
    fprintf(
        out,
        "import glassbench\n"
        "chip = glassbench.Model('%s', **dict(one.split('=') for one in '%s'.split()))\npins = [",
        chip->name, options);
    for (const gb_pin *pin = chip->pins; pin < chip->pins + chip->pin_count; pin++)
        if (gb_pin_is_read(pin))
            fprintf(out, "('%s', %u, (1 << %u) - 1), ", pin->name, pin->shift, pin->width);
    fputs("]\nnow, last = 0, {}\n"
          "for line in open('traffic.txt'):\n"
          "    us, ps, value, unknown = line.split()\n"
          "    now, value, unknown = now + int(us) * 1000000 + int(ps), int(value, 16), "
          "int(unknown, 16)\n"
          "    levels = {name: 'z' if unknown >> at & mask else value >> at & mask for name, at, "
          "mask in pins}\n"
          "    chip.set(now, **dict(levels.items() - last.items()))\n"
          "    last = levels\n"
          "chip.advance(now + 1)\nreport = chip.finish()\nreport.image().save('way.png')\n"
          "open('way.txt', 'w').writelines(f'{one.severity} {one.rule} {one.count}\\n' for one in "
          "report.findings)\n"
          "raise SystemExit({'pass': 0, 'fail': 1}.get(report.verdict, 2))\n",
          out);
    ck_assert_int_eq(fclose(out), 0);
}

static void run_python(int status)
{
    exits(status, "\"$ROOT/" PYTHON "\" play.py");
    ck_assert_int_eq(lines_like("Traceback"), 0);
}

const way ways[WAY_COUNT] = {{"Icarus", prepare_icarus, run_drop_in},
                             {"Verilator", prepare_verilator, run_drop_in},
                             {"the command", prepare_command, run_command},
                             {"GHDL", prepare_ghdl, run_drop_in},
                             {"Python", prepare_python, run_python, PYTHON}};
