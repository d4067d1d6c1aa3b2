"""The rows of a run, and their sums by chip on the sign-off page."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from signoff.project import WORK, SignoffError, lines, write_lines

PAGE = Path("docs/internals/signoff.md")
SUMMARY = re.compile(r"^\| Measure \|.*\n(?:\|.*\n)*", re.MULTILINE)

Summary = dict[str, dict[str, str]]  # by measure, then by chip


@dataclass(frozen=True)
class Row:
    chip: str
    subject: str
    figure: str
    bar: str
    passed: bool
    # What it adds to its chip's summary, by measure: so many of so many, or words.
    sums: dict[str, tuple[int, int] | str] = field(default_factory=dict)
    part: str = ""

    @property
    def cells(self) -> list[str]:
        result = "pass" if self.passed else "FAIL"
        return [self.chip, self.part, self.subject, self.figure, self.bar, result]


def markdown(table: list[list[str]]) -> list[str]:
    heading, *body = [f"| {' | '.join(cells)} |" for cells in table]
    return [heading, "|---" * len(table[0]) + "|", *body]


def forget(parts: Iterable[str]) -> None:
    """An earlier run's rows must not outlive a run that is stopped."""
    for name in ["table.md", *(f"{part}.tsv" for part in parts)]:
        (WORK / name).unlink(missing_ok=True)


def show(rows: list[Row]) -> bool:
    """Prints the rows by chip, and saves them. Returns whether there are some, and all pass."""
    for part in {row.part for row in rows}:
        write_lines(WORK / f"{part}.tsv", ("\t".join(r.cells) for r in rows if r.part == part))
    chips = [row.chip for row in rows]
    table = [["Chip", "Part", "Subject", "Figure", "Bar", "Result"]]
    table += [row.cells for row in sorted(rows, key=lambda row: chips.index(row.chip))]
    write_lines(WORK / "table.md", markdown(table))
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    print("", *("  ".join(map(str.ljust, cells, widths)).rstrip() for cells in table), sep="\n")
    failed = sum(not row.passed for row in rows)
    print(f"\nsignoff: {len(rows) - failed} passed, {failed} failed")
    return bool(rows) and not failed


def sum_up(rows: list[Row]) -> Summary:
    summary: Summary = {}
    for measure, chip in dict.fromkeys((name, row.chip) for row in rows for name in row.sums):
        own = [row for row in rows if row.chip == chip and measure in row.sums]
        values = [row.sums[measure] for row in own]
        words = [value for value in values if isinstance(value, str)]
        if pairs := [value for value in values if isinstance(value, tuple)]:
            words.append(f"{sum(some for some, _ in pairs)} of {sum(all_ for _, all_ in pairs)}")
        failed = "" if all(row.passed for row in own) else " **FAIL**"
        summary.setdefault(measure, {})[chip] = ", ".join(words) + failed
    return summary


def on_page() -> Summary:
    found = SUMMARY.search("\n".join([*lines(PAGE), ""]))
    if not found:
        raise SignoffError(f"{PAGE} has no table that starts with '| Measure |'")
    table = [[cell.strip() for cell in row.split("|")[1:-1]] for row in found[0].splitlines()]
    return {
        measure: {chip: cell for chip, cell in zip(table[0][1:], cells, strict=False) if cell}
        for measure, *cells in table[2:]
    }


def record(rows: list[Row]) -> None:
    """Rewrites the cells that the run measured, and leaves the others."""
    summary = on_page()
    for measure, cells in sum_up(rows).items():
        summary.setdefault(measure, {}).update(cells)
    named = {chip for cells in summary.values() for chip in cells}
    chips = sorted(named, key=lambda chip: (chip in ("common", "others"), chip))
    body = [[name, *(cells.get(chip, "") for chip in chips)] for name, cells in summary.items()]
    table = "\n".join(markdown([["Measure", *chips], *body])) + "\n"
    write_lines(PAGE, SUMMARY.sub(lambda _: table, PAGE.read_text()).splitlines())
    print(f"The figures are recorded in {PAGE}.")


def compare(rows: list[Row]) -> None:
    page, measured = on_page(), sum_up(rows)
    print(f"The table in {PAGE}", "matches" if page == measured else "differs from", "this run.")
    for measure in page | measured:
        there, here = page.get(measure, {}), measured.get(measure, {})
        for chip in there | here:
            if there.get(chip) != here.get(chip):
                print(f"  {chip}, {measure}: {there.get(chip)} there, {here.get(chip)} here")
