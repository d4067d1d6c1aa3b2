/* Moving levels between the bench, the hosts, the devices and the models. */
#ifndef TB_ENGINE_WIRES_H
#define TB_ENGINE_WIRES_H

#include "engine/state.h"

/* Before a rise at the rig's time: gives the designs their inputs, and the devices what they must
 * show. It sets the rig's `models_due`. */
void tb_feed_designs(tb_rig *rig);

void tb_hear_models(tb_rig *rig, bool at_once); /* of the chips that have no device */
void tb_hear_designs(tb_rig *rig);              /* after their outputs have changed */

static inline uint64_t tb_tapped(const tb_tap *taps)
{
    uint64_t levels = 0;
    for (const tb_tap *tap = taps; tap->port; tap++)
        levels |= (*tap->port >> tap->from & tap->mask) << tap->to;
    return levels;
}

/* A host has the last word on its pins, on each edge. */
static inline void tb_drive_from_host(tb_socket *socket, bool falling)
{
    const socket_state *self = WHOLE(socket);
    uint64_t others = ~self->host_bits[falling];
    socket->drive.value = (socket->drive.value & others) | self->host_levels[falling].value;
    socket->drive.unknown = (socket->drive.unknown & others) | self->host_levels[falling].unknown;
}

static inline bool tb_is_settled(const tb_socket *socket)
{
    const socket_state *self = WHOLE(socket);
    return !((socket->drive.value ^ self->settled.value) |
             (socket->drive.unknown ^ self->settled.unknown) | self->answer_moved);
}

/* Gives the model whatever has changed on the wires. */
void tb_settle_socket(tb_socket *socket);

#endif
