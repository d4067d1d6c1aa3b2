"""A proof counts only if its induction closes, and a bug only if a trace shows it."""

import shutil
from pathlib import Path

import pytest
from conftest import write

from signoff import proofs
from signoff.project import Asked

TINY = """module tiny (input clk_i);
  reg one = 1;
  always @(posedge clk_i) one <= one;
  always @* assert (one);
endmodule
"""
SCRIPT = (
    "read_verilog -formal rtl/tiny.v\nprep\nsat -tempinduct -prove-asserts -verify -maxsteps 4\n"
)
GENERATOR = Path("testbench/suites/a070vw04/proofs/rgb_timing_gen")


def rows(bug, verilog=TINY):
    write("rtl/tiny.v", verilog)
    write("tiny/prove.ys", SCRIPT)
    write("tiny/one.bug", f"rtl/tiny.v\n{bug}\n")
    return [(row.figure, row.passed) for row in proofs.rows_of("c", Path("tiny"), quick=False)]


def test_a_proof_holds_and_its_bug_fails_it():
    expected = [("1 assertions hold", True), ("1 of 1 planted bugs fail it", True)]
    assert rows("s/<= one/<= 0/") == expected


@pytest.mark.parametrize("bug", ["s/absent/x/", "s/<= one/<= <=/", "s/<= one/<= 1/", "/assert/d"])
def test_what_is_no_bug_does_not_count(bug):
    assert rows(bug)[1] == ("0 of 1 planted bugs fail it", False)


def test_a_false_claim_is_not_proved():
    assert rows("s/one/two/g", TINY.replace("<= one", "<= 0"))[0] == ("not proved", False)


def test_no_assertion_is_no_proof(capsys):
    assert rows("s/one/two/g", TINY.replace("assert (one)", ""))[0] == ("not proved", False)
    assert "no assertion is proved" in capsys.readouterr().out


def test_a_bug_must_break_the_assertion_that_it_is_named_after(sources, capsys):
    for bug in GENERATOR.glob("*.bug"):
        if bug.stem != "hsync_width":
            bug.unlink()
    (GENERATOR / "hsync_width.bug").replace(GENERATOR / "frame_pulse.bug")
    _, bugs = proofs.rows_of("a070vw04", GENERATOR, quick=True)
    assert "frame_pulse.bug is not refuted by a trace: open" in capsys.readouterr().out
    assert (bugs.figure, bugs.passed) == ("0 of 1 planted bugs fail it", False)


def test_a_proof_that_has_vanished_is_missed(sources):
    shutil.rmtree(GENERATOR.parent)
    found = [(row.subject, row.figure, row.passed) for row in proofs.measure(Asked(["a070vw04"]))]
    assert ("rgb_timing_gen", "not proved", False) in found
