"""Each proof must hold by induction, and each of its planted bugs must make it fail."""

import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from signoff import table
from signoff.project import ABC, SUITES, WORK, Asked, emptied, in_parallel, lines, run, say
from signoff.table import Row

MEASURE = "Assertions proved"
TRACE_CLOCKS = 600_000  # over one of the panel's frames
TO_AIGER = """
read_verilog {proof}/from_reset.v
prep -flatten -top from_reset
chformal -remove t:$assert c:proof.{assertion} %d
select -assert-min 1 t:$assert
setundef -zero -init; techmap; dffunmap; aigmap; opt_clean
write_aiger -zinit trace.aig"""


def proofs_of(chip: str) -> list[Path]:
    """Those that are there, and those that the page has a figure for, lest one vanish unseen."""
    folder = SUITES / chip / "proofs"
    recorded = re.findall(r"`(\w+)`", table.on_page().get(MEASURE, {}).get(chip, ""))
    return sorted({*filter(Path.is_dir, folder.glob("*")), *(folder / name for name in recorded)})


def read_log(log: str, status: int) -> str:
    """Yosys exits well with no assertion at all, and after a failed proof that lacks -verify."""
    if re.search(r"model found.*FAIL!", log):
        return "refuted"
    if "\nReached maximum number of time steps -> proof failed" in log:
        return "open"
    if status:
        return f"Yosys stopped with status {status}: {' '.join(re.findall('.*ERROR: .*', log))}"
    proved = 0
    for attempt in log.split("Executing SAT pass")[1:]:
        if "\nInduction step proven: SUCCESS" in attempt:
            first_step = re.split(r"\n\[(?:base case|induction step) ", attempt)[0]
            proved += len(set(re.findall(r"\nImport proof for assert.*", first_step)))
    return f"proved {proved}" if proved else "no assertion is proved by induction"


def simulate(proof: Path, assertion: str, work: Path, verdict: str) -> str:
    """For traces too long for the solver. A bug must break the assertion it is named after."""
    reading = (proof / "prove.ys").read_text().partition("\nprep ")[0]
    (work / "trace.ys").write_text(reading + TO_AIGER.format(proof=proof, assertion=assertion))
    # Plain sim would keep every clock in memory.
    steps = f"read trace.aig; strash; &get; &sim -m -F {TRACE_CLOCKS} -W 1 -T 900"
    ran = run("yosys", "-q", "-s", "trace.ys", cwd=work)
    ran = ran if ran.status else run(ABC, "-s", "-c", steps, cwd=work)
    (work / "trace.log").write_text(ran.said)
    if ran.status:
        return "it cannot be simulated, or names no assertion"
    if f"No bug detected after simulating {TRACE_CLOCKS} " in ran.said:
        return verdict
    if "was asserted in frame" not in ran.said:
        return "the simulation gave no answer"
    return "refuted" if verdict == "open" else "the simulation breaks an assertion that was proved"


def plant(bug: Path, work: Path) -> str | None:
    """A bug's two lines are an RTL file and a sed script. Returns what is wrong with it."""
    if len(lines(bug)) < 2:
        return "its file lacks its two lines"
    file, edit = lines(bug)[:2]
    if run("sed", "-i", edit, work / file).status:
        return "its edit cannot be made"
    return f"it no longer changes {file}" if lines(work / file) == lines(Path(file)) else None


def prove(proof: Path, bug: Path | None) -> str:
    """Returns 'proved N', 'refuted' (by a trace from reset), 'open' (the induction does not close),
    or why the run shows nothing."""
    if not (proof / "prove.ys").exists():
        return f"{proof}/prove.ys is missing"
    work = emptied(WORK / "proofs" / proof.name / (bug.stem if bug else "unchanged"))
    shutil.copytree("rtl", work / "rtl")
    shutil.copytree(proof, work / proof)
    if bug and (fault := plant(bug, work)):
        return fault
    ran = run("timeout", 900, "yosys", "-q", "-l", "log", "-s", proof / "prove.ys", cwd=work)
    verdict = read_log("\n".join(lines(work / "log")), ran.status)
    if verdict.startswith(("open", "proved")) and (proof / "from_reset.v").exists():
        verdict = simulate(proof, bug.stem if bug else "*", work, verdict)
    shutil.rmtree(work / "rtl")
    return verdict


def rows_of(chip: str, proof: Path, quick: bool) -> Iterator[Row]:
    name, bugs = proof.name, sorted(proof.glob("*.bug"))[: 1 if quick else None]
    say("PROVE", name)
    unchanged, *outcomes = in_parallel(lambda bug: prove(proof, bug), [None, *bugs])
    holds = unchanged.startswith("proved ")
    if not holds:
        print(f"{name}: {unchanged}; see {WORK}/proofs/{name}/unchanged/log")
    count = unchanged.split()[1] if holds else "0"
    figure = f"{count} assertions hold" if holds else "not proved"
    yield Row(chip, name, figure, "by induction", holds, {MEASURE: f"{count} in `{name}`"})

    for bug, outcome in zip(bugs, outcomes, strict=True):
        if outcome != "refuted":
            print(f"{name}/{bug.name} is not refuted by a trace: {outcome}")
    tally = caught, planted = outcomes.count("refuted"), len(bugs)
    figure = f"{caught} of {planted} planted bugs fail it"
    yield Row(chip, name, figure, "all", 0 < caught == planted, {"Bugs that fail a proof": tally})


def measure(asked: Asked) -> Iterator[Row]:
    for chip in asked.chips:
        for proof in proofs_of(chip):
            yield from rows_of(chip, proof, asked.quick)
