/* Between the two halves of the Verilator back end. */
#ifndef TB_USER_VERILATOR_H
#define TB_USER_VERILATOR_H

#include "simulators/user/back_end.h"

bool tb_verilator_inspect(tb_user_design *design, const tb_shelf *shelf, tb_texts *read,
                          gb_buffer *problem);
bool tb_verilator_build(tb_user_design *design, const tb_shelf *shelf, const char *holder,
                        tb_texts *read, gb_buffer *problem);

/* The holder's ports: in Verilog, and as the macros that adapter.cpp.in needs. */
void tb_verilator_write_holder(const tb_user_design *design, FILE *out);
void tb_verilator_write_macros(const tb_user_design *design, FILE *out);

#endif
