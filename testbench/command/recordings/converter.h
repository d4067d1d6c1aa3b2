/* Other people's programs that turn a binary format into VCD. They start without a shell. */
#ifndef COMMAND_CONVERTER_H
#define COMMAND_CONVERTER_H

#include "command/recordings/byte_stream.h"

typedef struct converter converter;

/* The converter for a stream that has been peeked at, or NULL if it needs none. */
const converter *converter_for(const byte_stream *stream);

/* The converter's output. If the program fails, so does the read that reaches the end. */
byte_stream *stream_convert(byte_stream *below, const converter *tool);

#endif
