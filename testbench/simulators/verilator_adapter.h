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

    bool differs_from(const uint64_t *from) const
    {
        uint64_t difference = 0;
        from += 0 DESIGN_INPUTS(COUNT);
#define DIFFER(port, width) difference |= *from++ ^ model.port;
        DESIGN_OUTPUTS(DIFFER)
        return difference != 0;
    }

    // Calls are much of a small design's time.
    __attribute__((flatten, noinline)) void set_clock(bool high)
    {
        model.clk_i = high;
        model.eval();
    }

    uint64_t clock(uint64_t most) override
    {
        write_inputs();
        uint64_t done = 0;
        do {
            set_clock(true);
            changed = differs_from(values);
            if (changed)
                read_outputs(values);
            set_clock(false);
            if (wants_low && differs_from(low)) {
                changed = true;
                read_outputs(low);
            }
        } while (++done < most && !changed);
        return done;
    }

    template <bool feeds> void run(const tb_input_stream &inputs, tb_lane *lanes, size_t clocks)
    {
        for (size_t k = 0; k < clocks; k++) {
            int index = 0;
#define FEED(port, width)                                                                          \
    if (feeds && inputs.mask[index])                                                               \
        model.port = inputs.words[k] >> inputs.shift[index] & inputs.mask[index];                  \
    index++;
            DESIGN_INPUTS(FEED)
            set_clock(true);
#define STORE(port, width) lanes[index++][k] = static_cast<uint32_t>(model.port);
            DESIGN_OUTPUTS(STORE)
            set_clock(false);
        }
    }

    void stream(const tb_input_stream &inputs, tb_lane *lanes, size_t clocks) override
    {
        write_inputs();
        if (inputs.words)
            run<true>(inputs, lanes, clocks);
        else
            run<false>(inputs, lanes, clocks);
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
