/* The declarations of a VCD, up to $enddefinitions. */
#include "command/recordings/vcd_reader.h"

#include <stdlib.h>

typedef struct {
    recording *file;
    text_input *input;
    gb_buffer path; /* the open scopes, each with its dot */
    size_t scope_starts[MAX_SCOPE_DEPTH];
    int depth;
    bool from_vivado;
} header;

bool vcd_skip_command(text_input *input)
{
    token word;
    do
        word = next_token(input);
    while (word.length && !token_is(word, "$end"));
    return word.length != 0;
}

/* Appends the rest of a command. A range joins the name before it, and an escape is dropped. */
static bool append_words(text_input *input, gb_buffer *text)
{
    size_t start = text->used;
    for (token word = next_token(input); word.length; word = next_token(input)) {
        if (token_is(word, "$end"))
            return true;
        bool first = text->used == start;
        size_t escape = first && word.length > 1 && word.text[0] == '\\';
        if (!first && word.text[0] != '[')
            gb_append(text, " ");
        if (text->used + 1 < text->size)
            append_plain(text, word.text + escape, word.length - escape);
    }
    return false;
}

static void cut_path(header *state, size_t length)
{
    state->path.used = length;
    state->path.text[length] = '\0';
}

static bool read_scope(header *state)
{
    if (state->depth == MAX_SCOPE_DEPTH)
        return input_fail(state->input, "scopes are nested deeper than the limit of %d",
                          MAX_SCOPE_DEPTH);
    size_t start = state->scope_starts[state->depth++] = state->path.used;
    if (token_is(next_token(state->input), "$end"))
        return true;
    if (!append_words(state->input, &state->path))
        return false;
    if (state->path.used > MAX_NAME_BYTES)
        return input_fail(state->input, "the scope's name is longer than the limit of %d bytes",
                          MAX_NAME_BYTES);
    gb_append(&state->path, "%s", state->path.used > start ? "." : "");
    return true;
}

static bool read_upscope(header *state)
{
    if (state->depth > 0)
        cut_path(state, state->scope_starts[--state->depth]);
    return vcd_skip_command(state->input);
}

static signal_kind kind_of(token type)
{
    static const char *const without_levels[] = {"real", "realtime", "shortreal", "real_parameter",
                                                 "string"};
    for (int i = 0; i < GB_COUNT(without_levels); i++)
        if (token_is(type, without_levels[i]))
            return SIGNAL_NO_LEVELS;
    if (token_is(type, "event"))
        return SIGNAL_EVENT;
    return token_is(type, "parameter") ? SIGNAL_PARAMETER : SIGNAL_WIRES;
}

static bool read_width(text_input *input, int *width)
{
    token word = next_token(input);
    *width = 0;
    for (size_t i = 0; i < word.length; i++) {
        if (word.text[i] < '0' || word.text[i] > '9')
            return input_fail(input, "the width of a $var is '%s', which is no whole number",
                              excerpt_of(word.text, word.length).text);
        *width = *width * 10 + (word.text[i] - '0');
        if (*width > MAX_SIGNAL_BITS)
            return input_fail(input, "a signal of %s bits is wider than the limit of %d",
                              excerpt_of(word.text, word.length).text, MAX_SIGNAL_BITS);
    }
    return word.length != 0;
}

/* The trace of the next identifier, which is new unless the identifier was declared before. */
static int read_id(header *state, signal_kind kind, int width)
{
    vcd_ids *ids = &((vcd_state *)state->file->state)->ids;
    token id = next_token(state->input);
    if (id.length > MAX_ID_BYTES)
        input_fail(state->input, "an identifier is longer than the limit of %d bytes",
                   MAX_ID_BYTES);
    if (id.length == 0 || id.length > MAX_ID_BYTES)
        return -1;
    int known = vcd_ids_find(ids, id.text, id.length);
    if (known >= 0 && state->file->traces[known].width != width) {
        input_fail(state->input, "the identifier '%s' is declared with %d bits, and before with %d",
                   excerpt_of(id.text, id.length).text, width, state->file->traces[known].width);
        return -1;
    }
    if (known >= 0)
        return known;
    int added = reader_add_trace(state->file, kind, width);
    if (added < 0 || vcd_ids_add(ids, id.text, id.length, added))
        return added;
    input_fail(state->input, "out of memory");
    return -1;
}

static bool read_var(header *state)
{
    signal_kind kind = kind_of(next_token(state->input));
    int width;
    if (!read_width(state->input, &width))
        return false;
    int trace_index =
        read_id(state, width == 0 && kind == SIGNAL_WIRES ? SIGNAL_NO_LEVELS : kind, width);
    size_t scopes = state->path.used;
    if (trace_index < 0 || !append_words(state->input, &state->path))
        return false;
    if (state->path.used == scopes)
        return input_fail(state->input, "a $var has no name");
    if (strstr(state->path.text + scopes, " $var "))
        return input_fail(state->input, "the $var before this one has no $end");
    bool added = reader_add_signal(state->file, state->path.text, scopes, trace_index);
    cut_path(state, scopes);
    return added;
}

static bool read_timescale(header *state)
{
    char text[64];
    gb_buffer words = gb_buffer_on(text, sizeof text);
    if (!append_words(state->input, &words))
        return false;
    return !text[0] || (parse_duration(text, &state->file->unit) && state->file->unit.ps) ||
           input_fail(state->input, "the $timescale is '%s'; expected a time such as 1 ns", text);
}

/* sigrok gives its sample rate in a comment, and Vivado's ILA is known by its version. */
static bool read_remark(header *state)
{
    char text[128];
    gb_buffer words = gb_buffer_on(text, sizeof text);
    if (!append_words(state->input, &words))
        return false;
    const char *rate = strstr(text, " channels at ");
    if (rate && !strncmp(text, "Acquisition with ", strlen("Acquisition with ")))
        parse_rate(rate + strlen(" channels at "), &state->file->sample_period);
    state->from_vivado |= !strncmp(text, "Vivado v", strlen("Vivado v"));
    return true;
}

static bool read_command(header *state, token command)
{
    if (token_is(command, "$var"))
        return read_var(state);
    if (token_is(command, "$scope"))
        return read_scope(state);
    if (token_is(command, "$upscope"))
        return read_upscope(state);
    if (token_is(command, "$timescale"))
        return read_timescale(state);
    if (token_is(command, "$version") || token_is(command, "$comment"))
        return read_remark(state);
    return token_is(command, "$end") || vcd_skip_command(state->input);
}

static void settle_unit(const header *state)
{
    recording *file = state->file;
    if (!file->unit.per) {
        file->counts_samples = true;
        file->unit_missing = "there is no $timescale, so its times have no unit\n"
                             "  Give the unit, as in --timescale 1ns; or, if the file counts "
                             "samples, their rate, as in --sample-rate 50MHz.";
    } else if (state->from_vivado && file->unit.ps == file->unit.per) {
        file->counts_samples = true;
        file->unit_missing = "Vivado's ILA counts samples, and the file has no sample rate\n"
                             "  Give the ILA's clock, as in --sample-rate 100MHz. If the times "
                             "are true, say --timescale 1ps.";
    }
}

bool vcd_read_header(recording *file)
{
    char path[MAX_NAME_BYTES + 16];
    text_input *input = &file->input;
    header state = {.file = file, .input = input, .path = gb_buffer_on(path, sizeof path)};
    file->state = calloc(1, sizeof(vcd_state));
    if (!file->state)
        return input_fail_whole(input, "out of memory");

    for (token word = next_token(input); word.length; word = next_token(input)) {
        /* Some writers leave out $enddefinitions. */
        if (token_is(word, "$enddefinitions") || token_is(word, "$dumpvars") ||
            (word.text[0] == '#' && file->signal_count)) {
            input->at -= word.text[0] == '#' ? word.length : 0;
            settle_unit(&state);
            return true;
        }
        if (word.text[0] == '$' && !read_command(&state, word))
            break;
    }
    input->line -= input->line > 1 && !input_failed(input);
    return input_fail(input, "the file ends inside its header, before any value");
}
