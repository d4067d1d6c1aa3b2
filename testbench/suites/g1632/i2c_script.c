#include "i2c_script.h"

#include "suites/runner/coverage.h"
#include "support/pins.h"

#define GAP GB_MS(1)

typedef struct {
    tb_traffic traffic;
    gb_time gap_ends; /* 0 if there is none */
    bool pulled, idle;
} writer;

static void set(writer *w, unsigned wait_us, int pin, char level)
{
    bool floats = level == 'z' || (level == '1' && !w->pulled);
    tb_add_level(&w->traffic, GB_US(wait_us), pin,
                 (gb_level){level != '0' && !floats, floats || level == 'x'});
}

static void pause_for(writer *w, gb_time time)
{
    tb_add_inputs(&w->traffic, time, w->traffic.changes[w->traffic.count - 1].inputs);
}

static void raise_clock(writer *w, char sda)
{
    set(w, 1, GB_G1632_SDA, sda);
    set(w, 4, GB_G1632_SCL, '1');
}

static void clock_bit(writer *w, char sda)
{
    raise_clock(w, sda);
    set(w, 5, GB_G1632_SCL, '0');
    w->idle = false;
}

static void set_named(writer *w, char *word)
{
    char *level = strchr(word, '=');
    *level++ = '\0';
    int pin = gb_find_pin(w->traffic.chip, word);
    if (*level == 'x' || *level == 'z')
        set(w, 0, pin, *level);
    else
        tb_add_value(&w->traffic, 0, pin, strtoul(level, NULL, 10));
}

static void write_word(writer *w, char *word)
{
    if (strchr(word, '=')) {
        set_named(w, word);
    } else if (*word == 'S') {
        if (!w->idle)
            raise_clock(w, '1');
        set(w, 5, GB_G1632_SDA, '0');
        set(w, 5, GB_G1632_SCL, '0');
        w->idle = false;
    } else if (*word == 'P') {
        raise_clock(w, '0');
        set(w, 5, GB_G1632_SDA, '1');
        pause_for(w, GB_US(5));
        w->idle = true;
    } else if (*word == ':') {
        while (*++word)
            clock_bit(w, *word);
    } else if (*word == 'w' || *word == 'n') {
        pause_for(w, strtoull(word + 1, NULL, 10) * (*word == 'w' ? GB_US(1) : GB_NS(1)));
    } else if (*word == 'g') {
        pause_for(w, 1);
        pause_for(w, GAP);
        w->gap_ends = w->traffic.end;
    } else if (*word == 'p') {
        w->pulled = true;
        set(w, 0, GB_G1632_SCL, '1');
        set(w, 0, GB_G1632_SDA, '1');
    } else {
        unsigned long byte = strtoul(word, &word, 16);
        if (*word != '+' && *word != '-')
            ck_abort_msg("a byte of the script lacks its + or -");
        for (int bit = 7; bit >= 0; bit--)
            clock_bit(w, byte >> bit & 1 ? '1' : '0');
        clock_bit(w, *word == '+' ? '0' : '1');
    }
}

static writer write_script(const char *script)
{
    writer w = {tb_new_traffic("g1632"), .idle = true};
    gb_word word;
    set(&w, 0, GB_G1632_SDA, '1');
    for (int used; sscanf(script, "%47s%n", word.text, &used) == 1; script += used)
        write_word(&w, word.text);
    return w;
}

tb_traffic script_traffic(const char *script)
{
    return write_script(script).traffic;
}

gb_model *play_story(story one)
{
    writer w = write_script(one.script);
    gb_error error;
    gb_model *model = gb_create("g1632", one.options, &error);
    ck_assert_msg(model, "%s", error.text);
    gb_set_resolution(model, one.resolution);
    gb_set_source(model, one.source,
                  one.absent ? gb_pin_bits(&w.traffic.chip->pins[one.absent]) : 0);
    for (const tb_change *change = w.traffic.changes; change < w.traffic.changes + w.traffic.count;
         change++)
        if ((change->time && change->time == w.gap_ends ? gb_resume : gb_apply)(
                model, change->time, change->inputs) != GB_OK)
            ck_abort_msg("the model refused a change of: %s", one.script);
    tb_free_traffic(&w.traffic);
    return model;
}

static void list_findings(gb_model *model, gb_buffer *list)
{
    for (int rule = 0; rule < gb_chip_of(model)->rule_count; rule++) {
        gb_standing standing = gb_standing_of(model, rule);
        if (standing > GB_MET)
            gb_append(list, "%s%s%s", list->used ? " " : "", gb_chip_of(model)->rules[rule].name,
                      standing == GB_FAILED ? "!" : "");
    }
}

static void assert_story(story one)
{
    char found[400];
    gb_buffer list = gb_buffer_on(found, sizeof found);
    gb_model *model = play_story(one);
    gb_verdict verdict = tb_judge(model, one.options);
    gb_verdict wanted = one.unjudged ? GB_UNJUDGED : strchr(one.findings, '!') ? GB_FAIL : GB_PASS;
    list_findings(model, &list);
    const char *report = gb_report(model);
    ck_assert_msg(strcmp(found, one.findings) == 0 && verdict == wanted &&
                      (!one.says || strstr(report, one.says)) &&
                      !(one.never_says && strstr(report, one.never_says)),
                  "%s\n  wanted \"%s\", verdict %d, \"%s\"\n  got \"%s\", verdict %d:\n%.2000s",
                  one.script, one.findings, wanted, one.says ? one.says : "", found, verdict,
                  report);
    if (one.state)
        ck_assert_msg(strstr(gb_state(model), one.state), "%s\n  lacks %s in %s", one.script,
                      one.state, gb_state(model));
    gb_destroy(model);
}

void assert_stories(const story *stories, size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_story(stories[i]);
}
