"""Coverage must name what is missed, and take no exclusion without a reason and a miss."""

from pathlib import Path

from conftest import write

from signoff import coverage
from signoff.coverage import points
from signoff.harness import Results

TOY = "module toy (input clk_i);\n  always @(posedge clk_i)  x <= y;  // why\nendmodule\n"
MISS = "toy.v: else: always @(posedge clk_i) x <= y;"


def rtl_rows(count, exclusions="", others=()):
    counters = [
        "C '\x01f\x02toy.v\x01l\x022\x01n\x023\x01o\x02block' 7",
        f"C '\x01f\x02toy.v\x01l\x022\x01n\x024\x01o\x02else' {count}",
    ]
    write("testbench/suites/c/exclusions.txt", exclusions)
    found = points.rtl_points([write("toy.v", TOY), *others], counters, {"toy.v"})
    return [(row.figure, row.passed) for row in coverage.judge("c", [points.RTL], list(found))]


def test_a_counter_at_zero_is_a_miss(capsys):
    assert rtl_rows(1) == [("2 of 2", True)]
    assert rtl_rows(0) == [("1 of 2", False)]
    assert "\n  toy.v:2: else: always" in capsys.readouterr().out


def test_an_exclusion_excuses_a_miss():
    assert rtl_rows(0, f"{MISS}\n  A reason.\n") == [("1 of 1, 1 excluded", True)]


def test_an_exclusion_needs_a_reason(capsys):
    assert [passed for _, passed in rtl_rows(0, f"{MISS}\n")] == [False, False]
    assert "exclusions.txt:1: no reason" in capsys.readouterr().out


def test_a_stale_exclusion_fails(capsys):
    assert [passed for _, passed in rtl_rows(1, f"{MISS}\n  A reason.\n")] == [True, False]
    assert "exclusions.txt:1: stale" in capsys.readouterr().out


def test_a_module_in_no_design_is_a_miss(capsys):
    assert rtl_rows(1, others=[write("idle.v", "module idle (\n")]) == [("2 of 3", False)]
    assert "in no design: module idle" in capsys.readouterr().out


def test_lines_of_c_and_what_they_decode():
    write("m.c", "int a;\ngb_announce(m,\n  1);\nb();\n")
    listing = " -: 0:Source:m.c\n -: 1:int a;\n -: 2:gb_announce(m,\n #####: 3:  1);\n 2*: 4:b();\n"
    found = points.c_points("lines", "m.c", points.line_counts(listing)["m.c"], decodes=True)
    assert [(point.covered, str(point)) for point in found] == [
        (False, "m.c:3: 1);"),
        (False, "m.c:3: never decoded: gb_announce(m,"),
        (True, "m.c:4: b();"),
    ]


def test_rules_options_operations_and_features_are_missed():
    family = [
        text.split(",") for text in ("f,rule,c,r", "f,option,c,o,a,a|b", "f,option,c,n,1000,")
    ]
    records = "case,0,pass", "rule,c,r,1,0", "rule,cousin,r,0,1", "options,c,n=1k", "verb,b,v,0"
    results = Results(True, "", [["f", "model", "t", *record.split(",")] for record in records])
    write("page.md", "## Tests\n|F|T|\n|---|---|\n| Thing | `t`, `gone` |\n")
    found = [*points.rule_points(family, results), *points.option_points(family, results)]
    found += [*points.operation_points(results), *points.feature_points(Path("page.md"), [results])]
    assert [str(point) for point in found if not point.covered] == [
        "rule r is never broken",
        "option o=b is never used on the c",
        "option n is never varied",
        "operation b v is never run",
        "page.md:4: Thing: no such test: gone",
    ]
