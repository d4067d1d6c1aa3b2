"""Each module must meet its clock on an iCE40, with no latch."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from signoff import project
from signoff.project import WORK, Asked, SignoffError, emptied, lines, run, say
from signoff.table import Row

PLACE = ["nextpnr-ice40", "--hx8k", "--package", "ct256", "--seed", 1, "--pcf-allow-unconstrained"]


@dataclass(frozen=True)
class Build:
    name: str
    file: Path
    hz: int
    parameters: dict[str, str]


def preset_hz(file: Path) -> int:
    """The default of the module's CLK_HZ, or 0 if it has no such parameter."""
    said = project.output_of("yosys", "-qq", "-p", f"read_verilog -lib {file}; write_json")
    presets = json.loads(said)["modules"][file.stem].get("parameter_default_values", {})
    return int(presets.get("CLK_HZ", "0"), 2)


def builds_of(chip: str) -> Iterator[list[Build]]:
    """For each module, its default parameters at its fastest clock, and then each of its lines."""
    designs = [design for design in project.designs_of(chip) if design.file.exists()]
    modules = {f"{chip}_device", f"{chip}_host", *(design.module for design in designs)}
    presets = {module: preset_hz(Path("rtl", chip, f"{module}.v")) for module in sorted(modules)}
    stated = {d.name: int(d.parameters.get("CLK_HZ", presets[d.module])) for d in designs}
    # A module with no CLK_HZ runs on a clock of the chip's own, so all must meet its fastest.
    least = 0 if all(presets.values()) else max(stated.values(), default=0)
    for module, preset in presets.items():
        file, own = Path("rtl", chip, f"{module}.v"), [d for d in designs if d.module == module]
        fastest = max(least, max((stated[design.name] for design in own), default=preset))
        if not fastest:
            raise SignoffError(f"{module} states no clock: give it a CLK_HZ parameter.")
        usual = {"CLK_HZ": str(fastest)} if preset else {}
        others = [Build(d.name, file, max(least, stated[d.name]), d.parameters) for d in own]
        others = [build for build in others if build.parameters != usual]
        yield [Build("default", file, fastest, usual), *others]


def timed_top(module: str, ports: dict[str, Any]) -> str:
    """A top with three pins, so that any design fits the package, and the paths through its ports
    are timed. A shift register drives the inputs. Each output is XORed into a further stage."""
    used = {"chain": 0, "result": 0}
    connections = []
    for name, port in sorted(ports.items()):
        bus = "chain" if port["direction"] == "input" else "result"
        low = used[bus] + 1
        used[bus] += 0 if name == "clk_i" else len(port["bits"])
        connections.append(f".{name}({'clk' if name == 'clk_i' else f'{bus}[{used[bus]}:{low}]'})")
    inputs, outputs = used.values()
    text = f"""module timed_top (input clk, input first, output last);
  wire [{inputs + outputs}:0] chain;
  wire [{outputs}:1] result, mixed;
  assign chain[0] = first, last = chain[{inputs + outputs}];
  {module} dut ({", ".join(connections)});
"""
    for stage in range(1, inputs + outputs + 1):
        source, bit = f"chain[{stage - 1}]", stage - inputs
        if bit > 0:
            text += f"  SB_LUT4 #(.LUT_INIT(16'h6666)) mix{bit} (.I0({source}), "
            text += f".I1(result[{bit}]), .I2(1'b0), .I3(1'b0), .O(mixed[{bit}]));\n"
            source = f"mixed[{bit}]"
        text += f"  SB_DFF stage{stage} (.C(clk), .D({source}), .Q(chain[{stage}]));\n"
    return text + "endmodule\n"


def synthesize(build: Build, work: Path) -> str:
    """Returns its figures, or raises its fault."""

    def step(fault: str, *command: object) -> str:
        ran = run(*command)
        with (work / "log").open("a") as log:
            log.write(ran.said)
        if lines(work / "latches") or ran.status:
            raise SignoffError("has a latch" if lines(work / "latches") else fault)
        return ran.said

    module, alone, top = build.file.stem, emptied(work) / "alone.json", work / "top.json"
    overrides = "".join(f" -set {name} {value}" for name, value in build.parameters.items())
    script = f"""read_verilog {build.file}; {overrides and f"chparam {overrides} {module}"}
        hierarchy -check -libdir rtl/common -libdir {build.file.parent} -top {module}
        rename -top {module}; proc; tee -o {work}/latches select -list t:$dlatch* t:$adlatch t:$sr
        synth_ice40 -top {module} -json {alone}; check -assert"""
    step("Yosys refuses it", "yosys", "-p", script)
    packed = step("cannot be packed", *PLACE, "--json", alone, "--pack-only")
    used = dict(re.findall(r"ICESTORM_(\w+): +(\d+)/", packed))

    ports = json.loads(alone.read_text())["modules"][module]["ports"]
    (work / "top.v").write_text(timed_top(module, ports))
    script = f"""read_json {alone}; read_verilog {work}/top.v; hierarchy -top timed_top
        flatten; opt_clean; write_json {top}"""
    step("cannot be wrapped", "yosys", "-p", script)
    timing = ["--freq", build.hz / 1e6, "--timing-allow-fail"]
    routed = step("cannot be routed", *PLACE, "--json", top, *timing)
    # A clock's last figure is the one after routing.
    clocks = dict(re.findall(r"Max frequency for clock *'([^']*)': ([0-9.]+) MHz", routed))
    if len(clocks) != 1:
        raise SignoffError("has not exactly one clock")
    mhz = float(*clocks.values())
    if mhz * 1e6 < build.hz:
        raise SignoffError(f"reaches only {mhz} MHz")
    alone.unlink()
    top.unlink()
    rams = f" {used['RAM']} RAM," if int(used.get("RAM", 0)) else ""
    return f"{used['LC']} cells,{rams} {int(mhz)} MHz"


def row_of(builds: list[Build]) -> Row:
    chip, module = builds[0].file.parent.name, builds[0].file.stem
    say("SYNTHESIZE", module)
    figures, passed = [], True
    for build in builds:
        work = WORK / "synthesis" / chip / module / build.name
        try:
            figures.append(synthesize(build, work))
        except SignoffError as fault:
            print(f"{module} {fault}; see {work}")
            figures, passed = [f"{build.name} {fault}"], False
            break
    bar = f"{builds[0].hz / 1e6:g} MHz, no latch"
    named = f"{module.removeprefix(f'{chip}_')}: {figures[0].replace(',', '')}"
    return Row(chip, module, figures[0], bar, passed, {"On an iCE40": named})


def measure(asked: Asked) -> list[Row]:
    modules = [builds for chip in asked.suites for builds in builds_of(chip)]
    return project.in_parallel(row_of, [builds[: 1 if asked.quick else None] for builds in modules])
