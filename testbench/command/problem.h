/* Why the command cannot go on: whatever fails says so in a buffer that main() prints. */
#ifndef COMMAND_PROBLEM_H
#define COMMAND_PROBLEM_H

#include "support/text.h"

/* Appends to `problem`, and returns false. */
GB_PRINTF(2) static inline bool complain(gb_buffer *problem, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gb_append_list(problem, format, arguments);
    va_end(arguments);
    return false;
}

#endif
