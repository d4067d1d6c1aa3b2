/* What a run's report says of the design's ports. */
#ifndef COMMAND_PORT_NOTES_H
#define COMMAND_PORT_NOTES_H

#include "command/run/hookup.h"

void note_resting_inputs(const controlled_design *opened, const hookup *made, const char *indent,
                         gb_buffer *notes);

/* Those, the outputs that reach no pin, and the inputs that read the chip. */
void note_ports(const controlled_design *opened, const hookup *made, gb_buffer *notes);

#endif
