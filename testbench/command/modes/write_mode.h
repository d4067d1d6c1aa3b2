/* A mode as text. */
#ifndef COMMAND_WRITE_MODE_H
#define COMMAND_WRITE_MODE_H

#include "command/modes/video_mode.h"

/* `as` is modeline, devicetree or verilog. Refuses a mode that lacks a clock which it needs. */
bool append_mode_as(gb_buffer *text, const video_mode *mode, const char *as, gb_buffer *problem);

/* Lines of plain words: the size and rate, the porches, and the polarities. */
void append_mode_summary(gb_buffer *text, const video_mode *mode);

/* On one line, in the mode's own notation: the fields that differ from `old`; all if it is NULL. */
void append_mode_fields(gb_buffer *text, const video_mode *mode, const video_mode *old);

#endif
