/* What a VCD means depends on the tool that wrote it, which its header gives away. */
#ifndef COMMAND_VCD_TOOLS_H
#define COMMAND_VCD_TOOLS_H

#include "command/recordings/vcd_reader.h"

typedef struct {
    char names[120];
    int count;
} loss_list;

/* Starts as zeros. */
typedef struct {
    bool from_vivado, from_chipscopy, from_ghdl;
    loss_list left_out, spoilt;
} vcd_writer_hints;

/* The text of a $version or a $comment in the header. */
void vcd_take_remark(recording *file, vcd_writer_hints *hints, const char *text);
void vcd_list_loss(loss_list *list, const char *name, size_t length);

/* After the header: settles the unit, the origin and the losses. */
bool vcd_settle_writer(recording *file, const vcd_writer_hints *hints);

/* Whether a $comment among the values says that the dump stops there. */
bool vcd_remark_ends_dump(const char *text);

#endif
