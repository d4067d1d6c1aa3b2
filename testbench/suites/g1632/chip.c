#include "chip.h"

tb_socket *add_g1632(tb_rig *rig, const char *device)
{
    if (!device)
        return tb_add_chip(rig, "g1632", rig->setup.options);

    char options[200];
    tb_design *design = tb_add_design(rig, device);
    snprintf(options, sizeof options, "busy_ack=%s t_load_us=%u t_program_us=%u t_access_us=%u %s",
             tb_parameter(design, "BUSY_ACK", 1) ? "address" : "none",
             tb_parameter(design, "T_LOAD_US", 1000), tb_parameter(design, "T_PROGRAM_US", 100000),
             tb_parameter(design, "T_ACCESS_US", 0), rig->setup.options ? rig->setup.options : "");
    tb_socket *socket = tb_add_chip(rig, "g1632", options);
    tb_attach_device(socket, design);
    return socket;
}
