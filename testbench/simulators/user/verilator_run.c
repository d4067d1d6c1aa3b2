/* Runs a Verilated design inside this process. */
#include "simulators/user/loaded.h"
#include "simulators/user/verilator.h"

#include <dlfcn.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

_Static_assert(sizeof(tb_user_change) == sizeof((tb_loaded *)0)->changes[0] &&
                   (int)TB_LOADED_CLOCKS == TB_USER_CLOCKS,
               "the shared object's changes and clocks are ours");

typedef struct {
    void *library;
    tb_loaded *loaded;
} running;

/* A loop with no wait in it would never return, so a timer counts the seconds of each call. */
static volatile sig_atomic_t seconds_left;
static sigjmp_buf given_up;

static void on_second(int number)
{
    (void)number;
    if (seconds_left && --seconds_left == 0)
        siglongjmp(given_up, 1);
}

static void count_seconds(time_t every)
{
    struct sigaction action = {.sa_handler = on_second, .sa_flags = SA_RESTART | SA_NODEFER};
    sigaction(SIGVTALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){{every, 0}, {every, 0}}, NULL);
}

static bool load(tb_user_design *design, const tb_shelf *shelf, gb_buffer *problem)
{
    tb_user_inside *inside = design->inside;
    void *library = dlopen(tb_on_shelf(shelf, "design.so"), RTLD_NOW);
    void *symbol = library ? dlsym(library, "tb_loaded_open") : NULL;
    if (!symbol)
        return tb_refuse(problem, "cannot load the design: %s", dlerror());
    tb_loaded_open_fn *open;
    memcpy(&open, &symbol, sizeof open);
    running *self = inside->running = tb_resize(NULL, sizeof *self);
    *self = (running){library, open(inside->folders.words)};
    for (int i = 0; i < inside->wiring.clock_count; i++)
        self->loaded->periods[i] = inside->wiring.clocks[i].period;
    design->changes = (const tb_user_change *)self->loaded->changes;
    count_seconds(1);
    return true;
}

static tb_loaded *loaded_of(const tb_user_design *design)
{
    return ((running *)design->inside->running)->loaded;
}

static void set(tb_user_design *design, int port, gb_level level)
{
    tb_loaded *loaded = loaded_of(design);
    *loaded->ports[port].given = level.value & ~level.unknown;
    *loaded->ports[port].driven = ~level.unknown;
    loaded->inputs_changed = 1;
}

static gb_level get(const tb_user_design *design, int port)
{
    const tb_loaded_port *wires = &loaded_of(design)->ports[port];
    return wires->seen ? (gb_level){*wires->seen, *wires->floating} : (gb_level){0, 0};
}

static bool advance(tb_user_design *design, gb_time until, bool stop_at_change, gb_buffer *problem)
{
    if (sigsetjmp(given_up, 0))
        return tb_refuse_unsettled(design, problem);
    tb_loaded *loaded = loaded_of(design);
    seconds_left = TB_PATIENCE_SECONDS + 1;
    const char *why = loaded->advance(loaded, until, stop_at_change);
    seconds_left = 0;
    design->now = loaded->now;
    design->change_count = loaded->change_count;
    if (design->change_count)
        design->word = design->changes[design->change_count - 1].word;
    if (why && strstr(why, "did not converge"))
        return tb_refuse_unsettled(design, problem);
    return !why || tb_refuse(problem, "at %s, the design %s", gb_time_text(design->now).text, why);
}

static void unload(tb_user_design *design)
{
    running *self = design->inside->running;
    count_seconds(0);
    self->loaded->close(self->loaded);
    dlclose(self->library);
    free(self);
}

const tb_back_end tb_verilator_back_end = {
    .name = "verilator",
    .program = "verilator",
    .package = "verilator g++",
    .two_state = true,
    .inspect = tb_verilator_inspect,
    .write_holder = tb_verilator_write_holder,
    .build = tb_verilator_build,
    .load = load,
    .set = set,
    .get = get,
    .advance = advance,
    .unload = unload,
};
