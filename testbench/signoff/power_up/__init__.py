"""Each suite must pass, and run every one of its designs, whatever the registers start at."""

from collections.abc import Iterator

from signoff.harness import DRIVER, PROGRAMS, Results, run_tests
from signoff.project import SUITES, WORK, Asked, designs_of, make, say
from signoff.table import Row

Start = tuple[str, str]  # the state, and the seed
ZEROS, ONES = ("zeros", "1"), ("ones", "1")
STARTS = [ZEROS, ONES, ("random", "2"), ("random", "3"), ("random", "4")]


def run_from(start: Start, suite: str) -> Results:
    state, seed = start
    program = PROGRAMS / suite / "verilator"
    return run_tests(WORK / "power-up", [program], seed, env={"TB_POWER_UP": state})


def passes_from(start: Start, suite: str) -> bool:
    results = run_from(start, suite)
    if not results.passed:
        print(results.failures.replace("replay: ", f"replay: TB_POWER_UP={start[0]} "))
        return False
    unused = {design.name for design in designs_of(suite)} - {r[1] for r in results.of("design")}
    for name in sorted(unused):
        print(f"{SUITES / suite}/designs.txt: no test passes with {name}")
    return not unused


def control(starts: list[Start]) -> Row:
    """A counter that lacks a reset must pass from zeros, and fail from every other start."""
    runs = [run_from(start, "control") for start in starts if start != ZEROS]
    caught = sum(not results.passed and "count_o differs" in results.said for results in runs)
    from_zeros = run_from(ZEROS, "control")
    if not from_zeros.passed:
        print(from_zeros.said)
    figure = f"{caught} of {len(runs)} starts fail"
    passed = from_zeros.passed and caught == len(runs)
    return Row("common", "a counter with no reset", figure, "all but zeros", passed)


def measure(asked: Asked) -> Iterator[Row]:
    make(DRIVER, *(PROGRAMS / suite / "verilator" for suite in [*asked.suites, "control"]))
    starts = [ONES] if asked.quick else STARTS
    for suite in asked.suites:
        say("RUN", f"{suite} from each start")
        tally = good, tried = sum(passes_from(start, suite) for start in starts), len(starts)
        subject, figure = f"{len(designs_of(suite))} designs", f"{good} of {tried} starts pass"
        yield Row(suite, subject, figure, "all", good == tried, {"Power-up states passed": tally})
    yield control(starts)
