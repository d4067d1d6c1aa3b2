// Inner signals under Verilator. Only WAVES=full builds keep them, since that slows a design.
#include "simulators/vpi_probes.h"

#include <string>
#include <verilated.h>
#include <verilated_syms.h>

void tb_sim_probes(tb_sim *sim, tb_probe_fn *visit, void *user)
{
    const std::string prefix = std::string(sim->scope) + ".";
    for (const auto &scope : *Verilated::threadContextp()->scopeNameMap()) {
        const std::string path = scope.first;
        if (path.rfind(prefix, 0) != 0 || path == prefix + "TOP" || !scope.second->varsp())
            continue;
        for (const auto &variable : *scope.second->varsp()) {
            std::string name = path + "." + variable.first;
            vpiHandle signal = vpi_handle_by_name(&name[0], nullptr);
            // Past the instance and its top module.
            const size_t inside = name.find('.', prefix.size()) + 1;
            if (signal)
                tb_vpi_visit(signal, name.c_str() + inside, visit, user);
        }
    }
}
