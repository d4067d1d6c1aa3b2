"""All that sign-off knows of the test programs: where they are, their arguments and records."""

import tempfile
from dataclasses import dataclass
from pathlib import Path

from signoff.project import JOBS, Design, SignoffError, lines, run

PROGRAMS = Path("build/programs")
DRIVER = PROGRAMS / "verify"
MOST_KILOBYTES = 4_000_000


@dataclass(frozen=True)
class Results:
    passed: bool
    said: str
    records: list[list[str]]  # suite, simulator, test, kind, and the kind's own fields

    def __add__(self, other: "Results") -> "Results":
        passed = self.passed and other.passed
        return Results(passed, self.said + other.said, self.records + other.records)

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
    index: int | None  # None for all of them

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


def tests_in(program: Path, env: dict[str, str]) -> dict[str, int]:
    """Each test's number of cases."""
    ran = run(program, env=env)
    if ran.status or not ran.said:
        raise SignoffError(f"{ran.said}{program} does not list its tests")
    return {name: int(cases) for _, cases, name in map(str.split, ran.said.splitlines())}


def run_case(
    program: Path, suite: str, case: Case, seed: str, env: dict[str, str], most_seconds: int = 0
) -> CaseResult:
    """A limit is on each process's processor time, and comes with one on its memory."""
    limits = f'ulimit -c 0; ulimit -t {most_seconds}; ulimit -v {MOST_KILOBYTES}; exec "$@"'
    command = [*(["sh", "-c", limits, "sh"] if most_seconds else []), program, "brief=1"]
    command += [f"suite={suite}", f"test={case.test}", f"seed={seed}"]
    command += [] if case.index is None else [f"case={case.index}"]
    with tempfile.TemporaryDirectory() as scratch:
        ran = run(*command, f"scratch={scratch}", f"records={scratch}/records", env=env)
        records = [line.split("\t") for line in lines(Path(scratch, "records"))]
    endings = {record[2] for record in records if record[0] == "case"}
    passed, failed = (endings, ran.status) == ({"pass"}, 0), "fail" in endings and ran.status == 1
    return CaseResult("pass" if passed else "fail" if failed else "crash", ran.seconds, records)


def files_behind(program: Path) -> list[Path]:
    """The program for Icarus is only a script."""
    loaded = [program.with_name("bench.vpi"), Path(f"build/icarus/{program.parent.name}.vvp")]
    return [program, *(loaded if program.name == "icarus" else [])]


def sources_elaborated(design: Design) -> list[str]:
    """The files that Verilator read, in the build with counters."""
    return Path(f"build/verilated-coverage/{design.name}/V{design.name}__ver.d").read_text().split()
