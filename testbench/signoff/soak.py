"""The random tests on many seeds, through GNU parallel, as a job for each chip and seed."""

import os
import platform
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from signoff.harness import DRIVER, PROGRAMS, files_behind, run_tests
from signoff.project import JOBS, Asked, SignoffError, fingerprint, lines, make, write_lines
from signoff.table import Row

RANDOM = "*random*"


def programs_of(chip: str, simulators: str) -> list[Path]:
    return [PROGRAMS / chip / name for name in ["model", *simulators.split()]]


def version_of(chip: str, simulators: str) -> str:
    files = [file for program in programs_of(chip, simulators) for file in files_behind(program)]
    return fingerprint(Path(__file__), DRIVER, *files)


def job(simulators: str, chip: str, version: str, seed: str, pattern: str) -> bool:
    """Runs one seed, perhaps on another machine, and prints 'passed' and its clocks if it did."""
    if version != version_of(chip, simulators):
        print(f"The programs in {platform.node()}:{Path.cwd()}/build are not this soak run's.")
        return False
    os.environ.pop("TB_POWER_UP", None)
    with tempfile.TemporaryDirectory() as work:
        results = run_tests(Path(work), programs_of(chip, simulators), seed, pattern, jobs=1)
    print(*(["passed", *results.clocks] if results.passed else [results.failures]))
    return results.passed and any(results.clocks)


def run_jobs(work: Path, simulators: str, pattern: str) -> int:
    flags = os.environ.get("PARALLEL_FLAGS", "")
    words = ["parallel", *(["--bar"] if sys.stderr.isatty() else [])]
    words += [] if re.search("--sshlogin|-S|--slf", flags) else ["--jobs", str(JOBS)]
    rest = ["--workdir", ".", "--joblog", f"{work}/joblog", "--resume-failed", "--colsep", " "]
    rest += ["--quote", "--results", f"{work}/{{1}}/{{3}}.out"]
    rest += ["env", "PYTHONPATH=testbench", "python3", "-B", "-m", "signoff.soak", simulators]
    rest += ["{1}", "{2}", "{3}", pattern, "::::", f"{work}/jobs"]
    # The user's flags are words for a shell.
    command = f"{shlex.join(words)} {flags} {shlex.join(rest)}"
    return subprocess.call(command, shell=True, stdout=subprocess.DEVNULL)


def clocks_of(work: Path, chip: str, seed: int) -> tuple[int, int]:
    """From a job's saved output. There are none, and the output is shown, unless the job passed."""
    said = "\n".join(lines(work / chip / f"{seed}.out"))
    if (found := re.fullmatch(r"passed (\d+) (\d+)", said)) and said != "passed 0 0":
        return int(found[1]), int(found[2])
    print(f"{chip}, seed {seed}:", said, *lines(work / chip / f"{seed}.out.err"), sep="\n")
    if "replay: " not in said:
        print("  It compared no clock." if said == "passed 0 0" else "  It gave no result.")
        print(f"  replay: make soak CHIP={chip} SEED={seed} SEEDS=1")
    return 0, 0


def soak(chips: list[str], seeds: range, pattern: str, simulators: str) -> list[Row]:
    make(DRIVER, *(program for chip in chips for program in programs_of(chip, simulators)))
    versions = [f"{chip} {version_of(chip, simulators)}" for chip in chips]
    # A log is named after the programs and after what numbers its jobs, so it serves no other run.
    work = Path("build/soak", fingerprint(seeds[0], pattern, *versions))
    if (work / "joblog").exists():
        print(f"Resuming from {work}/joblog")
    print(f"Seeds {seeds[0]} to {seeds[-1]} of:", *chips, flush=True)
    # Seeds vary slowest, so that a larger SEEDS only adds jobs.
    write_lines(work / "jobs", (f"{version} {seed}" for seed in seeds for version in versions))
    status = run_jobs(work, simulators, pattern)

    clocks = {chip: [clocks_of(work, chip, seed) for seed in seeds] for chip in chips}
    total = [count for counts in clocks.values() for count in counts]
    print(f"\n{'chip':10} {'seeds':>7} {'failed':>7} {'clocks compared':>16} {'monitored':>16}")
    for name, counts in [*clocks.items(), ("total", total)]:
        compared, monitored = map(sum, zip(*counts, strict=True))
        print(f"{name:10} {len(counts):7} {counts.count((0, 0)):7} {compared:16} {monitored:16}")
    if status and (0, 0) not in total:
        raise SignoffError(f"GNU parallel ended with status {status}")
    return [row_of(chip, counts) for chip, counts in clocks.items()]


def row_of(chip: str, clocks: list[tuple[int, int]]) -> Row:
    compared, monitored = (sum(counts) / 1e6 for counts in zip(*clocks, strict=True))
    millions, good = f"{compared:.1f} compared, {monitored:.1f} monitored", sum(map(any, clocks))
    subject, figure = f"{good} of {len(clocks)} seeds pass", f"million clocks: {millions}"
    return Row(
        chip, subject, figure, "all", good == len(clocks), {"Soak, million clocks": millions}
    )


def measure(asked: Asked) -> list[Row]:
    """On seeds that no other part uses."""
    return soak(asked.suites, range(101, 102 if asked.quick else 106), RANDOM, "verilator")


def by_itself(asked: Asked) -> bool:
    count, first = os.environ.get("SEEDS", ""), asked.seed
    if os.environ.get("WAVES"):
        raise SignoffError("A soak run leaves no waves; give WAVES= to the replay line of a seed")
    if not re.fullmatch("[1-9][0-9]{0,6}", count):
        advice = "Try: make soak SEEDS=100"
        raise SignoffError(f"SEEDS={count} is not a number from 1 to 9999999. {advice}")
    if not re.fullmatch("0|[1-9][0-9]{0,9}", first) or int(first) + int(count) > 1 << 32:
        rule = "must be a number that keeps them within 32 bits"
        raise SignoffError(f"SEED={first}, the first of {count} seeds, {rule}")
    seeds = range(int(first), int(first) + int(count))
    pattern, simulators = os.environ.get("TEST") or RANDOM, os.environ.get("SIM") or "verilator"
    rows = soak(asked.suites, seeds, pattern, simulators)
    return bool(rows) and all(row.passed for row in rows)


if __name__ == "__main__":
    sys.exit(not job(*sys.argv[1:]))
