#include "command/run/controls.h"

#include "command/pins/pin_names.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FASTEST_PERIOD 100 /* ps */
#define SLOWEST_PERIOD GB_MS(1000)
#define LOW_RESETS "rstn resetn nrst nreset arstn aresetn rstb resetb"

static tb_words words_of(const word_list *list)
{
    return (tb_words){list->items, list->count};
}

static void list_inputs(const tb_user_design *design, gb_buffer *problem)
{
    int count = 0;
    for (int i = 0; i < design->port_count; i++)
        if (design->ports[i].direction == GB_IN)
            complain(problem, "%s %s", count++ ? "," : "\n  Its inputs are", design->ports[i].name);
    complain(problem, count ? "." : "\n  It has none.");
}

/* Gives the input that `length` bytes of `name` name a role. -1 if that fails. */
static int claim(controlled_design *to, const char *option, const char *name, size_t length,
                 port_role role, gb_buffer *problem)
{
    char text[sizeof to->design.ports->name + 1];
    snprintf(text, sizeof text, "%.*s", (int)length, name);
    int port = tb_user_find_port(&to->design, text);
    if (port < 0 || to->design.ports[port].direction != GB_IN) {
        complain(problem, "%s: %s has no input '%s'", option, to->design.top, text);
        list_inputs(&to->design, problem);
    } else if (to->ports[port].role != PORT_FREE) {
        complain(problem, "%s: %s is named twice among --clock, --reset and --tie", option, text);
    } else if (role != PORT_TIED && to->design.ports[port].width != 1) {
        complain(problem, "%s: %s has %d bits, and needs one", option, text,
                 to->design.ports[port].width);
    } else {
        to->ports[port].role = role;
        return port;
    }
    return -1;
}

/* Rounded up, so that a least time that the design meets exactly is still met. */
static bool read_clock(controlled_design *to, const char *text, gb_buffer *problem)
{
    const char *equals = strchr(text, '=');
    time_unit unit;
    if (!equals || !parse_rate(equals + 1, &unit))
        return complain(problem, "--clock is '%s'; it takes PORT=RATE, such as clk=33MHz", text);
    if (strlen(equals + 1) <= 3 && strspn(equals + 1, "0123456789.") == strlen(equals + 1))
        return complain(problem, "--clock is '%s'; give the rate a unit, as in %sMHz", text, text);
    gb_time period = unit.ps / unit.per + (unit.ps % unit.per != 0);
    if (period < FASTEST_PERIOD || period > SLOWEST_PERIOD)
        return complain(problem, "--clock is '%s'; the rate may be 1Hz to 10GHz", text);
    if (to->wiring.clock_count == TB_USER_CLOCKS)
        return complain(problem, "--clock is given more than %d times", TB_USER_CLOCKS);
    int port = claim(to, "--clock", text, (size_t)(equals - text), PORT_CLOCK, problem);
    to->wiring.clocks[to->wiring.clock_count].port = port;
    to->wiring.clocks[to->wiring.clock_count++].period = period;
    return port >= 0;
}

static bool read_reset(controlled_design *to, const char *text, gb_buffer *problem)
{
    bool low = *text == '!';
    int port = claim(to, "--reset", text + low, strlen(text + low), PORT_RESET, problem);
    if (port >= 0)
        to->ports[port].level = !low;
    return port >= 0;
}

/* 42, 0x2A, 0b101010, or as in Verilog: 8'h2A. */
static bool parse_number(const char *text, uint64_t *value)
{
    static const char letters[] = "bBoOdDhHxX";
    static const int bases[] = {2, 8, 10, 16, 16};
    const char *tick = strchr(text, '\''), *mark = tick ? tick + 1 : *text == '0' ? text + 1 : "";
    const char *letter = *mark ? strchr(letters, *mark) : NULL;
    char digits[80] = "", *end;
    size_t count = 0;
    for (const char *c = letter ? mark + 1 : text; *c && count + 1 < sizeof digits; c++)
        if (*c != '_')
            digits[count++] = *c;
    errno = 0;
    *value = strtoull(digits, &end, letter ? bases[(letter - letters) / 2] : 10);
    return count && !*end && !errno && !strpbrk(digits, "+- ");
}

static bool read_tie(controlled_design *to, const char *text, gb_buffer *problem)
{
    const char *equals = strchr(text, '=');
    uint64_t value;
    if (!equals || !parse_number(equals + 1, &value))
        return complain(problem,
                        "--tie is '%s'; it takes PORT=VALUE, such as enable=1 or colour=0xFF8000",
                        text);
    int port = claim(to, "--tie", text, (size_t)(equals - text), PORT_TIED, problem);
    if (port < 0)
        return false;
    int width = to->design.ports[port].width;
    to->ports[port].level = value;
    return width >= 64 || !(value >> width) ||
           complain(problem, "--tie %s: the port has only %d bit%s", text, width,
                    width == 1 ? "" : "s");
}

/* A design may make its own clock, as a model of an oscillator does. */
static bool refuse_idle_clock(const controlled_design *opened, gb_buffer *problem)
{
    for (int i = 0; i < opened->design.port_count && !opened->wiring.clock_count; i++) {
        const tb_user_port *port = &opened->design.ports[i];
        if (port->direction == GB_IN && port->width == 1 && opened->ports[i].role == PORT_FREE &&
            name_has_word(port->name, "clk clock pclk sysclk mclk aclk"))
            return complain(problem, "%s needs a clock\n  Give its rate, as in --clock %s=25MHz.",
                            opened->design.top, port->name);
    }
    return true;
}

bool open_design(controlled_design *to, const request *asked, gb_buffer *problem)
{
    to->sources = (tb_user_sources){
        words_of(&asked->files),   words_of(&asked->lists),      words_of(&asked->includes),
        words_of(&asked->defines), words_of(&asked->parameters), asked->top,
        asked->simulator};
    if (!tb_user_open(&to->design, &to->sources, problem))
        return false;
    to->ports = calloc((size_t)to->design.port_count + 1, sizeof *to->ports);
    if (!to->ports)
        return complain(problem, "out of memory");
    bool good = true;
    for (int i = 0; good && i < asked->clocks.count; i++)
        good = read_clock(to, asked->clocks.items[i], problem);
    for (int i = 0; good && i < asked->resets.count; i++)
        good = read_reset(to, asked->resets.items[i], problem);
    for (int i = 0; good && i < asked->ties.count; i++)
        good = read_tie(to, asked->ties.items[i], problem);
    return good && refuse_idle_clock(to, problem);
}

void close_design(controlled_design *opened)
{
    tb_user_close(&opened->design);
    free(opened->ports);
}

void set_controls(controlled_design *started, bool in_reset)
{
    for (int port = 0; port < started->design.port_count; port++) {
        port_control control = started->ports[port];
        if (control.role == PORT_TIED || control.role == PORT_RESET)
            tb_user_set(&started->design, port,
                        (gb_level){control.level ^ (control.role == PORT_RESET && !in_reset), 0});
    }
}

void advise_on_resets(const controlled_design *opened, reset_evidence evidence, const char *indent,
                      gb_buffer *advice)
{
    for (int port = 0; port < opened->design.port_count; port++) {
        const tb_user_port *info = &opened->design.ports[port];
        port_control control = opened->ports[port];
        bool named_low = name_has_word(info->name, "n b ni " LOW_RESETS);
        bool belies_its_name = named_low == (control.level != 0);
        if (control.role == PORT_FREE && info->direction == GB_IN &&
            name_has_word(info->name, "rst reset arst areset " LOW_RESETS))
            gb_append(advice,
                      "%s%s looks like a reset, and rests at 0. Name it with --reset '%s%s'.\n",
                      indent, info->name, named_low ? "!" : "", info->name);
        else if (control.role == PORT_RESET &&
                 (evidence == RESET_HOLDS || (evidence == RESET_UNSURE && belies_its_name)))
            gb_append(advice,
                      "%sIf %s is active %s, the design is held in reset. Give --reset '%s%s'.\n",
                      indent, info->name, control.level ? "low" : "high", control.level ? "!" : "",
                      info->name);
    }
}
