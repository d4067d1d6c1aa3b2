#include "simulators/vpi_probes.h"

#include <stdio.h>

enum { MOST_WORDS = 256 }; /* a larger memory is a ROM */

static void visit_vector(vpiHandle signal, const char *name, tb_probe_fn *visit, void *user)
{
    unsigned width = (unsigned)vpi_get(vpiSize, signal);
    for (unsigned shift = 0; shift < width; shift += 64) {
        char piece[300];
        snprintf(piece, sizeof piece, width > 64 ? "%s_from_bit_%u" : "%s", name, shift);
        visit(user, piece, (tb_probe){signal, shift, width - shift < 64 ? width - shift : 64});
    }
}

void tb_vpi_visit(vpiHandle signal, const char *name, tb_probe_fn *visit, void *user)
{
    int type = vpi_get(vpiType, signal);
    if (type == vpiNet || type == vpiReg) {
        visit_vector(signal, name, visit, user);
    } else if (type == vpiMemory || type == vpiRegArray) {
        int words = vpi_get(vpiSize, signal);
        for (int i = 0; words <= MOST_WORDS && i < words; i++) {
            char word_name[280];
            snprintf(word_name, sizeof word_name, "%s(%d)", name, i);
            vpiHandle word = vpi_handle_by_index(signal, i);
            if (word)
                visit_vector(word, word_name, visit, user);
        }
    }
}

gb_level tb_probe_level(tb_probe probe)
{
    s_vpi_value value = {.format = vpiVectorVal};
    vpi_get_value(probe.handle, &value);
    const s_vpi_vecval *words = value.value.vector + probe.shift / 32;
    gb_level level = {(uint32_t)words[0].aval, (uint32_t)words[0].bval};
    if (probe.width > 32) {
        level.value |= (uint64_t)(uint32_t)words[1].aval << 32;
        level.unknown |= (uint64_t)(uint32_t)words[1].bval << 32;
    }
    uint64_t mask = UINT64_MAX >> (64 - probe.width);
    return (gb_level){level.value & mask, level.unknown & mask};
}
