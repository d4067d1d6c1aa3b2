"""The suites again, on Verilator's counters and a library built for gcov."""

import os
import shutil
from collections import Counter
from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from signoff import project
from signoff.coverage import points
from signoff.coverage.points import COMMANDS, FEATURES, OPTIONS, RTL, RULES, Point
from signoff.exclusions import Exclusions
from signoff.harness import DRIVER, Results, run_tests, sources_elaborated
from signoff.project import WORK, Asked, designs_of, emptied, lines, make, output_of, say
from signoff.table import Row

BUILT, RUNS = Path("build/coverage"), WORK / "coverage"
LINES_BAR = 95


def owed(asked: Asked) -> list[str]:
    """'common' stands for rtl/common and c_models/core."""
    return [*asked.chips, "common"] if asked.every_chip else asked.chips


def judge(chip: str, subjects: list[str], found: list[Point]) -> Iterator[Row]:
    exclusions, listing = Exclusions(chip), []
    for subject in subjects:
        own = [point for point in found if point.subject == subject]
        counted = [point for point in own if point.covered or not exclusions.excuse(point.name)]
        misses = [f"  {point}" for point in counted if not point.covered]
        tally = hit, total = len(counted) - len(misses), len(counted)
        bar = LINES_BAR if subject.endswith(" lines") else 100
        figure = f"{hit} of {total}"
        figure += f" ({1000 * hit // total / 10}%)" if bar < 100 and total else ""
        figure += f", {len(own) - total} excluded" if len(own) > total else ""
        passed = total > 0 and 100 * hit >= bar * total
        if not passed:
            print(f"{chip}, {subject}: {'missed' if total else 'none found'}", *misses, sep="\n")
        listing += misses
        name = "Coverage: " + ("lines of C" if bar < 100 else subject)
        yield Row(chip, subject, figure, f"{bar}%" if bar < 100 else "all", passed, {name: tally})
    project.write_lines(RUNS / f"{chip}.missed", listing)
    yield from exclusions.faults()


def run_counted(suite: str, programs: list[Path]) -> Results:
    """Registers start at zero: a random start could reach a branch that no test does."""
    say("RUN", f"{suite} with counters")
    env = {"TB_POWER_UP": "zeros", "TB_COVERAGE": str(emptied(RUNS / suite / "counts"))}
    return run_tests(RUNS / suite, programs, env=env)


def rtl_points(folder: str, suites: list[str]) -> Iterator[Point]:
    files = [file for suite in suites for file in (RUNS / suite / "counts").iterdir()]
    counters = [line for file in files for line in lines(file)]
    read = {file for s in suites for design in designs_of(s) for file in sources_elaborated(design)}
    return points.rtl_points(sorted(Path("rtl", folder).glob("*.v")), counters, read)


def c_points(subject: str, folder: str) -> Iterator[Point]:
    objects = [BUILT / "obj" / file.with_suffix(".o") for file in Path("c_models").rglob("*.c")]
    listing = output_of(os.environ.get("GCOV", "gcov"), "--stdout", *filter(Path.exists, objects))
    for file, counts in sorted(points.line_counts(listing).items()):
        if file.startswith(f"c_models/{folder}/"):
            yield from points.c_points(subject, file, counts, decodes=folder != "core")


def measure(asked: Asked) -> Iterator[Row]:
    programs = {"unit": [BUILT / "unit/model"]}
    programs |= {s: [BUILT / s / "model", BUILT / s / "verilator"] for s in asked.suites}
    make("COVERAGE=1", DRIVER, BUILT / "descriptors", *chain(*programs.values()))
    emptied(RUNS)
    for counts in BUILT.rglob("*.gcda"):
        counts.unlink()
    runs = {suite: run_counted(suite, own) for suite, own in programs.items()}
    for suite, results in runs.items():
        if not results.passed:
            print(results.said)
            yield Row(suite, "the tests", "fail", "pass", False)

    descriptors = [line.split("\t") for line in output_of(BUILT / "descriptors").splitlines()]
    # An option that every chip has is the core's, and any chip may show that it works.
    chips = {line[2] for line in descriptors}
    owners = Counter(line[3] for line in descriptors if line[1] == "option")
    shared = [line for line in descriptors if line[1] == "option" and owners[line[3]] == len(chips)]
    for chip in asked.suites:
        family = [line for line in descriptors if line[0] == chip and line not in shared]
        found = [*rtl_points(chip, [chip]), *c_points("model lines", f"chips/{chip}")]
        found += points.rule_points(family, runs[chip] + runs["unit"])
        found += points.option_points(family, runs[chip] + runs["unit"])
        found += points.operation_points(runs[chip])
        found += points.feature_points(Path(f"docs/chips/{chip}.md"), [runs[chip], runs["unit"]])
        options = [OPTIONS] if any(line[1] == "option" for line in family) else []
        yield from judge(chip, [RTL, "model lines", RULES, *options, COMMANDS, FEATURES], found)
    if asked.every_chip:
        found = [*rtl_points("common", asked.suites), *c_points("core lines", "core")]
        found += points.shared_option_points(shared, sum(runs.values(), Results(True, "", [])))
        yield from judge("common", [RTL, "core lines", OPTIONS], found)
    for suite in runs:
        shutil.rmtree(RUNS / suite / "counts")
