/* The waves of a comparison, model beside RTL, with a save file for GTKWave. */
#ifndef COMMAND_FILM_H
#define COMMAND_FILM_H

#include "command/compare/links.h"
#include "writers/vcd_writer.h"

enum { CLOCKS_BEFORE = 2000, CLOCKS_AFTER = 50 }; /* around a difference */

typedef struct {
    vcd_writer *writer;
    const pin_links *links;
    uint64_t clock_hz, from;
    gb_time end;
    int cycle, mismatch, operation, transaction;
    int input[GB_MAX_PINS], model[GB_MAX_PINS], rtl[GB_MAX_PINS];
} film;

/* `wrong_pin` goes to the top, with the marker on `cycle`. If it is 0, every clock is kept. */
bool open_film(film *waves, const char *path, const pin_links *links, uint64_t clock_hz,
               int wrong_pin, uint64_t cycle, gb_buffer *problem);

/* `model` is already as late as the design should be. */
void film_clock(film *waves, uint64_t cycle, gb_level inputs, const gb_level *model,
                const gb_level *rtl, bool differs);

void film_text(film *waves, uint64_t cycle, int id, const char *text);

/* Frees it. The file appears only with `keep`. */
bool close_film(film *waves, bool keep, gb_buffer *problem);

/* "TOP.fail", or "TOP.fail2" and so on, such that none of a failure's files is there yet. */
void choose_stem(const char *top, char *stem, size_t size);

#endif
