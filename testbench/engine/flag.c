#include "engine/flag.h"

#include <inttypes.h>
#include <stdlib.h>

gb_word tb_moment_text(const tb_rig *rig)
{
    gb_word time = gb_time_text(rig->now), word;
    if (!rig->clock_hz)
        return time;
    gb_buffer text = gb_buffer_on(word.text, sizeof word.text);
    gb_append(&text, "cycle %" PRIu64 " (%s)", rig->cycle, time.text);
    return word;
}

static void flag(tb_rig *rig, tb_cause cause, const char *format, va_list arguments)
{
    char text[2000];
    gb_buffer message = gb_buffer_on(text, sizeof text);
    gb_append_list(&message, format, arguments);
    if (WHOLE(rig)->before_failure)
        WHOLE(rig)->before_failure(rig);
    WHOLE(rig)->on_failure(rig, cause, text);
}

void tb_flag(tb_rig *rig, tb_cause cause, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    flag(rig, cause, format, arguments);
    va_end(arguments);
}

void tb_fail(tb_rig *rig, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    flag(rig, (tb_cause){format, 0}, format, arguments);
    va_end(arguments);
    WHOLE(rig)->on_dead_end(rig);
    abort();
}
