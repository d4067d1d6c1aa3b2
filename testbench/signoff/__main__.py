"""`make signoff` and `make soak`, which pass their variables in the environment."""

import os
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from signoff import (
    coverage,
    fusesoc,
    models,
    mutation,
    netlist,
    power_up,
    proofs,
    sabotage,
    soak,
    synthesis,
    table,
)
from signoff.project import Asked, SignoffError, all_chips, choose
from signoff.table import Row


@dataclass(frozen=True)
class Part:
    measure: Callable[[Asked], Iterable[Row]]
    owed: Callable[[Asked], Iterable[str]] = lambda asked: asked.chips  # who must have a row


PARTS = {
    "mutation": Part(mutation.measure, mutation.owed),
    "models": Part(models.measure, models.owed),
    "sabotage": Part(sabotage.measure),
    "coverage": Part(coverage.measure, coverage.owed),
    "proofs": Part(proofs.measure, lambda _: []),
    "synthesis": Part(synthesis.measure),
    "netlist": Part(netlist.measure, netlist.owed),
    "fusesoc": Part(fusesoc.measure),
    "power-up": Part(power_up.measure, lambda asked: [*asked.chips, "common"]),
    "soak": Part(soak.measure),
}


def run_part(name: str, part: Part, asked: Asked) -> list[Row]:
    print(f"== {name}", flush=True)
    rows = []
    try:
        for row in part.measure(asked):
            rows.append(row)
        unmeasured = [chip for chip in part.owed(asked) if all(row.chip != chip for row in rows)]
        rows += [Row(chip, "all", "not measured", "measured", False) for chip in unmeasured]
    except (SignoffError, OSError) as error:
        print(error, file=sys.stderr)
        rows.append(Row("all", "the run", "broke off; see above", "finishes", False))
    return [replace(row, part=name) for row in rows]


def sign_off(asked: Asked) -> bool:
    parts = choose("PART", list(PARTS)) or (["models"] if asked.core and not asked.chips else [])
    record = choose("RECORD", ["1"])
    if record and (asked.quick or asked.designs or os.getenv("SURVIVORS") or os.getenv("PATIENCE")):
        raise SignoffError("RECORD=1 takes no slice: leave out QUICK, DESIGN, SURVIVORS, PATIENCE")
    table.forget(parts or PARTS)
    rows = [row for name in parts or PARTS for row in run_part(name, PARTS[name], asked)]
    passed = table.show(rows)
    if record:
        table.record(rows)
    elif passed and asked.every_chip and not parts and not asked.designs:
        table.compare(rows)
    return passed


def main(target: str) -> bool:
    quick = target == "signoff" and bool(choose("QUICK", ["1"]))
    named = choose("CHIP", [*all_chips(), "core"]) or (all_chips()[:1] if quick else [])
    chips = [chip for chip in named or all_chips() if chip != "core"]
    designs, seed = os.getenv("DESIGN", "").split(), os.getenv("SEED", "1")
    asked = Asked(chips, not named, quick, designs, seed, core="core" in named or not named)
    return soak.by_itself(asked) if target == "soak" else sign_off(asked)


if __name__ == "__main__":
    try:
        sys.exit(not main(sys.argv[1]))
    except SignoffError as refusal:
        sys.exit(str(refusal))
    except KeyboardInterrupt:
        sys.exit(130)
