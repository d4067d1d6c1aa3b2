/* Reads an FST file through GTKWave's fst2vcd, which can neither hang us nor outlive us. */
#ifndef COMMAND_CONVERTER_H
#define COMMAND_CONVERTER_H

#include "command/recordings/byte_stream.h"

/* For a stream that has been peeked at. */
bool is_fst(const byte_stream *stream);

/* The file as VCD. If fst2vcd fails, so does the read that reaches the end. */
byte_stream *stream_from_fst(byte_stream *below);

#endif
