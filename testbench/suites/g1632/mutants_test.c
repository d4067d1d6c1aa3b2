/* Behaviour of the RTL that the other tests leave open to a mutant. */
#include "bus_bench.h"
#include "suites/runner/outcome.h"

/* The ninth clock is over before the device's acknowledge has reached the wire. That must not pass
 * for a refusal by the host, which has read nothing yet. */
TB_TEST(a_read_begins_though_the_wire_missed_the_chips_acknowledge, TB_EITHER)
{
    tb_rig *rig = open_bus((tb_setup){.design = "g1632_device_20mhz", .allow = "*", .races = true});
    write_bytes(rig, 0x01, "54");
    begin_write(rig, 0x01, "");
    tb_do(rig, BUS_WAIT, 1);
    tb_do(rig, BUS_TIME, LOW, GB_NS(100));
    tb_do(rig, BUS_TIME, HIGH, GB_NS(100));
    ck_assert(!start(rig, 0x74, true));
    tb_do(rig, BUS_PACE, SHORT_LOW_NO_HOLD);
    ck_assert_uint_eq(receive(rig, false), 0x54);
    stop_and_rest(rig);
}
