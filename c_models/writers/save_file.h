/* Writes a GTKWave save file for a VCD that lies in the same folder. */
#ifndef WRITERS_SAVE_FILE_H
#define WRITERS_SAVE_FILE_H

#include "writers/output_file.h"

typedef struct {
    output_file file;
    char group[64];
} save_file;

typedef struct {
    gb_time from, to; /* the stretch to show */
    gb_time marker;   /* 0 for none */
} save_view;

typedef enum { SAVE_GREEN, SAVE_RED, SAVE_ORANGE, SAVE_YELLOW, SAVE_GREEN_DECIMAL } save_colour;

/* "out.vcd" gives "out.gtkw". */
void save_file_path(const char *vcd_path, char path[PATH_MAX]);

bool save_file_open(save_file *save, const char *path, const char *vcd_path, save_view view,
                    gb_error *error);

/* `name` and `width` as given to vcd_writer_add(). A new `group` closes the one before. */
void save_file_add(save_file *save, const char *group, const char *name, unsigned width,
                   save_colour colour);

bool save_file_close(save_file *save, gb_error *error);

#endif
