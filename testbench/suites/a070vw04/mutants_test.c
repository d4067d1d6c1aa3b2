/* Behaviour of the RTL that the other tests leave open to a mutant. */
#include "host_bench.h"
#include "suites/runner/outcome.h"

static void run_until(tb_rig *rig, int pin, uint64_t level)
{
    for (int clocks = 0; tb_read(rig->sockets[0], pin) != level; clocks++) {
        ck_assert_msg(clocks < 100, "the serial port has stopped");
        tb_do(rig, HOST_RUN, 1);
    }
}

static uint64_t next_word(tb_rig *rig)
{
    uint64_t word = 0;
    for (int bit = 0; bit < 16; bit++) {
        run_until(rig, GB_A070VW04_SCL, 0);
        run_until(rig, GB_A070VW04_SCL, 1);
        word = word << 1 | tb_read(rig->sockets[0], GB_A070VW04_SDA);
    }
    return word;
}

/* R0 must lead: a panel that was left with GRB at 0 takes no other register before it. */
TB_TEST(host_sends_the_recommended_registers_in_the_datasheets_order, TB_EITHER)
{
    static const uint64_t words[] = {0x02D3, 0x116F, 0x2080, 0x3008, 0x419F, 0x61CE};
    tb_rig *rig = tb_open((tb_setup){&host_bench, .design = "panel_host_33mhz"});
    for (int i = 0; i < GB_COUNT(words); i++)
        ck_assert_uint_eq(next_word(rig), words[i]);
    tb_do0(rig, HOST_VSYNC);
}
