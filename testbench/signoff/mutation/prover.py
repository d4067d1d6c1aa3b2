"""Asks ABC whether a mutant's outputs always equal the design's."""

import re
from pathlib import Path

from signoff.mutation.miter import Miter
from signoff.mutation.netlist import SELECT_BITS
from signoff.project import ABC, SignoffError, lines, output_of, run, write_lines

PROVED, DIFFERS, UNDECIDED = "proved", "differs", "undecided"

# On the larger devices, &scorr is over ten times as fast as scorr.
EFFORTS = {
    "induction": "&get; &scorr; &put; pdr -F 2",
    "state": "&get; &scorr; &put; dc2; pdr -nc -T 1",
    "short": "&get; &scorr; &put; pdr -T 1",
    # For a counter that the mutant runs in another order, which the rest of the design cannot tell.
    "file": "&get; &scorr; &put; dc2; pdr -nc -T 2",
    "long": "&get; &scorr; &dc2; &scorr -F 4; &put; dc2; pdr -T 4",
}


def miter_text(folder: Path, state: bool, apart: str) -> str:
    """In the compact form that ABC reads fastest."""
    file = folder / f"{'state' if state else 'outputs'}{Path(apart).stem}.blif"
    if not file.exists():
        gates, part = folder / "gates.blif", folder / "part.blif"
        write_lines(gates, Miter(lines(folder / "netlist.blif"), state, apart).text)
        said = output_of(ABC, "-s", "-c", f"read_blif {gates}; strash; write_blif {part}")
        # ABC would tie an undriven net low, and prove something else.
        if "non-driven" in said or not lines(part):
            raise SignoffError(f"{said}{gates} is not a sound miter")
        part.replace(file)
        gates.unlink()
    return file.read_text()


def select(miter: str, mutant: int) -> str:
    inputs, mark, rest = miter.partition("\n.outputs")
    ties = [f"\n.names b.mutant[{n}]" + "\n1" * (mutant >> n & 1) for n in range(SELECT_BITS)]
    rest = rest.replace("\n.end", "".join(ties) + "\n.end")
    return re.sub(r" b\.mutant\[\d+\]", "", inputs) + mark + rest


def prove(folder: Path, mutant: int, effort: str) -> tuple[str, float]:
    """The answer, which is kept for as long as the netlist, and the seconds that it took now."""
    log, seconds = folder / f"proof.{mutant}.{effort}", 0.0
    state, apart = effort in ("state", "file"), ""
    if effort == "file":
        if not (found := re.search(r"\S+\.v", lines(folder / "mutants.tsv")[mutant - 1])):
            return UNDECIDED, seconds
        apart = found[0]
    if not log.exists():
        problem = folder / "problem.blif"
        problem.write_text(select(miter_text(folder, state, apart), mutant))
        ran = run(ABC, "-s", "-c", f"read_blif {problem}; strash; scleanup; {EFFORTS[effort]}")
        # pdr now and then trips one of its own assertions or crashes, which proves nothing.
        write_lines(log, ["Property UNDECIDED, as ABC died" if ran.status < 0 else ran.said])
        seconds = ran.seconds
    said = "\n" + log.read_text()
    if "\nProperty proved" in said:
        return PROVED, seconds
    if "was asserted in frame" in said:
        # A register that differs may never reach an output.
        return UNDECIDED if state else DIFFERS, seconds
    if "\nProperty UNDECIDED" in said:
        return UNDECIDED, seconds
    log.unlink()
    raise SignoffError(f"{said}the prover broke on mutant {mutant} in {folder}")
