/* Compares a timing generator with the reference for a video mode. */
#ifndef COMMAND_GENERATOR_H
#define COMMAND_GENERATOR_H

#include "command/request.h"

/* Returns the exit status. */
int compare_generator(const request *asked, gb_buffer *problem);

#endif
