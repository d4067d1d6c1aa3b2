// How a Verilated design joins the back end.
#ifndef TB_VERILATOR_DESIGN_H
#define TB_VERILATOR_DESIGN_H

#include "simulators/sim.h"

#include <verilated.h>

struct Instance : tb_sim {
    Instance() : tb_sim()
    {
    }
    virtual ~Instance() = default;
    virtual uint64_t clock(uint64_t most) = 0;
    virtual void stream(const tb_input_stream &inputs, tb_lane *lanes, size_t clocks) = 0;
    virtual void spin(uint64_t clocks) = 0;
};

// Constructing one registers a design.
struct Design {
    using Factory = Instance *(*)(VerilatedContext *context, const char *scope);

    Design(const char *name, Factory create) noexcept;

    const char *name;
    Factory create;
    const Design *next;
};

#endif
