#include "command/recordings/plain_text.h"
#include "command/report/report.h"
#include "command/request.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static const char usage[] =
    "Judges a design, or a recording of its pins, against a display chip's datasheet.\n"
    "\n"
    "usage: glassbench check --chip CHIP FILE [options]\n"
    "       glassbench run --chip CHIP FILE... --clock PORT=RATE [--frames N | --for TIME]\n"
    "       glassbench compare --chip CHIP | --mode MODE FILE... --clock PORT=RATE\n"
    "       glassbench mode --chip CHIP MODE    judge a video mode's numbers: a file, or its text\n"
    "       glassbench mode MODE --as modeline|devicetree|verilog\n"
    "       glassbench signals FILE [--json]    list names, widths and numbers of changes\n"
    "       glassbench chips [CHIP]             list the chips, or one's pins, options and rules\n"
    "       glassbench font --chip CHIP [FILE] [--verilog OUT] [--png OUT]\n"
    "       glassbench --help | --version\n"
    "\n"
    "FILE is a VCD, an FST, a session of sigrok or DSView, or an analyser's CSV, also gzipped or\n"
    "zipped; - is standard input. Pins are found by their names.\n"
    "\n"
    "  --map PIN=SIGNAL     a full dotted name or a unique tail of one; !SIGNAL inverts;\n"
    "                       bus[3] and bus[7:0] select; a,b,c joins; 0 or 1 ties the pin;\n"
    "                       ENABLE?SIGNAL:z floats unless it is enabled\n"
    "  --set OPTION=VALUE   a chip option; partial=1 accepts too little for a verdict, and\n"
    "                       running=1 a recording that starts after the chip's start-up\n"
    "  --mode MODE          the video mode that rgb_panel holds the design to\n"
    "  --strict             a warning fails the run\n"
    "  --waive RULE         still reported, but does not fail the run\n"
    "  --from TIME          report no finding before this time, such as 300ns\n"
    "  --at TIME            end the run there\n"
    "  --resolution TIME    the sample period; a limit missed by that or less is a warning\n"
    "  --sample-rate RATE   for files that count samples instead of time, such as 24MHz\n"
    "  --timescale TIME     the unit of the file's times, where it has none or a wrong one\n"
    "  --deglitch TIME      drop shorter pulses, and say how many\n"
    "  --font FILE          replace the chip's stand-in font\n"
    "  --png FILE           the glass at the end\n"
    "  --pngs DIR           a numbered picture each time that the glass changes, or each frame\n"
    "  --expect PNG         the glass must equal this picture\n"
    "  --tolerance N        within N of 255 a channel\n"
    "  --html FILE          the report as one page, with a timing diagram for each finding\n"
    "  --vcd FILE           pins, model outputs, transactions and findings, with a .gtkw\n"
    "  --decode             print each transaction\n"
    "  --json               the report as JSON\n"
    "  --junit FILE         the report for a CI server\n"
    "\n"
    "run simulates your own Verilog, SystemVerilog or VHDL, with the chip on its ports. It takes\n"
    "the options of check too.\n"
    "\n"
    "  --clock PORT=RATE    such as clk=33MHz; it can be repeated\n"
    "  --reset PORT         held for the first clocks; '!PORT' is active low\n"
    "  --tie PORT=VALUE     another input; one that is not named rests at 0\n"
    "  --top MODULE         needed only if there are several\n"
    "  --param NAME=VALUE, -I FOLDER, -D NAME[=VALUE], -f LIST   as simulators take them\n"
    "  --sim SIMULATOR      verilator, icarus or ghdl\n"
    "  --frames N, --for TIME   the length: by default two frames, or until the bus is quiet\n"
    "\n"
    "compare takes a design likewise. It must equal the chip's model on every clock, or as a\n"
    "timing generator the mode. --map PIN=none leaves an output out.\n"
    "\n"
    "  --latency N          clocks by which it follows the model; found if it is not given\n"
    "  --seed N             other random traffic\n"
    "  --replay FILE        the operations that a failure left\n"
    "\n"
    "Exit status: 0 a pass, 1 a rule is broken, 2 no verdict.\n";

static const struct {
    const char *name;
    subcommand which;
    int (*run)(const request *asked, gb_buffer *problem);
} subcommands[] = {{"check", FOR_CHECK, run_check},       {"run", FOR_RUN, run_design},
                   {"mode", FOR_MODE, run_mode},          {"compare", FOR_COMPARE, run_compare},
                   {"signals", FOR_SIGNALS, run_signals}, {"chips", FOR_CHIPS, run_chips},
                   {"font", FOR_FONT, run_font}};

static bool is_among(const char *word, int count, char **words)
{
    for (int i = 0; i < count; i++)
        if (!strcmp(words[i], word))
            return true;
    return false;
}

static int print_and_pass(const char *text)
{
    fputs(text, stdout);
    return EXIT_PASS;
}

static int dispatch(int count, char **words, gb_buffer *problem)
{
    if (is_among("--help", 1, words) || is_among("-h", 1, words) || is_among("help", 1, words))
        return print_and_pass(usage);
    if (is_among("--version", 1, words))
        return print_and_pass("glassbench " GB_VERSION "\n");
    for (int i = 0; i < GB_COUNT(subcommands); i++) {
        if (strcmp(words[0], subcommands[i].name) != 0)
            continue;
        request asked = {0};
        if (parse_request(subcommands[i].which, count, words, &asked, problem))
            return asked.help ? print_and_pass(usage) : subcommands[i].run(&asked, problem);
        if (!(subcommands[i].which & (FOR_SIGNALS | FOR_CHIPS | FOR_FONT)) &&
            is_among("--json", count, words))
            report_refusal_as_json(asked.chip, problem->text, false);
        return EXIT_UNJUDGED;
    }
    complain(problem, "'%s' is no command\n  The commands are", words[0]);
    for (int i = 0; i < GB_COUNT(subcommands); i++)
        complain(problem, " %s%s", subcommands[i].name, i + 1 < GB_COUNT(subcommands) ? "," : ".");
    return EXIT_UNJUDGED;
}

/* A problem may quote the command line, which can hold any byte. */
static void print_problem(const char *text)
{
    fputs("glassbench: ", stderr);
    while (*text) {
        static char line[1 << 16];
        gb_buffer plain = gb_buffer_on(line, sizeof line);
        size_t length = strcspn(text, "\n");
        append_plain(&plain, text, length);
        fprintf(stderr, "%s\n", line);
        text += length + (text[length] == '\n');
    }
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        fputs(usage, stderr);
        return EXIT_UNJUDGED;
    }
    static char text[1 << 15];
    gb_buffer problem = gb_buffer_on(text, sizeof text);
    int status = dispatch(argc - 1, argv + 1, &problem);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain(&problem, "%scannot write to standard output: %s", problem.used ? "\n" : "",
                 strerror(errno));
        status = EXIT_UNJUDGED;
    }
    if (problem.used)
        print_problem(text);
    return status;
}
