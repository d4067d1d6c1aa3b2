/* A zip file: an analyser's session, or one recording that someone has packed. */
#ifndef COMMAND_ZIP_FILE_H
#define COMMAND_ZIP_FILE_H

#include "command/recordings/byte_stream.h"

#include <zip.h>

typedef enum { ZIP_OF_RECORDING, ZIP_OF_SIGROK, ZIP_OF_DSVIEW } zip_kind;

typedef struct zip_stream zip_stream;

/* One member, or the members NAME0, NAME1... read as one. Each is held to its size and checksum. */
typedef struct {
    zip_stream *zip;
    char stem[128];
    uint64_t next, past; /* the numbers that are still to be opened */
    zip_file_t *open;
    zip_stat_t facts;
    uint64_t left;
} zip_reader;

/* Only a packed recording can be read through `stream`. */
struct zip_stream {
    byte_stream stream;
    zip_t *archive;
    zip_kind kind;
    zip_reader recording;
};

/* NULL on failure, as for any layer. */
zip_stream *stream_unzip(byte_stream *below);

/* Both return false, with no failure, if there is no such member. */
bool zip_read_member(zip_reader *from, zip_stream *zip, const char *name);
bool zip_read_series(zip_reader *from, zip_stream *zip, const char *stem, uint64_t first);

/* False, with a failure, if a numbered member is of neither series: its name may be damaged. */
bool zip_has_only_series(const zip_reader *from, const char *other_stem);

/* Fills `to` unless the data ends. -1 on failure. */
ssize_t zip_take(zip_reader *from, void *to, size_t room);

/* Reads to the end of the open member, so that its checksum covers what was taken. */
bool zip_verify(zip_reader *from);
void zip_stop(zip_reader *from);

#endif
