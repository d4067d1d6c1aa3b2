/* Guards the files that a run is about to write. */
#ifndef COMMAND_OUTPUT_GUARD_H
#define COMMAND_OUTPUT_GUARD_H

#include "command/request.h"

/* Refuses an output that is one of the inputs or another output, under any name, or that cannot
 * be written. Entries may be NULL, and the input "-" is standard input. */
bool check_outputs(const char *const *outputs, int output_count, const char *const *inputs,
                   int input_count, gb_buffer *problem);

/* The same, for all the files that a request names. */
bool check_files_of(const request *asked, gb_buffer *problem);

#endif
