"""Mutants of the RTL: the tests must catch them, unless they are proved equivalent."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from signoff import project
from signoff.harness import DRIVER, PROGRAMS, Case, run_tests
from signoff.mutation import netlist
from signoff.mutation.hints import hints_of
from signoff.mutation.judge import Judge
from signoff.project import Asked, Design, SignoffError, lines, say, write_lines
from signoff.table import Row

BAR = 95
TOOLS = sorted(file for file in Path(__file__).parent.iterdir() if file.is_file())


@dataclass(frozen=True)
class Target:
    design: Design
    folder: Path
    drawn: int
    wanted: int  # how many must count


def targets_of(chip: str, quick: bool) -> list[Target]:
    """The first line of each device, host and generator, or those that '# mutate:' names."""
    kinds = "_device", "_host", "_gen"
    own = [d for d in project.designs_of(chip) if d.module.endswith(kinds) and d.file.exists()]
    marks = [
        line
        for line in lines(project.SUITES / chip / "designs.txt")
        if line.startswith("# mutate:")
    ]
    marked = {name for line in marks for name in line.split()[2:]}
    if unknown := marked - {design.name for design in own}:
        raise SignoffError(f'"# mutate:" names no device or host: {" ".join(sorted(unknown))}')
    work = Path("build/mutation-quick" if quick else "build/mutation")
    targets = []
    for design in own:
        same = [other for other in own if other.module == design.module]
        sharers = [other for other in same if other.name in marked] or same[:1]
        if design in sharers:
            drawn, wanted = (-(-n // len(sharers)) for n in ((40, 20) if quick else (320, 200)))
            targets.append(Target(design, work / design.name, drawn, wanted))
    return targets


def chosen(asked: Asked) -> list[Target]:
    targets = [target for chip in asked.suites for target in targets_of(chip, asked.quick)]
    if asked.designs:
        names = {name for t in targets for name in (t.design.name, t.design.module)}
        targets = [t for t in targets if {t.design.name, t.design.module} & {*asked.designs}]
        if not targets:
            given, known = " ".join(asked.designs), " ".join(sorted(names))
            raise SignoffError(f"DESIGN={given} matches nothing; the choices are: {known}")
    return targets[: 1 if asked.quick else None]


def owed(asked: Asked) -> list[str]:
    return sorted({t.design.chip for t in chosen(asked)}) if asked.designs else asked.chips


def draw(target: Target) -> None:
    design, folder = target.design, target.folder / "netlist"
    sources = sorted([*design.file.parent.glob("*.v"), *Path("rtl/common").glob("*.v")])
    version = project.fingerprint(target, project.output_of("yosys", "-V"), *TOOLS, *sources)
    if lines(folder / "version") != [version]:
        say("MUTATE", design.name)
        netlist.build(folder, design.file, target.drawn, design.parameters)
        write_lines(folder / "version", [version])


def survey(chip: str, work: Path, seed: str) -> list[list[str]]:
    """A plain run of the suite tells which cases use which design."""
    say("SURVEY", chip)
    results = run_tests(work / f"{chip}.survey", [PROGRAMS / chip / "verilator"], seed)
    if not results.passed:
        raise SignoffError(results.said)
    return results.of("design")


def version_of(target: Target, seed: str) -> list[str]:
    files = target.folder / "program", target.folder / "netlist/version"
    return [project.fingerprint(*files, seed, hints_of(target.design.chip))]


def check_hints(targets: list[Target]) -> None:
    for chip in {target.design.chip for target in targets}:
        for hint in hints_of(chip):
            if not any(hint.fits(t.folder / "netlist") for t in targets if t.design.chip == chip):
                raise SignoffError(
                    f"{chip}'s equivalence.txt names a register that is gone: {hint}"
                )


def judge(target: Target, seed: str, uses: list[list[str]]) -> None:
    name, file, part = target.design.name, target.folder / "verdicts.tsv", target.folder / "so-far"
    say("JUDGE", f"mutants of {name}")
    court = Judge(target.design, target.folder, seed)
    court.run_control(sorted({Case(test, int(case)) for test, used, case in uses if used == name}))
    earlier = [line.split("\t") for line in lines(file) + lines(part)]
    catchers = {int(mutant): case for verdict, case, mutant, *_ in earlier if verdict == "caught"}
    with part.open("w", buffering=1) as verdicts:
        verdicts.writelines(court.verdicts(target.wanted, catchers))
    part.replace(file)
    write_lines(target.folder / "judged", version_of(target, seed))


def row_of(targets: list[Target]) -> Row:
    """For the designs that share one module's mutants."""
    tally = Counter[str]()
    for name, folder in ((target.design.name, target.folder) for target in targets):
        for line in lines(folder / "verdicts.tsv"):
            verdict, reason, mutant, place, change = line.split("\t")
            tally[verdict] += 1
            if verdict == "survived":
                print(f"{place}: {name} mutant {mutant} survived ({reason}): {change}")
    design, least = targets[0].design, sum(target.wanted for target in targets)
    score = caught, counted = tally["caught"], tally["caught"] + tally["survived"]
    figure = f"{caught} of {counted} caught ({100 * caught / max(counted, 1):.1f}%), "
    figure += f"{tally['equivalent']} more proved equivalent"
    passed = counted >= least and 100 * caught >= BAR * counted
    bar = f"{BAR}% of {least}"
    return Row(design.chip, design.module, figure, bar, passed, {"RTL mutants caught": score})


def measure(asked: Asked) -> list[Row]:
    targets = chosen(asked)
    project.in_parallel(draw, targets)
    if not (asked.designs or asked.quick):
        check_hints(targets)
    mutated = " ".join(f"{target.folder}:{target.design.chip}" for target in targets)
    plain = [PROGRAMS / target.design.chip / "verilator" for target in targets]
    project.make(
        f"MUTATED={mutated}", DRIVER, *plain, *(target.folder / "program" for target in targets)
    )
    due = [t for t in targets if lines(t.folder / "judged") != version_of(t, asked.seed)]
    chips = dict.fromkeys(target.design.chip for target in due)
    uses = {chip: survey(chip, due[0].folder.parent, asked.seed) for chip in chips}
    project.in_parallel(lambda target: judge(target, asked.seed, uses[target.design.chip]), due)
    modules = dict.fromkeys(target.design.module for target in targets)
    return [row_of([t for t in targets if t.design.module == module]) for module in modules]
