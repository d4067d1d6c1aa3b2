#include "engine/watch.h"

#include "engine/flag.h"
#include "engine/trace.h"

#include <stdio.h>
#include <string.h>

bool tb_take_name(const char **list, gb_word *name)
{
    int used;
    if (!*list || sscanf(*list, "%47s%n", name->text, &used) != 1)
        return false;
    *list += used;
    return true;
}

/* A mistyped name would be a finding that is never looked for. */
static void allow_rule(tb_rig *rig, const char *name)
{
    bool known = false;
    for (tb_socket **socket = rig->sockets; *socket; socket++) {
        int rule = gb_find_rule((*socket)->chip, name);
        WHOLE(*socket)->allowed_rules |= rule < 0 ? 0 : UINT64_C(1) << rule;
        known |= rule >= 0;
    }
    tb_require(known, "no chip in the rig has a rule '%s'", name);
}

static void allow_every_rule(tb_rig *rig)
{
    for (tb_socket **socket = rig->sockets; *socket; socket++)
        WHOLE(*socket)->allowed_rules = UINT64_MAX;
}

static void on_finding(void *user, gb_time time, const gb_result *result)
{
    tb_socket *socket = user;
    const gb_rule *rule = result->rule;
    (void)time;
    if (WHOLE(socket->rig)->streaming) {
        socket->rig->now = gb_now(socket->model);
        socket->rig->cycle = gb_ticks(socket->rig->now, socket->rig->clock_hz);
    }
    tb_trace_text(socket->rig, socket, TB_FINDING_TEXT, rule->name);
    if (WHOLE(socket)->allowed_rules >> (rule - socket->chip->rules) & 1)
        return;
    tb_flag(socket->rig, (tb_cause){rule, (int)result->severity}, "%s %s at %s: %s\n    %s",
            result->severity == GB_ERROR ? "error" : "warning", rule->name,
            tb_moment_text(socket->rig).text, result->message, rule->cure);
}

void tb_watch_findings(tb_rig *rig)
{
    gb_word name;
    for (const char *list = rig->setup.expect; tb_take_name(&list, &name);)
        allow_rule(rig, name.text);
    for (const char *list = rig->setup.allow; tb_take_name(&list, &name);) {
        if (strcmp(name.text, "*") == 0)
            allow_every_rule(rig);
        else
            allow_rule(rig, name.text);
    }
    for (tb_socket **socket = rig->sockets; *socket; socket++) {
        /* New rules go at the end of a table, and this was the first of them. */
        int later = gb_find_rule((*socket)->chip, "zero_pulse");
        if (rig->setup.first_rules_only && later >= 0)
            WHOLE(*socket)->allowed_rules |= UINT64_MAX << later;
        gb_on_finding((*socket)->model, on_finding, *socket);
    }
}

void tb_check_expected_findings(const tb_rig *rig)
{
    gb_word name;
    for (const char *list = rig->setup.expect; tb_take_name(&list, &name);) {
        bool found = false;
        for (tb_socket *const *socket = rig->sockets; *socket; socket++) {
            const gb_result *result =
                gb_result_of((*socket)->model, gb_find_rule((*socket)->chip, name.text));
            found |= result && result->count;
        }
        tb_require(found, "the model should have found %s, but did not", name.text);
    }
}
