"""Misses that are left out of a figure, each with its reason."""

from pathlib import Path

from signoff.project import SUITES, lines
from signoff.table import Row

MUTANT = "mutant: "


class Exclusions:
    """A miss stands as it is printed but for its line number, with its reason indented below.
    Each entry excuses one miss, and one that excuses none is stale. Coverage and the mutants of
    the models share the file."""

    def __init__(self, chip: str, of_mutants: bool = False) -> None:
        folder = Path("testbench/signoff") if chip == "common" else SUITES / chip
        self.chip, self.file = chip, folder / "exclusions.txt"
        self.unspent: dict[int, str] = {}
        self.reasoned: set[int] = set()
        for number, text in enumerate(lines(self.file), 1):
            if text[:1].isspace() and text.strip():
                self.reasoned.add(max(self.unspent, default=0))
            elif text.strip() and not text.startswith("#"):
                self.unspent[number] = text
        own = [item for item in self.unspent.items() if item[1].startswith(MUTANT) == of_mutants]
        self.unspent = dict(own)

    def excuse(self, miss: str) -> bool:
        for number, entry in self.unspent.items():
            if entry == miss and number in self.reasoned:
                del self.unspent[number]
                return True
        return False

    def faults(self) -> list[Row]:
        for number, entry in self.unspent.items():
            stale = "stale, as nothing is missed there"
            fault = stale if number in self.reasoned else "no reason below"
            print(f"{self.file}:{number}: {fault}: {entry}")
        figure = f"{len(self.unspent)} stale or with no reason"
        return [Row(self.chip, "exclusions", figure, "none", False)] if self.unspent else []
