/* The declarations of a VCD, up to $enddefinitions. */
#include "command/recordings/vcd_reader.h"
#include "command/recordings/vcd_tools.h"

#include <stdlib.h>

typedef struct {
    recording *file;
    text_input *input;
    gb_buffer path; /* the open scopes, each with its dot */
    size_t scope_starts[MAX_SCOPE_DEPTH];
    int depth;
    vcd_writer_hints hints;
} header;

bool vcd_skip_command(text_input *input)
{
    token word;
    do
        word = next_token(input);
    while (word.length && !token_is(word, "$end"));
    return word.length != 0;
}

bool vcd_append_words(text_input *input, gb_buffer *text)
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
    if (!vcd_append_words(state->input, &state->path))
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

static bool read_width(text_input *input, bool is_port, int *width)
{
    token word = next_token(input);
    if (is_port && word.length && word.text[0] == '[')
        return input_fail(input, EXTENDED_VCD);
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
static int read_id(header *state, signal_kind kind, int width, bool is_port)
{
    vcd_ids *ids = &((vcd_state *)state->file->state)->ids;
    token id = next_token(state->input);
    if (is_port && state->file->signal_count == 0 && token_is(id, "<0")) {
        input_fail(state->input, EXTENDED_VCD);
        return -1;
    }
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
    token type = next_token(state->input);
    signal_kind kind = kind_of(type);
    bool is_integer = token_is(type, "integer"), is_port = token_is(type, "port");
    int width = 0;
    if (!read_width(state->input, is_port, &width))
        return false;
    bool spoilt = state->hints.from_ghdl && is_integer && width == 1;
    kind = spoilt ? SIGNAL_NO_LEVELS : kind;
    int trace_index = read_id(state, width == 0 && kind == SIGNAL_WIRES ? SIGNAL_NO_LEVELS : kind,
                              width, is_port);
    size_t scopes = state->path.used;
    if (trace_index < 0 || !vcd_append_words(state->input, &state->path))
        return false;
    if (state->path.used == scopes)
        return input_fail(state->input, "a $var has no name");
    if (strstr(state->path.text + scopes, " $var "))
        return input_fail(state->input, "the $var before this one has no $end");
    if (spoilt)
        vcd_list_loss(&state->hints.spoilt, state->path.text + scopes, state->path.used - scopes);
    bool added = reader_add_signal(state->file, state->path.text, scopes, trace_index);
    cut_path(state, scopes);
    return added;
}

static bool read_timescale(header *state)
{
    char text[64];
    gb_buffer words = gb_buffer_on(text, sizeof text);
    if (!vcd_append_words(state->input, &words))
        return false;
    return !text[0] || (parse_duration(text, &state->file->unit) && state->file->unit.ps) ||
           input_fail(state->input, "the $timescale is '%s'; expected a time such as 1 ns", text);
}

static bool read_remark(header *state)
{
    char text[256];
    gb_buffer words = gb_buffer_on(text, sizeof text);
    if (!vcd_append_words(state->input, &words))
        return false;
    vcd_take_remark(state->file, &state->hints, text);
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
            return vcd_settle_writer(file, &state.hints);
        }
        if (word.text[0] == '$' && !read_command(&state, word))
            break;
    }
    input->line -= input->line > 1 && !input_failed(input);
    return input_fail(input, "the file ends inside its header, before any value");
}
