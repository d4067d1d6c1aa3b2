/* Moving levels between the bench, the hosts, the devices and the models. */
#ifndef TB_ENGINE_WIRES_H
#define TB_ENGINE_WIRES_H

#include "engine/state.h"

void tb_feed_socket(tb_socket *socket);
void tb_hear_socket(tb_socket *socket, bool at_once);
void tb_hear_host(tb_socket *socket, bool clock_low);

/* Gives the model whatever has changed on the wires. */
void tb_settle_socket(tb_socket *socket, gb_time now);

#endif
