// Compiled once per design, after its Verilated sources and these macros: DESIGN_NAME,
// DESIGN_CLASS, and DESIGN_INPUTS and DESIGN_OUTPUTS, which apply a macro to each name and width.
#include "simulators/verilator_design.h"

namespace
{

struct Adapter final : Instance {
    DESIGN_CLASS model;

    Adapter(VerilatedContext *context, const char *name) : model(context, name)
    {
#define COUNT(port, width) +1
        static_assert(0 DESIGN_INPUTS(COUNT) DESIGN_OUTPUTS(COUNT) < TB_MAX_PORTS,
                      "too many ports");
#define LIST(port, width)                                                                          \
    static_assert((width) <= 64, #port " is over 64 bits wide");                                   \
    ports[port_count++] = {#port, width};
        DESIGN_INPUTS(LIST)
        input_count = port_count;
        DESIGN_OUTPUTS(LIST)
        unknown_port = -1;
        model.clk_i = 0;
        write_inputs();
        model.eval();
    }

    ~Adapter() override
    {
        model.final();
    }

    void write_inputs()
    {
        // Verilator does not mask an input to its width.
        const uint64_t *from = values;
#define WRITE(port, width) model.port = *from++ & (UINT64_MAX >> (64 - (width)));
        DESIGN_INPUTS(WRITE)
    }

    void read_outputs(uint64_t *to) const
    {
        to += 0 DESIGN_INPUTS(COUNT);
#define READ(port, width) *to++ = model.port;
        DESIGN_OUTPUTS(READ)
    }

    void clock() override
    {
        write_inputs();
        model.clk_i = 1;
        model.eval();
        read_outputs(values);
        model.clk_i = 0;
        model.eval();
        if (wants_low)
            read_outputs(low);
    }

    void spin(uint64_t clocks) override
    {
        for (uint64_t i = 0; i < clocks; i++) {
            model.clk_i = 1;
            model.eval();
            model.clk_i = 0;
            model.eval();
        }
    }
};

const Design design(DESIGN_NAME, [](VerilatedContext *context, const char *scope) -> Instance * {
    return new Adapter(context, scope);
});

} // namespace
