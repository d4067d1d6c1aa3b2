/* What the readers refuse. docs/reference/files.md lists the same figures. */
#ifndef COMMAND_READ_LIMITS_H
#define COMMAND_READ_LIMITS_H

enum {
    MAX_LINE_BYTES = 4 << 20, /* and so the longest token */
    MAX_NAME_BYTES = 4096,    /* of a signal, with its scopes */
    MAX_ALL_NAMES_BYTES = 256 << 20,
    MAX_ID_BYTES = 64,
    MAX_SCOPE_DEPTH = 256,
    MAX_SIGNALS = 1000000,
    MAX_SIGNAL_BITS = 1 << 20,
    MAX_CSV_COLUMNS = 4096,
    MAX_CSV_PREAMBLE_LINES = 1000,
    MAX_WRAPPINGS = 4,     /* gzip and zip, one inside another */
    MAX_UNPACKED_GIB = 16, /* of a zip file, and of a temporary copy */
    MAX_SESSION_HEADER_BYTES = 1 << 20,
    MAX_SESSION_CHANNELS = 256
};

#define MAX_UNPACKED_BYTES ((unsigned long long)MAX_UNPACKED_GIB << 30)

#endif
