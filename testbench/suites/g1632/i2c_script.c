#include "i2c_script.h"

typedef struct {
    gb_buffer text;
    char high;
    bool idle;
} writer;

static void raise_clock(writer *w, int sda)
{
    gb_append(&w->text, "+1us sda=%c +4us scl=%c ",
              sda == '1'   ? w->high
              : sda == 'h' ? '1'
                           : sda,
              w->high);
}

static void clock_bit(writer *w, int sda)
{
    raise_clock(w, sda);
    gb_append(&w->text, "+5us scl=0 ");
    w->idle = false;
}

static void write_word(writer *w, char *word)
{
    if (*word == 'S') {
        if (!w->idle)
            raise_clock(w, '1');
        gb_append(&w->text, "+5us sda=0 +5us scl=0 ");
        w->idle = false;
    } else if (*word == 'P') {
        raise_clock(w, '0');
        gb_append(&w->text, "+5us sda=%c +5us ", w->high);
        w->idle = true;
    } else if (*word == ':') {
        while (*++word)
            clock_bit(w, *word);
    } else if (strcmp(word, "pulled") == 0) {
        w->high = '1';
        gb_append(&w->text, "sda=1 ");
    } else if (strlen(word) == 3 && strchr("+-", word[2])) {
        unsigned long byte = strtoul(word, NULL, 16);
        for (int bit = 7; bit >= 0; bit--)
            clock_bit(w, byte >> bit & 1 ? '1' : '0');
        clock_bit(w, word[2] == '+' ? '0' : '1');
    } else {
        gb_append(&w->text, "%s ", word);
    }
}

/* The result holds until the next call. */
static const char *in_pins(const char *script)
{
    static char text[1 << 16];
    writer w = {gb_buffer_on(text, sizeof text), 'z', true};
    gb_word word;
    gb_append(&w.text, "sda=z ");
    for (int used; sscanf(script, "%47s%n", word.text, &used) == 1; script += used)
        write_word(&w, word.text);
    ck_assert_msg(w.text.used + 1 < sizeof text, "the script is too long");
    return text;
}

tb_traffic i2c_traffic(const char *script)
{
    tb_traffic traffic = tb_new_traffic("g1632");
    tb_add_script(&traffic, in_pins(script));
    return traffic;
}

gb_model *play_i2c(const char *script, const char *options)
{
    tb_traffic traffic = i2c_traffic(script);
    gb_model *model = tb_play_traffic(&traffic, options);
    tb_free_traffic(&traffic);
    return model;
}

void tell_i2c(const tb_story *stories, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        tb_story story = stories[i];
        story.script = in_pins(story.script);
        tb_tell("g1632", &story, 1);
    }
}
