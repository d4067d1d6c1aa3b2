/* A window of whole lines that slides over a file, whatever it was packed or encoded in. */
#ifndef COMMAND_TEXT_INPUT_H
#define COMMAND_TEXT_INPUT_H

#include "command/recordings/byte_stream.h"

typedef struct {
    /* The text not yet read. It ends with a line feed, which is added if the file has none,
     * and eight bytes can be loaded from anywhere in it. */
    char *at, *end;
    uint64_t line;     /* of `at`; the reader counts the line feeds that it passes */
    bool unterminated; /* the window's last line feed was added */
    bool converted;    /* lines are those of a converter's output */
    stream_status status;
    uint64_t error_line; /* 0 where the error is not about one line */

    void (*on_progress)(void *user, const stream_status *status);
    void *progress_user;

    struct zip_stream *zip; /* the innermost, if any. A session has no text, and so no window */
    byte_stream *stream;
    char *storage, *filled;
    size_t capacity;
    bool ended, carriage_returns;
} text_input;

/* Takes over `stream`, which must report to `input->status` and may be NULL after a failure.
 * Without `may_convert`, no other program is started. */
bool input_open(text_input *input, byte_stream *stream, bool may_convert);
void input_close(text_input *input);

/* Slides the window once `at` has reached `end`. False at the end, and on failure. */
bool input_refill(text_input *input);

static inline bool input_failed(const text_input *input)
{
    return input->status.error[0] != '\0';
}

/* Keeps the first failure, with the current line or with none, and returns false. */
bool input_fail_at(text_input *input, uint64_t line, const char *format, ...) GB_PRINTF(3);
#define input_fail(input, ...) input_fail_at(input, (input)->line, __VA_ARGS__)
#define input_fail_whole(input, ...) input_fail_at(input, 0, __VA_ARGS__)

#endif
