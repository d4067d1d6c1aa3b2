"""Asks ABC whether a mutant's outputs always equal the design's."""

import re
from pathlib import Path

from signoff.mutation.hints import Hint
from signoff.mutation.miter import RESET_CLOCKS, Miter
from signoff.mutation.netlist import SELECT_BITS
from signoff.project import ABC, SignoffError, fingerprint, lines, output_of, run, write_lines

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
AFTER_RESET = f"tempor -F {RESET_CLOCKS}"
LOCAL = f"{AFTER_RESET}; scleanup; &get; &scorr; &put; dc2"
# pdr decides what has no latch left, which reach refuses.
REACH, PDR = "pdr -F 2; reach -F 10000000 -B 2000000 -T 120", "pdr -nc -T 240"
# reach can overrun its own limit without end.
LIMITED_ABC = ["sh", "-c", 'ulimit -c 0; ulimit -t 300; exec "$@"', "sh", ABC]


def miter_text(folder: Path, state: bool, apart: list[str], tracked: list[str] | None) -> str:
    """In the compact form that ABC reads fastest."""
    file = folder / f"miter.{fingerprint(state, apart, tracked)}.blif"
    if not file.exists():
        gates, part = folder / "gates.blif", folder / "part.blif"
        write_lines(gates, Miter(lines(folder / "netlist.blif"), state, apart, tracked).text)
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


def prove(folder: Path, mutant: int, effort: str | Hint) -> tuple[str, float]:
    """The answer, which is kept for as long as the netlist, and the seconds that it took now."""
    state, apart, tracked, seconds = effort not in ("induction", "short", "long"), [], None, 0.0
    if isinstance(effort, Hint):
        apart, tracked = ([f"@{name}@" for name in own] for own in (effort.apart, effort.tracked))
        log = folder / f"proof.{mutant}.{fingerprint(effort)}"
        steps = f"{LOCAL}; {PDR if effort.pdr else REACH}"
    else:
        log, steps = folder / f"proof.{mutant}.{effort}", EFFORTS[effort]
    if effort == "file":
        apart = re.findall(r"\S+\.v:", lines(folder / "mutants.tsv")[mutant - 1])
    if not log.exists():
        problem = folder / "problem.blif"
        problem.write_text(select(miter_text(folder, state, apart, tracked), mutant))
        start = f"read_blif {problem}; strash; scleanup"
        # After a counterexample in the reset, ABC would go on with the whole design for minutes.
        ran = run(*LIMITED_ABC, "-s", "-c", f"{start}; {steps if tracked is None else AFTER_RESET}")
        if tracked is not None and "cex found" not in ran.said:
            ran = run(*LIMITED_ABC, "-s", "-c", f"{start}; {steps}")
        # pdr now and then trips one of its own assertions or crashes, which proves nothing.
        write_lines(log, ["Property UNDECIDED, as ABC died" if ran.status < 0 else ran.said])
        seconds = ran.seconds
    said = "\n" + log.read_text()
    if "was asserted in frame" in said or "cex found" in said:
        # A register that differs may never reach an output.
        return UNDECIDED if state else DIFFERS, seconds
    if "\nProperty proved" in said or "The miter is proved unreachable" in said:
        return PROVED, seconds
    if "\nProperty UNDECIDED" in said:
        return UNDECIDED, seconds
    log.unlink()
    raise SignoffError(f"{said}the prover broke on mutant {mutant} in {folder}")
