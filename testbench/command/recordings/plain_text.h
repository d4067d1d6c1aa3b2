/* Makes text from a file safe for a terminal, JSON and save files. */
#ifndef COMMAND_PLAIN_TEXT_H
#define COMMAND_PLAIN_TEXT_H

#include "support/text.h"

/* Keeps printable UTF-8, and writes every other byte as \xNN. */
void append_plain(gb_buffer *out, const char *bytes, size_t length);

/* Returned by value, so that `excerpt_of(...).text` can be a printf argument. */
typedef struct {
    char text[200];
} excerpt;

/* The start of some text, made plain, for a message. */
excerpt excerpt_of(const char *bytes, size_t length);

#endif
