"""A plain run of each test, on counters: what it costs, and which lines of the models it runs."""

import json
import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from signoff.coverage.points import line_counts
from signoff.harness import Case, CaseResult, run_case, tests_in
from signoff.models.library import BUILT, COUNTED, LIBRARY, PLAIN
from signoff.project import fingerprint, lines, output_of, say, write_lines

GCOV_OBJECTS = Path("build/coverage/obj")
# A run has hung once it has had this many times the test's usual processor time, and a second.
HANG_FACTOR = 4
CHEAP_SECONDS = 0.02


@dataclass(eq=False)
class Test:
    program: Path
    name: str
    cases: int
    seconds: float
    passes: bool
    reached: dict[str, list[int]] | None  # lines by file, if they were counted

    def __str__(self) -> str:
        return f"{self.program.parent.name}/{self.name}"

    def steps(self) -> list[Case]:
        """Check runs on after a case fails or hangs, so only cheap cases share a process."""
        if self.cases > 2 and self.seconds < CHEAP_SECONDS * self.cases:
            return [Case(self.name, 0), Case(self.name, None)]
        return [Case(self.name, index) for index in range(self.cases)]

    def run(self, case: Case, library: Path, seed: str) -> CaseResult:
        env = {"LD_LIBRARY_PATH": str(library.absolute())}
        limit = 1 + round(HANG_FACTOR * self.seconds) if self.passes else 0
        return run_case(self.program, self.program.parent.name, case, seed, env, limit)


def count_lines(files: list[Path]) -> dict[str, dict[int, int]]:
    """Since the last call."""
    objects = [GCOV_OBJECTS / file.with_suffix(".o") for file in files if file.suffix == ".c"]
    counts = line_counts(output_of(os.environ.get("GCOV", "gcov"), "--stdout", *objects))
    for file in GCOV_OBJECTS.rglob("*.gcda"):
        file.unlink()
    return {file: dict(own) for file, own in counts.items()}


def measure(program: Path, files: list[Path], seed: str) -> Iterator[Test]:
    say("SURVEY", str(program))
    for name, cases in tests_in(program, {"LD_LIBRARY_PATH": str(PLAIN)}).items():
        test = Test(program, name, cases, 0, False, None)
        result = test.run(Case(name, None), COUNTED if files else PLAIN, seed)
        test.seconds, test.passes = result.seconds, result.outcome == "pass"
        if files:
            counts = count_lines(files)
            test.reached = {f: [n for n in own if own[n]] for f, own in counts.items()}
        yield test


def survey(family: str, program: Path, files: list[Path], seed: str) -> list[Test]:
    """Counts the lines of `files`, if there are any. It is kept until the program changes."""
    saved = BUILT / family / f"{program.parent.name}.{program.name}.survey"
    version = fingerprint(program, PLAIN / LIBRARY, Path(__file__), seed, *files)
    if lines(saved)[:1] != [version]:
        tests = [vars(test) | {"program": str(program)} for test in measure(program, files, seed)]
        write_lines(saved, [version, *map(json.dumps, tests)])
    return [Test(**json.loads(line) | {"program": program}) for line in lines(saved)[1:]]
