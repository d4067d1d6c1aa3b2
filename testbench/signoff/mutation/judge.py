"""One design's mutants against its tests and the prover."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from pathlib import Path

from signoff.harness import Case, CaseResult, run_case
from signoff.mutation.hints import Hint, hints_of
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
        self.mutants = lines(self.netlist / "mutants.tsv")
        self.hints = [hint for hint in hints_of(design.chip) if hint.fits(self.netlist)]
        self.helped: set[Hint] = set()
        self.cases: dict[Case, History] = {}
        # Each effort is made once the tests have cost about as much, so neither wastes much time.
        self.seconds_before = {"induction": 0.1, "state": 0.7, "short": 2}

    def give_up(self, cause: str) -> None:
        raise SignoffError(f"mutation of {self.design.name}: {cause}")

    def run(self, case: Case, mutant: int) -> CaseResult:
        env = {"MUTANT": str(mutant)}
        if mutant:
            env["MOST_CLOCKS"] = str(HANG_FACTOR * self.cases[case].clocks + HANG_MARGIN)
        return run_case(self.folder / "program", self.design.chip, case, self.seed, env)

    def prove(self, mutant: int, effort: str | Hint) -> str:
        answer, seconds = prove(self.netlist, mutant, effort)
        if effort == "induction":
            self.seconds_before["induction"] = (3 * self.seconds_before["induction"] + seconds) / 4
        if isinstance(effort, Hint) and answer == PROVED:
            self.helped.add(effort)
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

    def likeliest_first(self, first: str) -> Iterator[Case]:
        """By catches per second. A case whose siblings have passed is less likely."""
        left, siblings = dict(self.cases), Counter[str]()

        def promise(case: Case) -> tuple[bool, float]:
            chance = (left[case].catches + 0.5) / (left[case].tries + 2) / (1 + siblings[case.test])
            return str(case) == first, chance / (left[case].seconds + 0.001)

        while left:
            yield (case := max(left, key=promise))
            siblings[case.test] += 1
            del left[case]

    def judge(self, mutant: int, first: str) -> tuple[str, str]:
        """The verdict, and the reason for it."""
        efforts, proof, seconds, crashed = list(EFFORTS), UNDECIDED, 0.0, False
        for tried, case in enumerate(self.likeliest_first(first)):
            seconds += self.cases[case].seconds
            while (
                tried and proof == UNDECIDED and seconds > self.seconds_before.get(efforts[0], inf)
            ):
                proof = self.prove(mutant, efforts.pop(0))
            if proof == PROVED:
                break
            outcome = self.run(case, mutant).outcome
            self.cases[case].tries += 1
            if outcome == "fail":
                self.cases[case].catches += 1
                return "caught", str(case)
            crashed |= outcome == "crash"
        local: list[str | Hint] = [h for h in self.hints if h.serves(self.mutants[mutant - 1])]
        for effort in local + list(efforts):
            proof = self.prove(mutant, effort) if proof == UNDECIDED else proof
        return "equivalent" if proof == PROVED else "survived", proof + ", crashes a test" * crashed

    def check_prover(self, caught: list[int]) -> None:
        """The prover's own control: a mutant that a test has caught is known to differ."""
        checks: list[tuple[int, str | Hint]] = []
        checks += [
            (m, effort) for m in caught[:PROVER_CHECKS] for effort in EFFORTS if effort != "long"
        ]
        for hint in self.helped:
            checks += [(m, hint) for m in caught if hint.serves(self.mutants[m - 1])][:1]
        for mutant, effort in checks:
            if self.prove(mutant, effort) == PROVED:
                self.give_up(f"the prover passes mutant {mutant}, which a test catches ({effort})")

    def verdicts(self, wanted: int, catchers: dict[int, str]) -> Iterator[str]:
        """Judges in order until `wanted` count. The case that last caught a mutant goes first."""
        counted, caught = 0, []
        for mutant, description in enumerate(self.mutants, 1):
            if counted == wanted:
                break
            verdict, reason = self.judge(mutant, catchers.get(mutant, ""))
            counted += verdict != "equivalent"
            caught += [mutant] if verdict == "caught" else []
            yield f"{verdict}\t{reason}\t{mutant}\t{description}\n"
        self.check_prover(caught)
