"""Mutants of the C models: the tests must catch them, unless a written reason excludes them."""

import os
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from signoff.exclusions import MUTANT, Exclusions
from signoff.models.edits import Mutant, Source
from signoff.models.judge import CAUGHT, LEFT_OUT, SURVIVED, Judge
from signoff.models.library import BUILT, COUNTED, LIBRARY, SAME_CODE, UNCOMPILED
from signoff.models.survey import count_lines, survey
from signoff.project import (
    JOBS,
    Asked,
    SignoffError,
    all_chips,
    choose,
    in_parallel,
    lines,
    make,
    say,
    write_lines,
)
from signoff.table import Row

BAR, WANTED, QUICK_WANTED = 95, 200, 5
EXCLUDED = "excluded"
SUBJECTS = {"common": "the core", "others": "the models with no RTL"}

Verdicts = dict[Mutant, tuple[str, str]]  # with the reason


def owed(asked: Asked) -> list[str]:
    return [*asked.chips, *SUBJECTS] if asked.core else asked.chips


def files_of(family: str) -> list[Path]:
    folders = ["core", "support"] if family == "common" else [f"chips/{family}"]
    if family == "others":
        models = {file.parent.name for file in Path("c_models/chips").glob("*/*.c")}
        folders = ["boards", "masters", *(f"chips/{chip}" for chip in models - {*all_chips()})]
    return sorted(file for folder in folders for file in Path("c_models", folder).glob("*.[ch]"))


def draw(family: str, seed: str) -> list[Mutant]:
    """The harness shares the core's types, so only the functions of its headers are mutated."""
    found = [
        mutant
        for file in files_of(family)
        for mutant in Source(file).mutants(family == "common" and file.suffix == ".h")
    ]
    return sorted(found, key=lambda mutant: mutant.rank(seed))


def patience() -> float:
    text = os.getenv("PATIENCE")
    if text and not re.fullmatch(r"\d+(\.\d+)?", text):
        raise SignoffError(f"PATIENCE={text} is not a number of seconds")
    return float(text or "inf")


def judge_sample(
    judge: Judge, mutants: list[Mutant], wanted: int, excluded: set[str], file: Path
) -> Verdicts:
    """Judges in order until `wanted` count. `file` has the last run's verdicts, and gets these."""
    saved = {name: (was, why) for was, why, _, name in (line.split("\t") for line in lines(file))}
    rerun, seconds = choose("SURVIVORS", ["1"]), patience()
    judge.catches += [(m, saved[m.name][1]) for m in mutants if CAUGHT in saved.get(m.name, ())]
    verdicts: Verdicts = {}

    def decide(mutant: Mutant) -> tuple[str, str]:
        was, why = saved.get(mutant.name, (SURVIVED, ""))
        if not rerun or was == SURVIVED or (was == EXCLUDED and mutant.name not in excluded):
            was, why = judge.judge(mutant, why.partition(",")[0], seconds)
        return EXCLUDED if was == SURVIVED and mutant.name in excluded else was, why

    while len(verdicts) < len(mutants):
        counted = sum(verdict in (CAUGHT, SURVIVED) for verdict, _ in verdicts.values())
        batch = mutants[len(verdicts) :][: min(wanted - counted, 10 * JOBS)]
        if not batch:
            break
        verdicts.update(zip(batch, in_parallel(decide, batch), strict=True))
        saved |= {mutant.name: verdicts[mutant] for mutant in batch}
        known = [mutant for mutant in mutants if mutant.name in saved]
        write_lines(file, ("\t".join([*saved[m.name], m.kind, m.name]) for m in known))
    return verdicts


def row_of(family: str, verdicts: Verdicts, wanted: int) -> Row:
    for mutant in sorted(verdicts, key=lambda mutant: (mutant.file, mutant.start)):
        verdict, reason = verdicts[mutant]
        if verdict in (SURVIVED, EXCLUDED):
            print(f"{verdict} ({reason}): {mutant}")
    tally = Counter(why if verdict == LEFT_OUT else verdict for verdict, why in verdicts.values())
    print(f"Left out: {tally[UNCOMPILED]} do not compile, {tally[SAME_CODE]} give the same code.")
    score = caught, counted = tally[CAUGHT], tally[CAUGHT] + tally[SURVIVED]
    figure = f"{caught} of {counted} caught ({100 * caught / max(counted, 1):.1f}%), "
    figure += f"{tally[EXCLUDED]} more excluded"
    passed = counted >= wanted and 100 * caught >= BAR * counted
    subject = SUBJECTS.get(family, "the model")
    subject += ", survivors rerun" if os.getenv("SURVIVORS") else ""
    sums: dict[str, tuple[int, int] | str] = {"C mutants caught": score}
    sums["C mutants excluded"] = str(tally[EXCLUDED])
    return Row(family, subject, figure, f"{BAR}% of {wanted}", passed, sums)


def rows_of(family: str, asked: Asked) -> Iterator[Row]:
    mutants, files, wanted = draw(family, asked.seed), files_of(family), WANTED
    exclusions = Exclusions(family, of_mutants=True)
    excluded = {mutant.name for mutant in mutants if exclusions.excuse(MUTANT + mutant.name)}
    suites = all_chips() if family in SUBJECTS else [family]
    programs = [BUILT / suite / "model" for suite in ["unit", *suites]]
    if asked.quick:
        limits = [mutant for mutant in mutants if mutant.kind == "limit"]
        mutants, files, wanted = limits, [], min(QUICK_WANTED, len(limits))
    else:
        programs += [BUILT / suite / "verilator" for suite in suites]
    make(BUILT / "commands", *programs, *([COUNTED / LIBRARY] if files else []))

    counted = count_lines(files) if files else {}
    tests = [test for program in programs for test in survey(family, program, files, asked.seed)]
    if failing := [str(test) for test in tests if not test.passes]:
        print("These tests fail with no mutant, and judge none:", *failing)
        yield Row(family, "the tests", f"{len(failing)} fail unmutated", "none", False)
    say("JUDGE", f"mutants of {family}")
    judge = Judge([test for test in tests if test.passes], counted, asked.seed)
    judge.library.check(min(files_of(family), key=lambda f: f.suffix), BUILT / "mutants/none")
    saved = BUILT / family / ("quick.tsv" if asked.quick else "verdicts.tsv")
    verdicts = judge_sample(judge, mutants, wanted, excluded, saved)
    yield row_of(family, verdicts, wanted)
    for mutant, (verdict, reason) in verdicts.items():
        if verdict == CAUGHT and mutant.name in excluded:
            print(f"{mutant}\n  is excluded as equivalent, yet it is caught by {reason}")
            yield Row(family, "exclusions", "one is caught", "none", False)
    yield from exclusions.faults()


def measure(asked: Asked) -> Iterator[Row]:
    for family in owed(asked):
        yield from rows_of(family, asked)
