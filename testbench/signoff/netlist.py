"""A host after synthesis for iCE40, through the installed command, as a user would run it."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from signoff.project import (
    SUITES,
    WORK,
    Asked,
    Ran,
    SignoffError,
    emptied,
    lines,
    make,
    output_of,
    run,
    say,
    write_lines,
)
from signoff.table import Row

TOP = "synthesized"


def top_of(chip: str) -> Path:
    return SUITES / chip / f"{TOP}.v"


def owed(asked: Asked) -> list[str]:
    return [chip for chip in asked.chips if top_of(chip).exists() and not asked.quick]


def stated(chip: str, key: str) -> list[str]:
    for line in lines(top_of(chip)):
        if line.startswith(f"// {key}: "):
            return line.split()[2:]
    raise SignoffError(f"{top_of(chip)} has no line that starts with '// {key}: '")


def copy_sources(chip: str, work: Path) -> list[Path]:
    for folder in "common", chip:
        shutil.copytree(Path("rtl", folder), work / "rtl" / folder)
    return [top_of(chip), *sorted(work.glob("rtl/*/*.v"))]


def synthesize(sources: list[Path], work: Path) -> list[object]:
    """Returns the command's words for the netlist and Yosys's library of iCE40 cells."""
    netlist, cells = work / "netlist.v", work / "cells.v"
    script = f"""read_verilog -defer {" ".join(map(str, sources))}; synth_ice40 -top {TOP}
        splitnets; write_verilog -noattr {netlist}; write_file {cells} +/ice40/cells_sim.v"""
    output_of("yosys", "-q", "-p", script)
    write_lines(work / "cells.f", ["+define+NO_ICE40_DEFAULT_ASSIGNMENTS", str(cells.absolute())])
    return [netlist, "-f", work / "cells.f"]


def row_of(command: Path, chip: str) -> Row:
    say("NETLIST", chip)
    work = emptied(WORK / "netlist" / chip)
    glass, bug = work / "rtl.png", SUITES / chip / "bugs" / f"{stated(chip, 'bug')[0]}.bug"

    def simulate(*words: object) -> Ran:
        env = {"XDG_CACHE_HOME": str((WORK / "netlist/cache").absolute())}
        return run(command, "run", "--top", TOP, "--strict", *stated(chip, "run"), *words, env=env)

    def failure(what: str, ran: Ran) -> Row:
        print(ran.said)
        return Row(chip, "the host's netlist", what, "passes", False)

    sources = copy_sources(chip, work)
    if (ran := simulate(*sources, "--png", glass)).status:
        return failure("its RTL does not pass", ran)
    if (ran := simulate(*synthesize(sources, work), "--expect", glass)).status:
        return failure("does not pass", ran)
    file, edit = lines(bug)[:2]
    output_of("sed", "-i", edit, work / file)
    if (ran := simulate(*synthesize(sources, work), "--expect", glass)).status != 1:
        return failure(f"does not fail with {bug.stem}", ran)
    figure = "passes with its RTL's picture; a planted bug fails"
    sums = {"The host's netlist under `run`": "passes"}
    return Row(chip, "the host's netlist", figure, "passes", True, {**sums})


def measure(asked: Asked) -> Iterator[Row]:
    for chip in owed(asked):
        prefix = emptied(WORK / "netlist/prefix").absolute()
        make("install-command", f"BINDIR={prefix}")
        yield row_of(prefix / "glassbench", chip)
