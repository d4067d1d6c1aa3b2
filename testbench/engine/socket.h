/* Building a socket, and its last checks. */
#ifndef TB_ENGINE_SOCKET_H
#define TB_ENGINE_SOCKET_H

#include "engine/state.h"

void tb_finish_socket(tb_socket *socket);

#endif
