"""Synthesis and the FuseSoC run must refuse what is wrong."""

from pathlib import Path

import pytest
from conftest import edit, write

from signoff import fusesoc, synthesis
from signoff.project import SignoffError


def synthesize(statement, hz):
    ports = "input clk_i, a_i, input [15:0] b_i, output reg [15:0] c_o"
    file = write("rtl/common/tiny.v", f"module tiny ({ports}); {statement} endmodule\n")
    return synthesis.synthesize(synthesis.Build("default", file, hz, {}), Path("work"))


def test_a_latch_is_refused():
    with pytest.raises(SignoffError, match="has a latch"):
        synthesize("always @* if (a_i) c_o = b_i;", 1_000_000)


def test_the_paths_through_the_ports_are_timed():
    with pytest.raises(SignoffError, match=r"reaches only [0-9.]+ MHz"):
        synthesize("always @* c_o = b_i * b_i;", 200_000_000)


def test_every_design_of_a_chip_with_its_own_clock_meets_the_fastest(sources):
    assert {build.hz for own in synthesis.builds_of("a070vw04") for build in own} == {40_000_000}


def test_a_target_that_fusesoc_refuses_fails(sources):
    row = fusesoc.row_of(Path("/bin/false"), Path("rtl"), "a070vw04", quick=True)
    assert (row.figure, row.passed) == ("0 of 1 targets run", False)


def test_a_file_that_its_core_leaves_out_fails(sources, capsys):
    assert fusesoc.row_of(Path("/bin/true"), Path("rtl"), "a070vw04", quick=True).passed
    edit("rtl/a070vw04/a070vw04.core", "- rgb_timing_gen.v", "")
    assert not fusesoc.row_of(Path("/bin/true"), Path("rtl"), "a070vw04", quick=True).passed
    assert "rgb_timing_gen.v is not in its folder's core file" in capsys.readouterr().out
