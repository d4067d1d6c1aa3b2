#!/bin/sh
# Filters, missing packages, and the harness's guards against a false pass.
. testbench/tests/project/common.sh
enter_copy

fails make verify CHIP=nothing
says 'CHIP=nothing matches nothing; the choices are: a070vw04'
fails make verify SIM=nothing
says 'the choices are: verilator icarus'
fails make verify CHIP=a070vw04 TEST=nothing
says 'a070vw04 +verilator +showcase'
fails make verify CHIP=a070vw04 SEED=soon
says 'SEED=soon is not a number'
fails make verify CHIP=a070vw04 REPLAY=no.replay SIM=icarus
says 'cannot read no.replay'
fails make view
says 'Name one chip'

fails make verify NO_INSTALL=1 VERILATOR=absent
says 'Missing packages: verilator$'
if command -v apt-get >/dev/null; then
    says 'apt-get install -y --no-install-recommends verilator$'
fi

passes make verify CHIP=a070vw04 TEST='grb_*' SIM=icarus WAVES=full
says 'a070vw04 +icarus +1 +0 +[1-9][0-9]+'
grep -q 'scope module inside' waves/a070vw04.full.vcd || fail "WAVES=full has no inner signals"

awk '/^glassbench-replay 1/ { inside = 1 } inside && /^```/ { exit } inside' docs/guides/verifying.md >doc.replay
passes make verify CHIP=a070vw04 REPLAY=doc.replay
says 'Checks: 2,'

cat >testbench/suites/a070vw04/wrong_test.c <<'END'
#include "host_bench.h"
#include "source_bench.h"
TB_TEST(wrong_no_rig, TB_BOTH) { ck_assert(tb_case == 0); }
TB_TEST(wrong_no_operation, TB_BOTH) { open_source("panel_device", NULL, NULL); }
TB_TEST(wrong_no_finding, TB_MODEL) { tb_do(open_source(NULL, "t_h", NULL), SOURCE_RUN, 3000); }
TB_TEST(wrong_rule_name, TB_MODEL) { open_source(NULL, NULL, "t_nothing"); }
TB_TEST(wrong_picture, TB_MODEL) { assert_picture(open_source(NULL, NULL, NULL), noise, 0); }
TB_TEST(wrong_crash, TB_MODEL) { abort(); }
TB_TEST(wrong_finding, TB_MODEL)
{
    tb_rig *rig = open_source(NULL, NULL, NULL);
    tb_do(rig, SOURCE_PICTURE, 1);
    tb_do(rig, SOURCE_LEAD, 1);
    tb_do(rig, SOURCE_RUN, 3000);
}
END
fails make verify CHIP=a070vw04 TEST='wrong_*' SIM=icarus
says '^0%: Checks: 7, Failures: 6, Errors: 1'
says 'the test compared no clock'
says 'should have found t_h'
says "has a rule 't_nothing'"
says 'pixel \(0, 0\) is FFFFFF'
says 'error t_vpd at cycle'
says 'shrunk from 3 operations to 2: VSYNC leads by 1; run 3000 clocks'

# A deleted file must leave the build too.
rm testbench/suites/a070vw04/wrong_test.c
fails make verify CHIP=a070vw04 TEST='wrong_*' SIM=icarus
says 'No test matches'
