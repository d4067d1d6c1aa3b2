"""The real FuseSoC runs each lint target of a core file, from the checkout and from an install."""

import re
from collections.abc import Iterator
from pathlib import Path

from signoff.project import WORK, Asked, emptied, lines, make, run, say
from signoff.table import Row


def lints(fusesoc: Path, root: Path, chip: str, target: str) -> bool:
    """In a folder of its own, apart from the user's libraries."""
    work = emptied(WORK / "fusesoc").absolute()
    (work / "fusesoc.conf").touch()
    setup = [fusesoc.absolute(), "--config", "fusesoc.conf", "--cores-root", root.absolute()]
    job = ["run", "--target", target, f"glassbench:rtl:{chip}"]
    ran = run(*setup, *job, cwd=work, env={"XDG_CACHE_HOME": str(work / "cache")})
    if ran.status:
        print(ran.said)
    return not ran.status


def row_of(fusesoc: Path, installed: Path, chip: str, quick: bool) -> Row:
    whole = True
    for folder in Path("rtl", chip), Path("rtl/common"):
        listed = {line.strip() for core in folder.glob("*.core") for line in lines(core)}
        for file in sorted(folder.glob("*.v")):
            if f"- {file.name}" not in listed:
                print(f"{file} is not in its folder's core file")
                whole = False
    core = "\n".join(lines(Path("rtl", chip, f"{chip}.core")))
    targets = re.findall(r"\n  (lint_\w+):", core)[: 1 if quick else None]
    roots = Path("rtl"), installed
    good = sum(all(lints(fusesoc, root, chip, target) for root in roots) for target in targets)
    tally, passed = (good, len(targets)), whole and 0 < good == len(targets)
    figure, bar = f"{good} of {len(targets)} targets run", "all, with every file"
    return Row(chip, f"{chip}.core", figure, bar, passed, {"FuseSoC targets that run": tally})


def measure(asked: Asked) -> Iterator[Row]:
    installed = emptied(WORK / "installed")
    make("build/venv/ready")
    make("install-cores", f"DESTDIR={installed}", "DATADIR=/share")
    for chip in asked.chips:
        say("FUSESOC", chip)
        yield row_of(Path("build/venv/bin/fusesoc"), installed / "share/rtl", chip, asked.quick)
