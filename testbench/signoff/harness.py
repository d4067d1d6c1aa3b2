"""All that sign-off knows of the test programs: where they are, their arguments and records."""

from dataclasses import dataclass
from pathlib import Path

from signoff.project import JOBS, Design, lines, run

PROGRAMS = Path("build/programs")
DRIVER = PROGRAMS / "verify"


@dataclass(frozen=True)
class Results:
    passed: bool
    said: str
    records: list[list[str]]  # suite, simulator, test, kind, and the kind's own fields

    def of(self, kind: str) -> list[list[str]]:
        """Each record of a kind, as its test's name and then its fields."""
        return [[record[2], *record[4:]] for record in self.records if record[3:4] == [kind]]

    @property
    def clocks(self) -> tuple[int, int]:
        """Those compared with a model, and those of hosts that were only monitored."""
        counts = self.of("clocks")
        return sum(int(count[1]) for count in counts), sum(int(count[2]) for count in counts)

    @property
    def failures(self) -> str:
        """What the driver said, less its progress and its closing table."""
        reports = self.said.partition("\nchip  ")[0].split("\n")
        return "\n".join(line for line in reports if not line.startswith("["))


@dataclass(frozen=True, order=True)
class Case:
    test: str
    index: int

    def __str__(self) -> str:
        return f"{self.test}[{self.index}]"


@dataclass(frozen=True)
class CaseResult:
    outcome: str  # pass, fail or crash
    seconds: float
    records: list[list[str]]


def run_tests(
    folder: Path,
    programs: list[Path],
    seed: str = "1",
    pattern: str = "",
    jobs: int = JOBS,
    env: dict[str, str] | None = None,
) -> Results:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "results.tsv").unlink(missing_ok=True)
    ran = run(DRIVER, "-b", "-j", jobs, "-s", seed, "-t", pattern, "-o", folder, *programs, env=env)
    records = [line.split("\t") for line in lines(folder / "results.tsv")]
    return Results(ran.status == 0, ran.said, records)


def run_case(program: Path, suite: str, case: Case, seed: str, env: dict[str, str]) -> CaseResult:
    file = program.with_name("records.tsv")
    file.unlink(missing_ok=True)
    which = [f"suite={suite}", f"test={case.test}", f"case={case.index}", f"seed={seed}"]
    ran = run(program, *which, f"records={file}", "brief=1", env=env)
    records = [line.split("\t") for line in lines(file)]
    ending = ([record[2] for record in records if record[0] == "case"], ran.status)
    outcome = "pass" if ending == (["pass"], 0) else "fail" if ending == (["fail"], 1) else "crash"
    return CaseResult(outcome, ran.seconds, records)


def files_behind(program: Path) -> list[Path]:
    """The program for Icarus is only a script."""
    loaded = [program.with_name("bench.vpi"), Path(f"build/icarus/{program.parent.name}.vvp")]
    return [program, *(loaded if program.name == "icarus" else [])]


def sources_elaborated(design: Design) -> list[str]:
    """The files that Verilator read, in the build with counters."""
    return Path(f"build/verilated-coverage/{design.name}/V{design.name}__ver.d").read_text().split()
