"""Where a prover should look. A wrong hint can lose a proof, but never make a false one."""

from dataclasses import dataclass
from pathlib import Path

from signoff.project import SUITES, SignoffError, lines


@dataclass(frozen=True)
class Hint:
    """For the mutants in one file. The Miter says what becomes of the registers."""

    file: str
    apart: tuple[str, ...]
    tracked: tuple[str, ...]
    pdr: bool  # in place of reach

    def fits(self, netlist: Path) -> bool:
        return {*self.apart, *self.tracked} <= {*lines(netlist / "registers.txt")}

    def serves(self, description: str) -> bool:
        return f"/{self.file}:" in description


def hints_of(chip: str) -> list[Hint]:
    """Each line is: FILE APART... / TRACKED... [pdr]"""
    file, hints = SUITES / chip / "proofs/equivalence.txt", []
    for words in filter(None, (line.partition("#")[0].split() for line in lines(file))):
        if "/" not in words[1:]:
            raise SignoffError(f"{file}: no '/' after the registers apart: {' '.join(words)}")
        slash, pdr = words.index("/"), words[-1] == "pdr"
        tracked = tuple(words[slash + 1 : len(words) - pdr])
        hints.append(Hint(words[0], tuple(words[1:slash]), tracked, pdr))
    return hints
