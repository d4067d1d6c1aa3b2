/* The SIGNAL of --map PIN=SIGNAL. */
#ifndef COMMAND_SELECTION_H
#define COMMAND_SELECTION_H

#include "command/pins/wires.h"

/* Gets each reading of the text: a tail may fit several signals. False stops the search. */
typedef bool selection_fn(void *user, const wire_list *wires);

bool select_wires(signal_table signals, const char *text, selection_fn *take, void *user,
                  gb_buffer *problem);

#endif
