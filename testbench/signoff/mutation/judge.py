"""One design's mutants against its tests and the prover."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from signoff.harness import Case, CaseResult, run_case
from signoff.mutation.prover import EFFORTS, PROVED, UNDECIDED, prove
from signoff.project import Design, SignoffError, lines

# A case hangs if it runs this much longer than on the unmutated netlist.
HANG_FACTOR, HANG_MARGIN = 10, 10_000_000
PROVER_CHECKS = 2


@dataclass
class History:
    """Of a case. Its seconds decide the order, never a verdict."""

    seconds: float
    clocks: int
    tries: int = 0
    catches: int = 0


class Judge:
    def __init__(self, design: Design, folder: Path, seed: str) -> None:
        self.design, self.folder, self.seed = design, folder, seed
        self.netlist = folder / "netlist"
        self.cases: dict[Case, History] = {}
        # Each effort is made once the tests have cost about as much, so neither wastes much time.
        self.seconds_before = dict.fromkeys(EFFORTS, math.inf)
        self.seconds_before |= {"induction": 0.1, "state": 0.7, "short": 2}

    def give_up(self, cause: str) -> None:
        raise SignoffError(f"mutation of {self.design.name}: {cause}")

    def run(self, case: Case, mutant: int) -> CaseResult:
        env = {"MUTANT": str(mutant)}
        if mutant:
            env["MOST_CLOCKS"] = str(HANG_FACTOR * self.cases[case].clocks + HANG_MARGIN)
        return run_case(self.folder / "program", self.design.chip, case, self.seed, env)

    def prove(self, mutant: int, effort: str) -> str:
        answer, seconds = prove(self.netlist, mutant, effort)
        if effort == "induction":
            self.seconds_before[effort] = (3 * self.seconds_before[effort] + seconds) / 4
        return answer

    def run_control(self, cases: list[Case]) -> None:
        """Mutant 0 is the design itself."""
        for case in cases:
            result = self.run(case, 0)
            clocks = [int(record[1]) for record in result.records if record[0] == "netlist_clocks"]
            if result.outcome != "pass":
                self.give_up(f"the unmutated netlist fails {case}")
            if not any(clocks):
                self.give_up(f"the netlist is never clocked in {case}")
            self.cases[case] = History(result.seconds, clocks[-1])
        if not cases:
            self.give_up("no test uses the design")
        if self.prove(0, "induction") != PROVED:
            self.give_up("the prover cannot show that the design equals itself")

    def likeliest_first(self, hint: str) -> Iterator[Case]:
        """By catches per second. A case whose siblings have passed is less likely."""
        left, siblings = dict(self.cases), Counter[str]()

        def promise(case: Case) -> tuple[bool, float]:
            chance = (left[case].catches + 0.5) / (left[case].tries + 2) / (1 + siblings[case.test])
            return str(case) == hint, chance / (left[case].seconds + 0.001)

        while left:
            yield (case := max(left, key=promise))
            siblings[case.test] += 1
            del left[case]

    def judge(self, mutant: int, hint: str) -> tuple[str, str]:
        """The verdict, and the reason for it."""
        efforts, proof, seconds, crashed = list(EFFORTS), UNDECIDED, 0.0, False
        for tried, case in enumerate(self.likeliest_first(hint)):
            seconds += self.cases[case].seconds
            while tried and proof == UNDECIDED and seconds > self.seconds_before[efforts[0]]:
                proof = self.prove(mutant, efforts.pop(0))
            if proof == PROVED:
                break
            outcome = self.run(case, mutant).outcome
            self.cases[case].tries += 1
            if outcome == "fail":
                self.cases[case].catches += 1
                return "caught", str(case)
            crashed |= outcome == "crash"
        while proof == UNDECIDED and efforts:
            proof = self.prove(mutant, efforts.pop(0))
        return "equivalent" if proof == PROVED else "survived", proof + ", crashes a test" * crashed

    def verdicts(self, wanted: int, hints: dict[int, str]) -> Iterator[str]:
        """Judges in order until `wanted` count. A hint names the case to try first."""
        tally = Counter[str]()
        for mutant, description in enumerate(lines(self.netlist / "mutants.tsv"), 1):
            if tally["caught"] + tally["survived"] == wanted:
                return
            verdict, reason = self.judge(mutant, hints.get(mutant, ""))
            tally[verdict] += 1
            # The prover's own control: a mutant that a test has caught is known to differ.
            checked = verdict == "caught" and tally[verdict] <= PROVER_CHECKS
            if checked and any(self.prove(mutant, e) == PROVED for e in EFFORTS if e != "long"):
                self.give_up(f"the prover passes a mutant that a test catches: {description}")
            yield f"{verdict}\t{reason}\t{mutant}\t{description}\n"
