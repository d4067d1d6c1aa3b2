"""One mutant against the tests, the likeliest and cheapest first."""

import shutil
from collections import Counter
from pathlib import Path

from signoff.models.edits import Mutant
from signoff.models.library import BUILT, PLAIN, Library
from signoff.models.survey import Test
from signoff.project import SignoffError, fingerprint

CAUGHT, SURVIVED, LEFT_OUT = "caught", "survived", "left out"
NEAR = 12  # lines


class Judge:
    def __init__(self, tests: list[Test], counted: dict[str, dict[int, int]], seed: str) -> None:
        """`counted` has the lines that gcov has a counter for."""
        self.tests, self.counted, self.seed = tests, counted, seed
        self.library = Library()
        self.catches: list[tuple[Mutant, str]] = []
        self.controlled: set[str] = set()

    def candidates(self, mutant: Mutant, hint: str) -> list[Test]:
        """A line with no counter, as in a table, may matter to any test."""
        file, line = str(mutant.file), mutant.lines[0]
        has_counter = line in self.counted.get(file, {})
        same_file = [(other, test) for other, test in self.catches if other.file == mutant.file]
        near = Counter(test for other, test in same_file if abs(other.lines[0] - line) <= NEAR)
        alike = Counter(test for other, test in self.catches if other.kind == mutant.kind)
        alike.update(test for _, test in same_file)

        def reached(test: Test) -> list[int]:
            return (test.reached or {}).get(file, [])

        def promise(test: Test) -> tuple[bool, bool, float]:
            close = any(abs(number - line) <= 2 for number in reached(test))
            odds = 1 + 10 * close + 30 * near[str(test)] + 3 * alike[str(test)]
            return str(test) == hint, test.program.name == "model", odds / (test.seconds + 0.01)

        able = [t for t in self.tests if not has_counter or {*mutant.lines} & {*reached(t)}]
        return sorted(able, key=promise, reverse=True)

    def try_tests(
        self, mutant: Mutant, library: Path, hint: str, patience: float
    ) -> tuple[str, str]:
        tests, seconds = self.candidates(mutant, hint), 0.0
        for tried, test in enumerate(tests):
            if seconds > patience:
                return SURVIVED, f"PATIENCE ran out after {tried} of {len(tests)} tests"
            for case in test.steps():
                result = test.run(case, library, self.seed)
                seconds += result.seconds
                if result.outcome == "pass":
                    continue
                # The control: the failure must be the mutant's doing.
                if f"{test} {case}" not in self.controlled:
                    if test.run(case, PLAIN, self.seed).outcome != "pass":
                        raise SignoffError(f"{test} also fails on the unmutated library.")
                    self.controlled.add(f"{test} {case}")
                self.catches.append((mutant, str(test)))
                return CAUGHT, str(test) + ", by a crash or a hang" * (result.outcome == "crash")
        return SURVIVED, f"{len(tests)} tests pass" if tests else "no test runs the line"

    def judge(self, mutant: Mutant, hint: str, patience: float) -> tuple[str, str]:
        """The verdict, and the reason for it. A hint names the test to try first."""
        folder = BUILT / "mutants" / fingerprint(mutant.name)
        try:
            if reason := self.library.mutate(mutant, folder):
                return LEFT_OUT, reason
            return self.try_tests(mutant, folder, hint, patience)
        finally:
            shutil.rmtree(folder)
