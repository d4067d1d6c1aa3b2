"""Draws a module's mutants with Yosys, and puts them all in one netlist behind a select port."""

import re
from dataclasses import dataclass
from pathlib import Path

from signoff.project import emptied, lines, output_of, write_lines

SEED, SELECT_BITS = 1, 10

# Paths are relative, since cells are named after them and the draw follows the names. Only cells
# keep their source lines, so that a mutant is not traced to an instance or a declaration.
DRAW = """read_verilog -defer {file}
hierarchy -check -libdir {file.parent} -libdir rtl/common -top {file.stem} {overrides}
rename -top {file.stem}
proc -norom; setattr -unset src w:* * %C
flatten; opt -nodffe -nosdff -mux_undef; wreduce; memory_collect; opt_clean; setundef -zero
write_rtlil {folder}/design.il
mutate -list {count} -seed {seed} -o {folder}/drawn.txt t:* t:$mem* %d"""

APPLY = """read_rtlil {folder}/design.il
{names}
{mutations}
pmuxtree; opt_clean -purge; design -save mutated
# Verilator would see false loops through vectors that have a mutated bit, and run far slower.
iopadmap -bits -outpad $_BUF_ A:Y; splitnets -driver; techmap -map {here}/buffer.v
# The netlist has the ports of the design, and select.vh drives this one from inside.
delete -port w:mutant
write_verilog -noattr {folder}/netlist.v
design -load mutated
memory_map; setundef -undriven -anyseq; techmap; setundef -anyseq; opt_expr; opt_clean -purge
write_blif -noalias -iattr {folder}/netlist.blif"""


@dataclass
class Cell:
    kind: str
    source: str
    place: str
    output: str = ""
    drives: str = ""


def shuffled(mutations: list[str]) -> list[str]:
    """Yosys lists its draw by kind. Shuffled, any first part of it is a fair sample."""
    keys = [SEED * pow(48271, n + 1, 2147483647) % 2147483647 for n in range(len(mutations))]
    return [mutation for _, mutation in sorted(zip(keys, mutations, strict=True))]


def shortest_span(source: str) -> str:
    """Of the spans that a cell comes from, such as nested ifs, the shortest says the most."""
    spans = reversed(re.findall(r'([^|"]+):([1-9]\d*)\.\d+-(\d+)', source))
    best = min(spans, key=lambda span: int(span[2]) - int(span[1]), default=None)
    return f"{best[0]}:{best[1]}" if best else ""


def read_cells(design: Path) -> tuple[dict[str, Cell], dict[str, Cell]]:
    """The cells by name, and for each signal a cell that reads it."""
    cells, readers, source, cell = {}, {}, "", None
    for line in lines(design):
        match line.split():
            case ["attribute", "\\src", text]:
                source = text
            case ["cell", kind, name]:
                cell = cells[name] = Cell(kind[1:], source.strip('"'), shortest_span(source))
            case ["connect", "\\Y" | "\\Q", signal, *more] if cell:
                cell.output = more[0] if signal == "{" else signal
                cell.drives = f" that drives {signal[1:]}" if signal[0] == "\\" else ""
            case ["connect", _, *signals] if cell:
                readers.update(dict.fromkeys(signals, cell))
            case ["end"]:
                source, cell = "", None
    return cells, readers


def describe(mutation: str, cells: dict[str, Cell], readers: dict[str, Cell]) -> str:
    """Its source line, a tab, and what it does to which cell."""
    option = dict(re.findall(r" -(\w+) (\S+)", mutation))
    mode, port = option["mode"], option["port"]
    cell = fed = cells.get(option["cell"]) or cells["\\" + option["cell"]]
    # Yosys gives some cells no line, such as a variable index. They take that of a cell they feed.
    for _ in range(20):
        fed = fed if fed.place else readers.get(fed.output, fed)
    place = cell.place or (f"just before {fed.place}" if fed.place else "(no line)")
    change = "inverted" if mode == "inv" else f"stuck at {mode[-1]}"
    if mode.startswith("cnot"):
        change = f"inverted while {port}[{option['ctrlbit']}] is {mode[-1]}"
    wire = f" ({option['wire']}[{option.get('wirebit', 0)}])" if "wire" in option else ""
    return f"{place}\t{port}[{option['portbit']}]{wire} of the {cell.kind}{cell.drives}: {change}"


def build(folder: Path, file: Path, count: int, parameters: dict[str, str]) -> None:
    """Leaves mutated.v for Verilator, netlist.blif for the prover, and from mutant 1 on, Yosys's
    commands in mutations.txt and what they mean in mutants.tsv."""

    def yosys(name: str, script: str) -> None:
        write_lines(folder / name, [script])
        output_of("yosys", "-q", "-s", folder / name)

    emptied(folder)
    given = " ".join(f"-chparam {name} {value}" for name, value in parameters.items())
    yosys("draw.ys", DRAW.format(file=file, overrides=given, folder=folder, count=count, seed=SEED))
    mutations = shuffled([line for line in lines(folder / "drawn.txt") if "-port CLK " not in line])
    commands = "\n".join(
        f"{re.split(' -(?:wire|src) ', mutation)[0]} -ctrl mutant {SELECT_BITS} {number}"
        for number, mutation in enumerate(mutations, 1)
    )
    cells, readers = read_cells(folder / "design.il")
    # A latch in BLIF loses its register's name, but keeps its source.
    flops = {name.replace("\\", "?"): cell for name, cell in cells.items() if cell.kind == "dff"}
    memories = re.findall(r'\\MEMID "\\+(.*)"', (folder / "design.il").read_text())
    write_lines(folder / "registers.txt", [*(c.output[1:] for c in flops.values()), *memories])
    names = "\n".join(
        f'setattr -set src "{cell.source}|@{cell.output[1:]}@" c:{name}'
        for name, cell in flops.items()
    )
    here = Path(__file__).parent
    yosys("apply.ys", APPLY.format(folder=folder, names=names, mutations=commands, here=here))

    text = (folder / "netlist.v").read_text()
    text = text.replace(f"wire [{SELECT_BITS - 1}:0] mutant;", '`include "select.vh"')
    # A register bit whose output is mutated loses its initial value. It gets 0, and the control
    # shows if that is wrong.
    initial = re.compile(r"^( *reg .* = \d+'[bh])([0-9a-fx]*;)", re.MULTILINE)
    write_lines(folder / "mutated.v", [initial.sub(lambda m: m[1] + m[2].replace("x", "0"), text)])
    write_lines(folder / "mutations.txt", mutations)
    write_lines(folder / "mutants.tsv", (describe(line, cells, readers) for line in mutations))
