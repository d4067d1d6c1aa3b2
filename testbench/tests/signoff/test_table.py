"""A run passes only if every row does, and everyone who owes a row has one."""

import pytest
from conftest import write

from signoff import __main__ as front
from signoff import table
from signoff.project import Asked, SignoffError
from signoff.table import Row

GOOD = Row("chip", "s", "1", "1", True, {"Caught": (1, 2)})
PAGE = "Before.\n\n| Measure | old |\n|---|---|\n| Caught | 3 of 4 |\n\nAfter.\n"


@pytest.fixture
def sign_off(monkeypatch):
    def run(chips=("chip",), **parts):
        parts = {name: front.Part(lambda _, rows=rows: rows) for name, rows in parts.items()}
        monkeypatch.setattr(front, "PARTS", parts)
        return front.sign_off(Asked(list(chips), every_chip=True))

    write(table.PAGE, PAGE)
    return run


def test_a_page_that_differs_is_no_failure_and_is_left_alone(sign_off, capsys):
    assert sign_off(one=[GOOD])
    assert "differs from this run" in capsys.readouterr().out
    assert table.PAGE.read_text() == PAGE


def test_a_recorded_page_matches(sign_off, monkeypatch, capsys):
    write(table.PAGE, "| Measure |\n|---|\n")
    table.record([GOOD])
    assert sign_off(one=[GOOD])
    assert "matches this run" in capsys.readouterr().out


def test_recording_adds_a_new_chip_and_keeps_the_rest(sign_off, monkeypatch):
    monkeypatch.setenv("RECORD", "1")
    assert not sign_off(one=[GOOD, Row("chip", "t", "", "", False, {"Caught": (5, 6)})])
    assert table.PAGE.read_text() == (
        "Before.\n\n| Measure | chip | old |\n|---|---|---|\n"
        "| Caught | 6 of 8 **FAIL** | 3 of 4 |\n\nAfter.\n"
    )


def test_a_slice_is_not_recorded(monkeypatch):
    monkeypatch.setenv("RECORD", "1")
    with pytest.raises(SignoffError, match="takes no slice"):
        front.sign_off(Asked(["chip"], quick=True))


def test_a_failed_row_fails_the_run(sign_off):
    assert not sign_off(one=[GOOD, Row("chip", "s", "0", "1", False)])


def test_a_row_cannot_lack_a_field():
    with pytest.raises(TypeError):
        Row("chip", "s", True)


def test_a_part_with_no_row_fails(sign_off, capsys):
    assert not sign_off(one=[GOOD], two=[])
    assert "chip two all not measured" in " ".join(capsys.readouterr().out.split())


def test_a_chip_with_no_row_fails(sign_off):
    assert not sign_off(["chip", "other"], one=[GOOD])


def test_no_row_at_all_fails(sign_off):
    assert not sign_off([], two=[])


def test_a_part_that_breaks_off_fails_and_the_next_still_runs(sign_off, capsys):
    def broken():
        yield GOOD
        raise SignoffError("no tool")

    assert not sign_off(one=broken(), two=[GOOD])
    assert "signoff: 2 passed, 1 failed" in capsys.readouterr().out
