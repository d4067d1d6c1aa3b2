"""The mutation tools must be able to say no, and must draw the same mutants in any folder."""

import re
from pathlib import Path

import pytest
from conftest import write

from signoff import __main__ as front
from signoff import mutation
from signoff.mutation import netlist
from signoff.mutation.hints import hints_of
from signoff.mutation.miter import Miter
from signoff.mutation.prover import DIFFERS, EFFORTS, PROVED, UNDECIDED, prove
from signoff.project import Asked, Design, SignoffError, all_chips, lines
from signoff.table import Row

NET = Path("net")

# The first register needs its reset. The second reads a_i only while that is high.
TOY = """module toy (input clk_i, input rst_i, input a_i, output reg kept_o, output reg copy_o);
  wire low = a_i && !kept_o;
  always @(posedge clk_i) kept_o <= rst_i ? 1'b0 : kept_o || a_i;
  always @(posedge clk_i) copy_o <= low ? a_i : 1'b0;
endmodule
"""
BEAT = """module beat (input clk_i, input rst_i, output beat_o);
  reg [1:0] count_q;
  always @(posedge clk_i) count_q <= rst_i ? 2'd0 : count_q + 2'd1;
  assign beat_o = count_q[0];
endmodule
"""
LATE = """module toy (input clk_i, input rst_i, output reg late_o);
  wire beat;
  reg middle_q;
  beat counter (clk_i, rst_i, beat);
  always @(posedge clk_i) {late_o, middle_q} <= {middle_q, beat};
endmodule
"""


def draw(verilog):
    netlist.build(NET, write("rtl/toy/toy.v", verilog), 200, {})
    return lines(NET / "mutations.txt")


def answer(pattern, effort):
    listed = enumerate(lines(NET / "mutants.tsv"), 1)
    mutant = next(number for number, text in listed if re.search(pattern, text))
    return prove(NET, mutant, effort)[0]


def test_the_draw_is_the_same_in_any_folder(monkeypatch):
    here = draw(TOY)
    monkeypatch.chdir(write("another/place/mark", "").parent)
    assert here
    assert draw(TOY) == here


@pytest.mark.parametrize("effort", EFFORTS)
def test_the_prover_tells_a_lost_reset_from_a_harmless_change(effort):
    draw(TOY)
    lost_reset = answer(r"toy.v:3.S\[0\].* of the mux.*: stuck at 0", effort)
    assert lost_reset in ([DIFFERS] if effort == "long" else [DIFFERS, UNDECIDED])
    assert answer(r"toy.v:4.B\[0\].* of the mux.*: stuck at 1", effort) == PROVED


def test_only_the_registers_of_the_mutants_own_file_may_differ():
    write("rtl/toy/beat.v", BEAT)
    draw(LATE)
    assert answer(r"beat.v:3.Y\[1\].* of the add.*: stuck at 1", "file") == PROVED
    assert answer(r"beat.v:3.Y\[0\].* of the add.*: stuck at 1", "file") == UNDECIDED


# Its counter never reaches 10, which only a visit to each of its states can show.
DECADE = """module toy (input clk_i, input rst_i, input a_i, output reg over_o, output reg a_o);
  reg [3:0] count_q;
  always @(posedge clk_i) count_q <= rst_i || count_q == 4'd9 ? 4'd0 : count_q + 4'd1;
  always @(posedge clk_i) over_o <= !rst_i && count_q > 4'd11;
  always @(posedge clk_i) a_o <= a_i;
endmodule
"""


def test_a_hint_helps_only_to_prove_what_is_true():
    draw(DECADE)
    write(
        "testbench/suites/toy/proofs/equivalence.txt",
        "toy.v / count_q\ntoy.v / # none\ntoy.v gone /\ntoy.v / count_q pdr\n",
    )
    tracked, blind, stale, by_pdr = hints_of("toy")
    assert (tracked.fits(NET), stale.fits(NET)) == (True, False)
    harmless = r"toy.v:4.Y\[0\].* of the (gt|logic_and).*: stuck at 0"
    assert answer(harmless, tracked) == answer(harmless, by_pdr) == PROVED
    assert answer(harmless, blind) == UNDECIDED
    for hint in tracked, blind, by_pdr:
        assert answer(r"toy.v:4.Y\[0\].* of the (gt|logic_and).*: stuck at 1", hint) == UNDECIDED
        assert answer(r"toy.v:5.*: (inverted|stuck)", hint) == UNDECIDED


def test_a_hint_may_name_a_memory():
    draw("""module toy (input clk_i, input rst_i, input a_i, input b_i, output reg c_o);
      reg held_q[0:1];
      always @(posedge clk_i) held_q[a_i] <= b_i;
      always @(posedge clk_i) c_o <= held_q[b_i];
    endmodule""")
    assert "held_q" in lines(NET / "registers.txt")
    miter = Miter(lines(NET / "netlist.blif"), True, [], ["@held_q@"])
    free = [name for name in miter.shared if name.startswith("free.")]
    assert len(free) == 1


def row(**counts):
    verdicts = [f"{v}\twhy\t{n + 1}\ttoy.v:3\tx\n" for v in counts for n in range(counts[v])]
    write(NET / "verdicts.tsv", "".join(verdicts))
    return mutation.row_of([mutation.Target(Design("toy", "toy", "toy", {}), NET, 320, 200)])


def test_the_bar_is_95_percent_of_200(capsys):
    at_the_bar = row(caught=190, survived=10, equivalent=7)
    assert at_the_bar.passed
    assert at_the_bar.figure.startswith("190 of 200 caught")
    assert "\ntoy.v:3: toy mutant 10 survived" in capsys.readouterr().out
    assert not row(caught=189, survived=11).passed
    assert not row(caught=199, equivalent=50).passed
    assert not row().passed


def test_one_design_does_not_fail_the_other_chips(sources, monkeypatch):
    def judged(asked):
        return [Row(t.design.chip, t.design.module, "", "", True) for t in mutation.chosen(asked)]

    part = front.Part(judged, front.PARTS["mutation"].owed)
    rows = front.run_part("mutation", part, Asked(all_chips(), designs=["max723x_host"]))
    assert {(row.chip, row.subject, row.passed) for row in rows} == {
        ("max723x", "max723x_host", True)
    }
    assert list(part.owed(Asked(all_chips()))) == all_chips()


def test_a_design_that_does_not_exist_is_refused(sources):
    with pytest.raises(SignoffError, match=r"DESIGN=none matches nothing; .* rgb_timing_gen"):
        mutation.chosen(Asked(all_chips(), designs=["none"]))
