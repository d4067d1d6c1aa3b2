#include "engine/design.h"

#include "engine/flag.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

tb_design *tb_add_design(tb_rig *rig, const char *name)
{
    const tb_design_info *info = tb_engine.designs;
    while (info->name && (!name || strcmp(info->name, name) != 0))
        info++;
    tb_require(info->name, "there is no design '%s'", name ? name : "");
    tb_require(rig->design_count < TB_MAX_DESIGNS, "the rig has too many designs");
    tb_require(info->latency < TB_DELAY_SLOTS, "the latency of %s is too long", name);

    gb_error error;
    design_state *design = tb_allocate(sizeof *design);
    design->info = info;
    design->sim = tb_sim_open(name, tb_engine.seed, &error);
    tb_require(design->sim, "%s", error.text);
    design->seen = (tb_design){info->name, tb_port(&design->seen, "rst_i")};
    design->due = design->expected;
    WHOLE(rig)->sims[rig->design_count] = design->sim;
    rig->designs[rig->design_count++] = &design->seen;

    uint32_t clock_hz = tb_parameter(&design->seen, "CLK_HZ", 0);
    if (!rig->clock_hz)
        rig->clock_hz = clock_hz;
    tb_require(!clock_hz || clock_hz == rig->clock_hz,
               "%s is built for %u Hz, but the rig runs at %u Hz", name, clock_hz, rig->clock_hz);
    return &design->seen;
}

int tb_find_port(const tb_design *design, const char *stem, const char *suffix)
{
    if (WHOLE(design)->renamed_pin && strcmp(stem, WHOLE(design)->renamed_pin) == 0)
        stem = WHOLE(design)->renamed_to;
    for (int i = 0; i < WHOLE(design)->sim->port_count; i++) {
        const char *name = WHOLE(design)->sim->ports[i].name;
        if (strncmp(name, stem, strlen(stem)) == 0 && strcmp(name + strlen(stem), suffix) == 0)
            return i;
    }
    return -1;
}

static int port_index(const tb_design *design, const char *name)
{
    int port = tb_find_port(design, name, "");
    tb_require(port >= 0, "%s has no port %s", design->name, name);
    return port;
}

uint64_t *tb_port(tb_design *design, const char *name)
{
    return &WHOLE(design)->sim->values[port_index(design, name)];
}

uint64_t *tb_expected(tb_design *design, const char *port)
{
    tb_require(port_index(design, port) >= WHOLE(design)->sim->input_count, "%s is an input", port);
    tb_require(WHOLE(design)->compared || !WHOLE(design)->compared_from,
               "call tb_expected in the bench's build");
    WHOLE(design)->compared = true;
    return &WHOLE(design)->expected[port_index(design, port)];
}

const uint32_t *tb_port_lane(tb_design *design, const char *name)
{
    return WHOLE(design)->lanes[port_index(design, name)];
}

uint32_t *tb_expected_lane(tb_design *design, const char *port)
{
    return WHOLE(design)->expected_lanes[port_index(design, port)] + WHOLE(design)->info->latency;
}

uint32_t tb_parameter(const tb_design *design, const char *name, uint32_t otherwise)
{
    char key[64];
    snprintf(key, sizeof key, " %s=", name);
    const char *found = strstr(WHOLE(design)->info->parameters, key);
    return found ? (uint32_t)strtoul(found + strlen(key), NULL, 10) : otherwise;
}

void tb_rename_pin(tb_design *design, const char *pin, const char *stem)
{
    WHOLE(design)->renamed_pin = pin;
    WHOLE(design)->renamed_to = stem;
}

void tb_read_at_the_fall(tb_design *design)
{
    WHOLE(design)->sim->wants_low = true;
}

void tb_report_outputs(tb_rig *rig, design_state *design)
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

void tb_queue_expected(design_state *design, uint64_t cycle)
{
    size_t from = design->compared_from, size = (design->compared_to - from) * sizeof(uint64_t);
    if (memcmp(design->coming[design->newest].values + from, design->expected + from, size) == 0)
        return;
    design->newest = (design->newest + 1) % TB_COMING;
    design->coming[design->newest].cycle = cycle + design->info->latency;
    memcpy(design->coming[design->newest].values + from, design->expected + from, size);
}
