#include "engine/design.h"

#include "engine/failure.h"
#include "suites/runner/run.h"
#include "suites/runner/test.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

tb_design *tb_add_design(tb_rig *rig, const char *name)
{
    const tb_design_info *info = tb_design_table;
    while (info->name && (!name || strcmp(info->name, name) != 0))
        info++;
    ck_assert_msg(info->name, "designs.txt has no design '%s'", name ? name : "");
    ck_assert_msg(rig->design_count < TB_MAX_DESIGNS, "the rig has too many designs");
    ck_assert_uint_lt(info->latency, TB_DELAY_SLOTS);

    gb_error error;
    tb_design *design = tb_allocate(sizeof *design);
    design->info = info;
    design->sim = tb_sim_open(name, tb_hash(tb_run.seed, (uint32_t)tb_case), &error);
    ck_assert_msg(design->sim, "%s", error.text);
    design->reset = tb_port(design, "rst_i");
    design->due = design->expected;
    rig->sims[rig->design_count] = design->sim;
    rig->designs[rig->design_count++] = design;

    uint32_t clock_hz = tb_parameter(design, "CLK_HZ", 0);
    if (!rig->clock_hz)
        rig->clock_hz = clock_hz;
    ck_assert_msg(!clock_hz || clock_hz == rig->clock_hz,
                  "%s is built for %u Hz, but the rig runs at %u Hz", name, clock_hz,
                  rig->clock_hz);
    return design;
}

int tb_find_port(const tb_design *design, const char *stem, const char *suffix)
{
    if (design->renamed_pin && strcmp(stem, design->renamed_pin) == 0)
        stem = design->renamed_to;
    for (int i = 0; i < design->sim->port_count; i++) {
        const char *name = design->sim->ports[i].name;
        if (strncmp(name, stem, strlen(stem)) == 0 && strcmp(name + strlen(stem), suffix) == 0)
            return i;
    }
    return -1;
}

static int port_index(const tb_design *design, const char *name)
{
    int port = tb_find_port(design, name, "");
    ck_assert_msg(port >= 0, "%s has no port %s", design->info->name, name);
    return port;
}

uint64_t *tb_port(tb_design *design, const char *name)
{
    return &design->sim->values[port_index(design, name)];
}

uint64_t *tb_expected(tb_design *design, const char *port)
{
    ck_assert_int_ge(port_index(design, port), design->sim->input_count);
    ck_assert_msg(design->compared || !design->compared_from,
                  "call tb_expected in the bench's build");
    design->compared = true;
    return &design->expected[port_index(design, port)];
}

uint32_t tb_parameter(const tb_design *design, const char *name, uint32_t otherwise)
{
    char key[64];
    snprintf(key, sizeof key, " %s=", name);
    const char *found = strstr(design->info->parameters, key);
    return found ? (uint32_t)strtoul(found + strlen(key), NULL, 10) : otherwise;
}

void tb_rename_pin(tb_design *design, const char *pin, const char *stem)
{
    design->renamed_pin = pin;
    design->renamed_to = stem;
}

void tb_report_outputs(tb_rig *rig, tb_design *design)
{
    const tb_sim *sim = design->sim;
    if (sim->unknown_port >= 0) {
        tb_flag(rig, (tb_cause){design->info, -1 - sim->unknown_port},
                "%s is X or Z at %s, after reset (%s)", sim->ports[sim->unknown_port].name,
                tb_moment_text(rig).text, design->info->name);
        return;
    }
    int port = sim->input_count;
    while (sim->values[port] == design->due[port])
        port++;
    design->wrong_port = port;
    int digits = (int)(sim->ports[port].width + 3) / 4;
    tb_flag(rig, (tb_cause){design->info, port},
            "%s differs at %s: model 0x%0*" PRIX64 ", RTL 0x%0*" PRIX64 " (%s)",
            sim->ports[port].name, tb_moment_text(rig).text, digits, design->due[port], digits,
            sim->values[port], design->info->name);
}

void tb_delay_expected(const tb_rig *rig, tb_design *design)
{
    int first = design->sim->input_count;
    memcpy(design->delayed[rig->cycle % TB_DELAY_SLOTS] + first, design->expected + first,
           (size_t)(design->sim->port_count - first) * sizeof(uint64_t));
    design->due = design->delayed[(rig->cycle - design->info->latency) % TB_DELAY_SLOTS];
}
