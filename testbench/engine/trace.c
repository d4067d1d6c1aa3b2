#include "engine/trace.h"

#include "writers/save_file.h"
#include "writers/vcd_writer.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_BYTES = 9000000, MOST_SIGNALS = 8192, TEXTS = 1 + 2 * TB_MAX_SOCKETS };

/* One of `word`, `number`, `design` and `probe.handle` says where its level comes from. */
typedef struct {
    int id;
    const gb_level *word;
    const uint64_t *number, *after_fall;
    const design_state *design; /* its expected port `probe.shift` */
    tb_probe probe;
    gb_level last; /* that the writer has; most samples need no call */
} traced;

typedef struct tb_trace {
    tb_trace_plan plan;
    vcd_writer *vcd;
    save_file save;
    const char *probed_scope;
    bool paused, has_levels;
    gb_time end;
    uint64_t mismatch, flagged; /* one more than the last cycle that failed */
    struct {
        int id;
        bool unwritten;
        char text[160];
    } texts[TEXTS];
    int count;
    traced signals[MOST_SIGNALS];
} tb_trace;

typedef struct {
    char text[192];
} scope_name;

static int declare(tb_trace *trace, const char *group, const char *scope, const char *leaf,
                   unsigned width, save_colour colour)
{
    char name[400];
    snprintf(name, sizeof name, "%s.%s", scope, leaf);
    if (group)
        save_file_add(&trace->save, group, name, width, colour);
    return vcd_writer_add(trace->vcd, name, width);
}

static void add(tb_trace *trace, const char *group, const char *scope, const char *leaf,
                traced signal)
{
    if (trace->count == MOST_SIGNALS)
        tb_abort("the rig has over %d signals to dump", MOST_SIGNALS);
    save_colour colour = signal.number == &trace->mismatch ? SAVE_RED : SAVE_GREEN;
    colour = strcmp(leaf, "cycle") == 0 ? SAVE_GREEN_DECIMAL : colour;
    signal.id = declare(trace, group, scope, leaf, signal.probe.width,
                        signal.design ? SAVE_ORANGE : colour);
    trace->signals[trace->count++] = signal;
}

static void add_text(tb_trace *trace, int index, const char *scope, const char *leaf)
{
    trace->texts[index].id = declare(trace, "Transactions", scope, leaf, VCD_TEXT, SAVE_YELLOW);
    trace->texts[index].unwritten = true;
}

static void add_probe(void *user, const char *name, tb_probe probe)
{
    tb_trace *trace = user;
    add(trace, NULL, trace->probed_scope, name, (traced){.probe = probe});
}

/* A second part of one name gets its index too. */
static scope_name scope_of(const char *name, int index, bool repeated)
{
    scope_name scope;
    snprintf(scope.text, sizeof scope.text, repeated ? "%s_%d" : "%s", name, index);
    return scope;
}

static scope_name socket_scope(const tb_rig *rig, int index)
{
    int first = 0;
    while (rig->sockets[first]->chip != rig->sockets[index]->chip)
        first++;
    return scope_of(rig->sockets[index]->chip->name, index, first < index);
}

static scope_name design_scope(const tb_rig *rig, int index)
{
    int first = 0;
    while (rig->designs[first]->name != rig->designs[index]->name)
        first++;
    return scope_of(rig->designs[index]->name, index, first < index);
}

static void add_pins(tb_trace *trace, const tb_rig *rig, int index)
{
    const tb_socket *socket = rig->sockets[index];
    scope_name scope = socket_scope(rig, index);
    char group[224];
    snprintf(group, sizeof group, "%s pins", scope.text);
    for (int i = 0; i < socket->chip->pin_count; i++) {
        const gb_pin *pin = &socket->chip->pins[i];
        bool output = pin->direction == GB_OUT;
        if (pin->flags & GB_ALIAS || (output && pin->flags & GB_VIRTUAL))
            continue;
        add(trace, group, scope.text, pin->name,
            (traced){.word = output ? &socket->outputs[i] : &WHOLE(socket)->wire,
                     .probe = {NULL, output ? 0 : pin->shift, pin->width}});
    }
}

/* The pair that differs goes to the top of the window, as well as in its design's group. */
static void show_difference(tb_trace *trace, const tb_rig *failed)
{
    for (int i = 0; i < failed->design_count; i++) {
        const design_state *design = WHOLE(failed->designs[i]);
        const tb_port_info *port = &design->sim->ports[design->wrong_port];
        for (int rtl = 0; design->wrong_port && rtl < 2; rtl++) {
            char name[400];
            snprintf(name, sizeof name, "%s.%s%s", design_scope(failed, i).text, port->name,
                     rtl ? "" : "_model");
            save_file_add(&trace->save, "Bench", name, port->width, rtl ? SAVE_RED : SAVE_ORANGE);
        }
    }
}

static void add_design(tb_trace *trace, const tb_rig *rig, int index)
{
    const design_state *design = WHOLE(rig->designs[index]);
    const tb_sim *sim = design->sim;
    const scope_name own_scope = design_scope(rig, index);
    const char *name = own_scope.text;
    char scope[224], group[224], leaf[96];

    for (int port = 0; port < sim->port_count; port++) {
        bool compared = design->compared && port >= sim->input_count;
        tb_probe size = {NULL, (unsigned)port, sim->ports[port].width};
        snprintf(group, sizeof group, compared ? "%s: model beside RTL" : "%s", name);
        snprintf(leaf, sizeof leaf, "%s_model", sim->ports[port].name);
        if (compared)
            add(trace, group, name, leaf, (traced){.design = design, .probe = size});
        /* A device's inputs repeat the pins, which are shown already. */
        add(trace, design->compared && !compared && !trace->plan.marker ? NULL : group, name,
            sim->ports[port].name,
            (traced){.number = &sim->values[port],
                     .after_fall =
                         sim->wants_low && port >= sim->input_count ? &sim->low[port] : NULL,
                     .probe = size});
    }
    snprintf(scope, sizeof scope, "%s.inside", name);
    trace->probed_scope = scope;
    if (trace->plan.full)
        tb_sim_probes(design->sim, add_probe, trace);
    trace->probed_scope = NULL;
}

static void open_files(tb_trace *trace, const tb_rig *rig)
{
    const tb_trace_plan *plan = &trace->plan;
    char vcd_path[PATH_MAX], save_path[PATH_MAX];
    snprintf(vcd_path, sizeof vcd_path, "%s.vcd", plan->stem);
    snprintf(save_path, sizeof save_path, "%s.gtkw", plan->stem);
    gb_error error;
    trace->vcd = vcd_writer_open(vcd_path, &error);
    tb_require(trace->vcd, "%s", error.text);

    gb_time clock = rig->clock_hz ? rig->period : GB_NS(100);
    save_view view = {0, 2500 * clock, plan->marker};
    if (plan->marker)
        view = (save_view){plan->marker > 8 * clock ? plan->marker - 8 * clock : 0,
                           plan->marker + 4 * clock, plan->marker};
    if (!save_file_open(&trace->save, save_path, vcd_path, view, &error))
        tb_abort("%s", error.text);
}

void tb_trace_start(tb_rig *rig, tb_trace_plan plan)
{
    tb_trace *trace = WHOLE(rig)->trace = tb_allocate(sizeof *trace);
    trace->plan = plan;
    open_files(trace, rig);

    if (plan.marker || plan.full) {
        add(trace, "Bench", "bench", "cycle", (traced){.number = &rig->cycle, .probe.width = 40});
        add(trace, "Bench", "bench", "mismatch",
            (traced){.number = &trace->mismatch, .probe.width = 1});
    }
    if (plan.failed)
        show_difference(trace, plan.failed);
    add_text(trace, 0, "bench", "operation");
    for (int i = 0; i < rig->socket_count; i++) {
        add_text(trace, 2 * i + TB_TRANSACTION_TEXT, socket_scope(rig, i).text, "transaction");
        add_text(trace, 2 * i + TB_FINDING_TEXT, socket_scope(rig, i).text, "finding");
    }
    for (int i = 0; i < rig->socket_count; i++)
        add_pins(trace, rig, i);
    /* A showcase reads from the host to the device. A failure starts with what is compared. */
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < rig->design_count; i++)
            if (WHOLE(rig->designs[i])->compared == (plan.failed ? !pass : pass))
                add_design(trace, rig, i);

    gb_error error;
    if (!save_file_close(&trace->save, &error))
        tb_abort("%s", error.text);
}

static gb_level level_of(const tb_rig *rig, const traced *signal)
{
    uint64_t mask = GB_BITS(0, signal->probe.width);
    if (signal->word)
        return (gb_level){signal->word->value >> signal->probe.shift & mask,
                          signal->word->unknown >> signal->probe.shift & mask};
    if (signal->after_fall && WHOLE(rig)->next_fall == GB_NEVER)
        return (gb_level){*signal->after_fall & mask, 0};
    if (signal->design)
        return (gb_level){signal->design->due[signal->probe.shift] & mask, 0};
    return signal->number ? (gb_level){*signal->number & mask, 0} : tb_probe_level(signal->probe);
}

gb_time tb_trace_resumes(const tb_rig *rig)
{
    const tb_trace *trace = WHOLE(rig)->trace;
    if (!trace || trace->paused || (!trace->plan.full && vcd_writer_bytes(trace->vcd) > MOST_BYTES))
        return GB_NEVER;
    return trace->plan.from;
}

gb_time tb_trace_needs_quiet_clocks(const tb_rig *rig)
{
    const tb_trace *trace = WHOLE(rig)->trace;
    return trace && (trace->plan.marker || trace->plan.full) ? tb_trace_resumes(rig) : GB_NEVER;
}

void tb_trace_sample(tb_rig *rig)
{
    tb_trace *trace = WHOLE(rig)->trace;
    if (trace->paused || rig->now < trace->plan.from)
        return;
    if (trace->plan.to && rig->now > trace->plan.to) {
        tb_trace_stop(rig);
        _exit(0);
    }
    if (!trace->plan.full && vcd_writer_bytes(trace->vcd) > MOST_BYTES)
        return;
    trace->mismatch = rig->cycle + 1 == trace->flagged;
    for (traced *signal = trace->signals, *end = signal + trace->count; signal < end; signal++) {
        gb_level level = level_of(rig, signal);
        if (trace->has_levels && level.value == signal->last.value &&
            level.unknown == signal->last.unknown)
            continue;
        signal->last = level;
        vcd_writer_level(trace->vcd, rig->now, signal->id, level);
    }
    trace->has_levels = true;
    for (int i = 0; i < TEXTS; i++) {
        if (trace->texts[i].unwritten)
            vcd_writer_text(trace->vcd, rig->now, trace->texts[i].id, trace->texts[i].text);
        trace->texts[i].unwritten = false;
    }
    trace->end = rig->now;
}

void tb_pause_waves(tb_rig *rig, bool paused)
{
    tb_trace *trace = WHOLE(rig)->trace;
    if (!trace || trace->plan.full)
        return;
    if (paused && !trace->paused && trace->end)
        vcd_writer_pause(trace->vcd, rig->now);
    trace->paused = paused;
    trace->has_levels = false;
}

void tb_trace_text(tb_rig *rig, const tb_socket *socket, tb_text_kind kind, const char *text)
{
    rig_state *self = WHOLE(rig);
    if (!self->trace)
        return;
    int index = (int)kind;
    WHOLE(rig)->awake = true;
    for (int i = 0; i < rig->socket_count; i++)
        index += rig->sockets[i] == socket ? 2 * i : 0;
    snprintf(self->trace->texts[index].text, sizeof self->trace->texts[index].text, "%s", text);
    self->trace->texts[index].unwritten = true;
}

void tb_trace_mismatch(tb_rig *rig)
{
    if (!WHOLE(rig)->trace)
        return;
    WHOLE(rig)->trace->flagged = rig->cycle + 1;
    tb_trace_sample(rig);
}

void tb_trace_stop(tb_rig *rig)
{
    tb_trace *trace = WHOLE(rig)->trace;
    if (!trace)
        return;
    gb_error error;
    WHOLE(rig)->trace = NULL;
    bool written =
        vcd_writer_close(trace->vcd, trace->end + (rig->period ? rig->period : 1), &error);
    free(trace);
    tb_require(written, "%s", error.text);
}

void tb_trace_fail(tb_rig *rig)
{
    rig_state *self = WHOLE(rig);
    if (self->trace && !self->trace->plan.full) {
        vcd_writer_abandon(self->trace->vcd);
        free(self->trace);
        self->trace = NULL;
    }
    tb_trace_mismatch(rig);
    tb_trace_stop(rig);
}
