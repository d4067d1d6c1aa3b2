// The Verilator back end. Registers power up random, so every run also tests the reset.
// In the environment, TB_POWER_UP=zeros or ones picks those states instead.
#include "simulators/verilator_design.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>

#ifdef TB_COVERAGE
#include <unistd.h>
#include <verilated_cov.h>

// Writes every instance's counters to a new file in the folder $TB_COVERAGE, and forgets them.
static void save_coverage()
{
    const char *folder = std::getenv("TB_COVERAGE");
    VerilatedCovContext *coverage = Verilated::threadContextp()->coveragep();
    if (folder) {
        std::string path = std::string(folder) + "/XXXXXX";
        close(mkstemp(&path[0]));
        coverage->write(path.c_str());
    }
    coverage->clear();
}
#endif

extern "C" const char tb_sim_name[] = "verilator";
extern "C" const bool tb_sim_is_slow = false;

static const Design *designs;

Design::Design(const char *name, Factory create) noexcept
    : name(name), create(create), next(designs)
{
    designs = this;
}

tb_sim *tb_sim_open(const char *design, uint32_t seed, gb_error *error)
{
    static int opened;
    VerilatedContext *context = Verilated::threadContextp();
    for (const Design *known = designs; known; known = known->next) {
        if (std::strcmp(known->name, design) != 0)
            continue;
        context->randSeed(static_cast<int>(seed % INT32_MAX) + 1); // 0 would ask for a new seed
        const std::string scope = "sim" + std::to_string(opened++);
        Instance *instance = known->create(context, scope.c_str());
        std::snprintf(instance->scope, sizeof instance->scope, "%s", scope.c_str());
        return instance;
    }
    std::snprintf(error->text, sizeof error->text, "%s is not in this program", design);
    return nullptr;
}

void tb_sim_close(tb_sim *sim)
{
#ifdef TB_COVERAGE
    save_coverage();
#endif
    delete static_cast<Instance *>(sim);
}

uint64_t tb_sim_clock(tb_sim *const *sims, int count, uint64_t most)
{
    if (count == 1) // the usual case, as a tail call
        return static_cast<Instance *>(sims[0])->clock(most);
    for (uint64_t done = 1;; done++) {
        bool changed = false;
        for (int i = 0; i < count; i++) {
            static_cast<Instance *>(sims[i])->clock(1);
            changed |= sims[i]->changed;
        }
        if (changed || done == most)
            return done;
    }
}

void tb_sim_stream(tb_sim *sim, const tb_input_stream *inputs, tb_lane *lanes, size_t clocks)
{
    static_cast<Instance *>(sim)->stream(*inputs, lanes, clocks);
}

void tb_sim_spin(tb_sim *sim, uint64_t clocks)
{
    static_cast<Instance *>(sim)->spin(clocks);
}

int main(int argc, char **argv)
{
    VerilatedContext *context = Verilated::threadContextp();
    context->threads(1); // a pool of threads would not survive Check's fork
    const char *power_up = std::getenv("TB_POWER_UP");
    int state = 0;
    for (const char *name : {"zeros", "ones", "random"}) { // as randReset() numbers them
        if (std::strcmp(name, power_up ? power_up : "random") == 0) {
            context->randReset(state);
            return tb_main(argc, argv);
        }
        state++;
    }
    std::fprintf(stderr, "TB_POWER_UP is '%s'; it takes zeros, ones or random\n", power_up);
    return EXIT_FAILURE;
}
