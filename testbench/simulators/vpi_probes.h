/* Reading signals through VPI, which both simulators offer. */
#ifndef TB_VPI_PROBES_H
#define TB_VPI_PROBES_H

#include "simulators/sim.h"

#include <vpi_user.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Visits a net, a register, or the words of a small memory. */
void tb_vpi_visit(vpiHandle signal, const char *name, tb_probe_fn *visit, void *user);

#ifdef __cplusplus
}
#endif
#endif
