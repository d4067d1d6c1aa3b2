/* The Icarus Verilog back end, a VPI module.
 *
 * vvp owns the main loop, so the test program runs as a coroutine that yields once a clock. Check
 * forks the whole simulator for each test, which therefore starts from X. */
#include "simulators/sim.h"
#include "simulators/vpi_probes.h"
#include "support/text.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>
#include <unistd.h>

typedef struct {
    tb_sim sim;
    vpiHandle module, clock, ports[TB_MAX_PORTS];
    uint64_t sent[TB_MAX_PORTS];
    bool sent_once;
} instance;

const char tb_sim_name[] = "icarus";
const bool tb_sim_is_slow = true;

static ucontext_t simulator, program;
static tb_sim *const *running;
static int running_count;
static bool low_wanted;

/* An instance cannot return to X, so the top holds several of each design, for one use each. */
static vpiHandle used[64];
static int used_count;

static bool add_ports(instance *self, int direction, gb_error *error)
{
    vpiHandle ports = vpi_iterate(vpiPort, self->module);
    for (vpiHandle port; ports && (port = vpi_scan(ports));) {
        if (vpi_get(vpiDirection, port) != direction)
            continue;
        char *name = strdup(vpi_get_str(vpiName, port));
        vpiHandle net = vpi_handle_by_name(name, self->module);
        unsigned width = (unsigned)vpi_get(vpiSize, net);
        if (direction == vpiInput)
            net = vpi_handle_by_name(name, vpi_handle(vpiScope, self->module));
        if (strcmp(name, "clk_i") == 0) {
            self->clock = net;
            free(name);
            continue;
        }
        if (self->sim.port_count == TB_MAX_PORTS - 1 || width > 64) {
            gb_refuse(error, "port %s is one too many, or over 64 bits wide", name);
            free(name);
            return false;
        }
        self->ports[self->sim.port_count] = net;
        self->sim.ports[self->sim.port_count++] = (tb_port_info){name, width};
    }
    return true;
}

static vpiHandle unused_copy(const char *design, char *scope, size_t size)
{
    for (int copy = 0; used_count < GB_COUNT(used); copy++) {
        snprintf(scope, size, "tb_top.%s__%d.dut", design, copy);
        vpiHandle module = vpi_handle_by_name(scope, NULL);
        bool taken = false;
        for (int i = 0; i < used_count; i++)
            taken |= used[i] == module;
        if (!module)
            break;
        if (!taken)
            return used[used_count++] = module;
    }
    return NULL;
}

static void put(vpiHandle net, uint64_t bits)
{
    s_vpi_vecval words[2] = {{(PLI_INT32)(uint32_t)bits, 0}, {(PLI_INT32)(bits >> 32), 0}};
    s_vpi_value value = {.format = vpiVectorVal, .value.vector = words};
    vpi_put_value(net, &value, NULL, vpiNoDelay);
}

tb_sim *tb_sim_open(const char *design, uint32_t seed, gb_error *error)
{
    (void)seed;
    instance *self = calloc(1, sizeof *self);
    if (self)
        self->module = unused_copy(design, self->sim.scope, sizeof self->sim.scope);
    if (!self || !self->module) {
        gb_refuse(error, "no unused instance of %s is left; add \"# at once:\" to designs.txt",
                  design);
        free(self);
        return NULL;
    }
    bool listed = add_ports(self, vpiInput, error);
    self->sim.input_count = self->sim.port_count;
    if (!listed || !add_ports(self, vpiOutput, error)) {
        tb_sim_close(&self->sim);
        return NULL;
    }
    put(self->clock, 0);
    return &self->sim;
}

void tb_sim_close(tb_sim *sim)
{
    for (int i = 0; i < sim->port_count; i++)
        free((char *)sim->ports[i].name);
    free(sim);
}

static void after_a_step(PLI_INT32 (*routine)(p_cb_data))
{
    s_vpi_time delay = {.type = vpiSimTime, .low = 1};
    s_cb_data callback = {.reason = cbAfterDelay, .cb_rtn = routine, .time = &delay};
    vpi_free_object(vpi_register_cb(&callback));
}

static void read_outputs(instance *self, uint64_t *values)
{
    tb_sim *sim = &self->sim;
    for (int i = sim->input_count; i < sim->port_count; i++) {
        gb_level level = tb_probe_level((tb_probe){self->ports[i], 0, sim->ports[i].width});
        values[i] = level.value;
        if (level.unknown)
            sim->unknown_port = i;
    }
}

static PLI_INT32 resume_program(p_cb_data unused)
{
    (void)unused;
    return swapcontext(&simulator, &program);
}

static PLI_INT32 after_fall(p_cb_data unused)
{
    for (int i = 0; i < running_count; i++)
        if (running[i]->wants_low)
            read_outputs((instance *)running[i], running[i]->low);
    return resume_program(unused);
}

static PLI_INT32 after_rise(p_cb_data unused)
{
    for (int i = 0; i < running_count; i++)
        read_outputs((instance *)running[i], running[i]->values);
    for (int i = 0; i < running_count; i++)
        put(((instance *)running[i])->clock, 0);
    if (!low_wanted)
        return resume_program(unused);
    after_a_step(after_fall);
    return 0;
}

static PLI_INT32 after_inputs(p_cb_data unused)
{
    (void)unused;
    for (int i = 0; i < running_count; i++)
        put(((instance *)running[i])->clock, 1);
    after_a_step(after_rise);
    return 0;
}

uint64_t tb_sim_clock(tb_sim *const *sims, int count, uint64_t most)
{
    (void)most;
    running = sims;
    running_count = count;
    low_wanted = false;
    for (int i = 0; i < count; i++) {
        instance *self = (instance *)sims[i];
        for (int port = 0; port < self->sim.input_count; port++)
            if (!self->sent_once || self->sent[port] != self->sim.values[port])
                put(self->ports[port], self->sent[port] = self->sim.values[port]);
        self->sent_once = true;
        self->sim.unknown_port = -1;
        self->sim.changed = true;
        low_wanted |= self->sim.wants_low;
    }
    after_a_step(after_inputs);
    swapcontext(&program, &simulator);
    return 1;
}

static void visit_scope(vpiHandle scope, size_t prefix, tb_probe_fn *visit, void *user)
{
    static const int kinds[] = {vpiNet, vpiReg, vpiMemory, vpiInternalScope};
    for (int i = 0; i < GB_COUNT(kinds); i++) {
        vpiHandle items = vpi_iterate(kinds[i], scope);
        for (vpiHandle item; items && (item = vpi_scan(items));) {
            char name[256];
            snprintf(name, sizeof name, "%s", vpi_get_str(vpiFullName, item) + prefix);
            if (kinds[i] != vpiInternalScope)
                tb_vpi_visit(item, name, visit, user);
            else if (vpi_get(vpiType, item) != vpiFunction)
                visit_scope(item, prefix, visit, user);
        }
    }
}

void tb_sim_probes(tb_sim *sim, tb_probe_fn *visit, void *user)
{
    visit_scope(((instance *)sim)->module, strlen(sim->scope) + 1, visit, user);
}

static void run_program(void)
{
    s_vpi_vlog_info info;
    vpi_get_vlog_info(&info);
    /* vvp's own handlers would turn these into a quiet $finish. */
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    signal(SIGHUP, SIG_DFL);
    int status = tb_main(info.argc, info.argv);
    fflush(NULL);
    _exit(status);
}

static PLI_INT32 start(p_cb_data unused)
{
    static char stack[8 << 20];
    (void)unused;
    getcontext(&program);
    program.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    makecontext(&program, run_program, 0);
    after_a_step(resume_program);
    return 0;
}

static void register_start(void)
{
    s_cb_data callback = {.reason = cbStartOfSimulation, .cb_rtn = start};
    vpi_register_cb(&callback);
}

__attribute__((visibility("default"))) void (*vlog_startup_routines[])(void) = {register_start, 0};
