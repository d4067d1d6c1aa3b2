/* Writes a VCD in picoseconds. Add every signal first, then give values in order of time. */
#ifndef WRITERS_VCD_WRITER_H
#define WRITERS_VCD_WRITER_H

#include "glassbench/glassbench.h"

typedef struct vcd_writer vcd_writer;

enum { VCD_TEXT = 0 }; /* as a width: a string signal, which is GTKWave's extension */

vcd_writer *vcd_writer_open(const char *path, gb_error *error);

/* `name` is dotted, like "panel.pins.dclk". Returns the signal's id. */
int vcd_writer_add(vcd_writer *writer, const char *name, unsigned width);

/* An unchanged level is not written again. An earlier time counts as the latest one. */
void vcd_writer_level(vcd_writer *writer, gb_time time, int id, gb_level level);
void vcd_writer_text(vcd_writer *writer, gb_time time, int id, const char *text);

/* Starts a gap with $dumpoff. Give every level again to end it. */
void vcd_writer_pause(vcd_writer *writer, gb_time time);

uint64_t vcd_writer_bytes(const vcd_writer *writer);

/* Both free the writer. The file appears only if closing succeeds. */
bool vcd_writer_close(vcd_writer *writer, gb_time end, gb_error *error);
void vcd_writer_abandon(vcd_writer *writer);

#endif
