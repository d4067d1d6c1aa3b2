"""Every way of spoiling each chip's good traffic: none may pass in silence."""

from collections.abc import Iterator

from signoff.harness import DRIVER, PROGRAMS, Results, run_tests
from signoff.project import WORK, Asked, make, say
from signoff.table import Row

ENDINGS = "found", "no verdict", "same picture", "legal", "silent"


def rows_of(family: str, results: Results) -> Iterator[Row]:
    """A row for each chip of the family. With none, the family is missed."""
    records = results.of("sabotage")
    if not results.passed:
        print(results.failures.replace("replay: ", "replay: TB_SABOTAGE=all "))
        yield Row(family, "the tests", "fail", "pass", False)
    for chip in sorted({record[1] for record in records}):
        own = [map(int, record[2:]) for record in records if record[1] == chip]
        cases, *counts = map(sum, zip(*own, strict=True))
        endings = ", ".join(f"{n} {name}" for n, name in zip(counts, ENDINGS, strict=True))
        passed = 0 < cases == sum(counts[:-1])
        sums = {f"Sabotage: {name}": (n, cases) for n, name in zip(counts, ENDINGS, strict=True)}
        yield Row(family, f"{chip}, {cases} runs", endings, "none silent", passed, {**sums})


def measure(asked: Asked) -> Iterator[Row]:
    make(DRIVER, *(PROGRAMS / suite / "model" for suite in asked.suites))
    for suite in asked.suites:
        say("SABOTAGE", suite)
        env, programs = {"TB_SABOTAGE": "" if asked.quick else "all"}, [PROGRAMS / suite / "model"]
        results = run_tests(WORK / "sabotage", programs, asked.seed, "*sabotage*", env=env)
        yield from rows_of(suite, results)
