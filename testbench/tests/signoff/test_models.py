"""The mutants of the C models: what is drawn, and that a weak test lets one survive."""

from pathlib import Path

import pytest
from conftest import edit, write

from signoff import models, sabotage
from signoff.harness import Results
from signoff.models.edits import Source
from signoff.project import Asked, SignoffError, output_of

TOY = """#include "x < 1.h"
static const gb_rule rules[] = {{"t_su", GB_ERROR, GB_PS, 50, 0, "a < b", "", "", RD}};
/* a < b */
int f(int *p, int n)
{
    int low = n & 0xFF;
    if (n & (WR | RD) && low < 9)
        *p = 2.5;
    return low;
}
"""


def test_each_kind_of_bug_is_drawn_but_none_in_text():
    edits = [mutant.edit for mutant in Source(write("toy.c", TOY)).mutants()]
    changes = {edit[edit.index("[[") + 2 : edit.rindex("]]")] for edit in edits}
    assert {
        "< => <=",
        "&& => ||",
        "0xFF => 0x7F",
        "*p = 2.5 => (void)0",
        "&& low < 9 => ",
        "n & (WR | RD) && low < 9 => true",
        "| RD => ",
        "WR => RD",
        "RD => 0",
        "GB_ERROR => GB_WARNING",
    } <= changes
    assert changes & {"50 => 49", "50 => 51"}
    assert sum("[[< =>" in edit for edit in edits) == 1


def test_the_draw_outlasts_changes_to_other_lines():
    def order(text, seed="1"):
        write("c_models/chips/toy/toy.c", text)
        return [mutant.name for mutant in models.draw("toy", seed)]

    before, after = order(TOY), order(TOY.replace("    return", "    low += 3;\n    return"))
    assert len(after) > len(before)
    assert [name for name in after if name in before] == before
    assert order(TOY, "2") != before


MODEL = """int limit(int n)
{
    while (n > 9)
        n--;
    return n;
}
int unused(int n)
{
    return n == 4;
}
"""
# A test program of one test, which speaks as the runner does.
PROGRAM = r"""#include <stdio.h>
#include <string.h>
int limit(int n);
int main(int argc, char **argv)
{
    if (argc == 1)
        return puts("test\t1\tlimits") < 0;
    int passes = CLAIM;
    FILE *records = fopen(strchr(argv[argc - 1], '=') + 1, "w");
    fprintf(records, "case\t0\t%s\t\n", passes ? "pass" : "fail");
    return !passes;
}
"""
STRONG = "limit(3) == 3 && limit(9) == 9 && limit(12) == 9"
UNUSED = "c_models/chips/toy/toy.c: return n [[== => !=]] 4;"


@pytest.fixture
def judge(monkeypatch, capsys):
    """Builds what the make rules would, and returns the rows and what was printed."""
    source, library = write("c_models/chips/toy/toy.c", MODEL), "libmodels.so"
    compiler, linker = "cc -O1 -fPIC", f"cc -shared -Wl,-soname,{library}"
    write("build/models/commands", f"{compiler}\n{linker}\n")
    for objects, kind, flag in ("models", "plain", "-O1"), ("coverage", "counted", "--coverage"):
        built = write(f"build/{objects}/obj/{source.with_suffix('.o')}", "")
        output_of(*f"cc -fPIC {flag} -MMD -c {source} -o {built}".split())
        output_of(*linker.split(), flag, built, "-o", write(f"build/models/{kind}/{library}", ""))
    monkeypatch.setattr(models, "make", lambda *_: None)
    monkeypatch.setattr(models, "WANTED", 4)

    def run(claim):
        write("test.c", PROGRAM.replace("CLAIM", claim))
        for name in "unit/model", "toy/model", "toy/verilator":
            program = write(f"build/models/{name}", "")
            output_of("cc", "test.c", f"build/models/plain/{library}", "-o", program)
        return list(models.measure(Asked(["toy"]))), capsys.readouterr().out

    return run


def exclude(*entries):
    write("testbench/suites/toy/exclusions.txt", "".join(entries))


def test_weak_tests_fail_and_strong_ones_pass(judge, monkeypatch):
    monkeypatch.setattr(models, "WANTED", 99)
    [weak], said = judge("limit(3) == 3")
    assert not weak.passed
    assert "survived (3 tests pass): c_models/chips/toy/toy.c:3: while (n [[> => >=]] 9)" in said
    assert "survived (no test runs the line): c_models/chips/toy/toy.c:9: " in said

    unused = [mutant for mutant in models.draw("toy", "1") if mutant.lines[0] == 9]
    exclude(*(f"mutant: {mutant.name}\n    Nothing calls it.\n" for mutant in unused))
    [few], said = judge(STRONG)
    assert (few.figure, few.passed) == ("3 of 3 caught (100.0%), 2 more excluded", False)
    assert "by a crash or a hang" in Path("build/models/toy/verdicts.tsv").read_text()
    monkeypatch.setattr(models, "WANTED", 3)
    monkeypatch.setenv("SURVIVORS", "1")
    [strong], _ = judge(STRONG)
    assert strong.passed
    assert "survivors rerun" in strong.subject


@pytest.mark.parametrize(
    ("entry", "complaint"),
    [
        (f"mutant: {UNUSED}\n", "no reason below"),
        ("mutant: gone.c: [[1 => 2]]\n    Why.\n", "stale"),
        (
            "mutant: c_models/chips/toy/toy.c: while (n [[> => >=]] 9)\n    Why.\n",
            "yet it is caught",
        ),
    ],
)
def test_a_bad_exclusion_fails(judge, monkeypatch, entry, complaint):
    monkeypatch.setattr(models, "WANTED", 99)
    exclude(entry)
    rows, said = judge("limit(9) == 9")
    assert (rows[-1].subject, rows[-1].passed) == ("exclusions", False)
    assert complaint in said


def test_a_test_that_always_fails_catches_nothing(judge):
    (tests, score), _ = judge("limit(1) == 2")
    assert (tests.figure, tests.passed) == ("3 fail unmutated", False)
    assert score.figure.startswith("0 of 4 caught")


def test_a_compiler_that_makes_other_code_stops_the_run(judge):
    edit("build/models/commands", "-O1", "-O0")
    with pytest.raises(SignoffError, match="Unmutated"):
        judge(STRONG)


@pytest.mark.parametrize(
    ("counts", "passes"), [("9 5 1 2 1 0", True), ("9 5 1 2 0 1", False), ("0 0 0 0 0 0", False)]
)
def test_sabotage_needs_cases_and_none_silent(counts, passes):
    results = Results(True, "", [["toy", "model", "t", "sabotage", "toy1", *counts.split()]])
    assert [row.passed for row in sabotage.rows_of("toy", results)] == [passes]
