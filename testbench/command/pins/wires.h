/* Wires of a recording, and the buses that one or more of its signals make up. */
#ifndef COMMAND_WIRES_H
#define COMMAND_WIRES_H

#include "command/problem.h"
#include "command/recordings/recording.h"

enum { MAX_WIRES = 64, MAX_PIECES = 4096, TIED = -1 };

typedef struct {
    int signal; /* or TIED, to 0 unless it is inverted */
    int bit;    /* 0 is the signal's rightmost */
    bool inverted;
} wire;

typedef struct {
    wire wires[MAX_WIRES]; /* lowest first */
    int width;
    bool gated; /* they float unless `enable` is 1 */
    wire enable;
    char label[512]; /* as --map would take it */
} wire_list;

typedef struct {
    const recorded_signal *at;
    int count;
    bool probed;     /* they are an analyser's channels, each of which someone chose and named */
    recording *file; /* or NULL. If the pins cannot be mapped, it is read to find candidates */
} signal_table;

/* A signal as part of a bus: all of it, a range of it, or the one wire "db3" or "db[3]". */
typedef struct {
    int signal;
    int left, right;
    size_t cut_from, cut_to; /* the index in its name, with its brackets; empty if it has none */
    int bus;                 /* the first piece of the same bus */
} piece;

typedef struct {
    signal_table signals;
    piece pieces[MAX_PIECES];
    int count;
    bool overflowed;
} piece_set;

piece whole_piece(signal_table signals, int signal);

/* False unless the signal is one wire with a number in its own name. */
bool numbered_piece(signal_table signals, int signal, piece *found);

/* Joins the piece to the bus of the same name that lacks its bits, or starts a bus. */
void add_piece(piece_set *set, piece added);

typedef struct {
    int left, right, pieces;
} bus_span;

bus_span span_of_bus(const piece_set *set, int bus);

/* The bits `left` to `right` of a bus. False if it lacks one, or there are over MAX_WIRES. */
bool take_wires(const piece_set *set, int bus, int left, int right, wire_list *taken);

/* Whether two lists carry the same values by the file's own declarations. */
bool same_wires(signal_table signals, const wire_list *one, const wire_list *other);

#endif
