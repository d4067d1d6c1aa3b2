"""The checkout, what was asked of it, and running its tools. Paths start at the project's root."""

import hashlib
import os
import shutil
import subprocess
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

SUITES = Path("testbench/suites")
WORK = Path("build/signoff")
JOBS = int(os.environ.get("JOBS") or 1)
ABC = os.environ.get("ABC") or shutil.which("yosys-abc") or "berkeley-abc"

Result = TypeVar("Result")


class SignoffError(Exception):
    """Something cannot be measured. The message says why."""


@dataclass(frozen=True)
class Asked:
    chips: list[str]
    every_chip: bool = False
    quick: bool = False
    designs: list[str] = field(default_factory=list)
    seed: str = "1"
    core: bool = False  # the C that all chips share

    @property
    def suites(self) -> list[str]:
        return [chip for chip in self.chips if (SUITES / chip / "designs.txt").exists()]


@dataclass(frozen=True)
class Design:
    chip: str
    name: str
    module: str
    parameters: dict[str, str]

    @property
    def file(self) -> Path:
        """It does not exist if the suite borrows the module from another chip."""
        return Path("rtl", self.chip, f"{self.module}.v")


@dataclass(frozen=True)
class Ran:
    status: int  # negative after a signal
    said: str
    seconds: float  # of processor time


def all_chips() -> list[str]:
    """From the RTL, so that a chip that has lost its suite is missed rather than left out."""
    return sorted({file.parent.name for file in Path("rtl").glob("*/*.v")} - {"common"})


def designs_of(chip: str) -> list[Design]:
    table = [line.split() for line in lines(SUITES / chip / "designs.txt") if line[:1].islower()]
    return [
        Design(chip, name, module, dict(pair.split("=", 1) for pair in parameters))
        for name, module, _latency, *parameters in table
    ]


def choose(variable: str, choices: list[str]) -> list[str]:
    chosen = os.environ.get(variable, "").split()
    if not set(chosen) <= set(choices):
        asked, known = " ".join(chosen), " ".join(choices)
        raise SignoffError(f"{variable}={asked} matches nothing; the choices are: {known}")
    return chosen


def lines(file: Path) -> list[str]:
    """A missing file has none. Unlike splitlines(), this leaves a vertical tab in its line."""
    text = file.read_text(errors="replace") if file.exists() else ""
    return text.removesuffix("\n").split("\n") if text else []


def write_lines(file: Path, texts: Iterable[str]) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    part = file.with_name(f"{file.name}.part")
    part.write_text("".join(f"{text}\n" for text in texts))
    part.replace(file)


def emptied(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


def fingerprint(*things: object) -> str:
    """Of the contents of paths, and the text of anything else."""
    digest = hashlib.sha256()
    for thing in things:
        digest.update(thing.read_bytes() if isinstance(thing, Path) else f"{thing}\n".encode())
    return digest.hexdigest()[:16]


def run(*command: object, cwd: Path | None = None, env: dict[str, str] | None = None) -> Ran:
    with subprocess.Popen(
        [str(word) for word in command],
        cwd=cwd,
        env=os.environ | (env or {}),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        said = process.stdout.read().decode(errors="replace") if process.stdout else ""
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    return Ran(process.returncode, said, usage.ru_utime + usage.ru_stime)


def output_of(*command: object) -> str:
    ran = run(*command)
    if ran.status:
        raise SignoffError(f"{ran.said}{command[0]} ended with status {ran.status}")
    return ran.said


def make(*words: object) -> None:
    """Inherits the outer make's variables, and its share of the cores through open files."""
    command = [os.environ.get("MAKE", "make"), "-f", "testbench/make/build.mk"]
    command += ["CHIP=", "TEST=", "SIM=", "WAVES=", "REPLAY=", *([] if os.getenv("V") else ["-s"])]
    if subprocess.call([*command, *map(str, words)], close_fds=False):
        raise SignoffError("The build failed.")


def in_parallel(work: Callable[..., Result], *columns: Iterable[object]) -> list[Result]:
    with ThreadPoolExecutor(JOBS) as pool:
        return list(pool.map(work, *columns))


def say(verb: str, what: str) -> None:
    print(f"  {verb} {what}\n", end="", flush=True)
