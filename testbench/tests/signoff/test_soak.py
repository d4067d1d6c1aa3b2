"""`make soak`, as its users run it."""

import re
from pathlib import Path

from conftest import edit

from signoff.project import lines, run


def soak(*settings, passes, says=()):
    usual = "CHIP=a070vw04", "SIM=icarus", "TEST=generator_runs*", "PARALLEL_FLAGS=--sshlogin :"
    ran = run("make", "soak", *usual, *settings)
    assert (ran.status == 0) == passes, ran.said
    for pattern in says:
        assert re.search(pattern, ran.said, re.MULTILINE), ran.said


def test_a_soak_resumes_and_fails_on_a_bug(checkout):
    soak(passes=False, says=["SEEDS= is not a number"])
    soak("SEEDS=2", passes=True, says=["^total +2 +0 +[1-9]"])
    soak("SEEDS=3", passes=True, says=["^total +3 +0 +[1-9]"])
    assert [len(lines(log)) for log in Path("build/soak").glob("*/joblog")] == [4]
    soak("SEEDS=1", "TEST=no_such_test", passes=False)

    edit("rtl/a070vw04/rgb_timing_gen.v", "v_q <= LAST_LINE", "v_q <= v_q")
    replay = "replay: make verify CHIP=a070vw04 TEST=generator_runs[a-z_]+ SEED=2 SIM=icarus"
    soak("SEEDS=2", passes=False, says=[replay, "^total +2 +2 "])
