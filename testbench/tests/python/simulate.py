"""Runs cocotb's own makefiles, with one of the environments that testbench/make/python.mk fills."""

import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).absolute().parent
ROOT = HERE.parents[2]


def simulate(version, simulator, folder, *settings):
    """Returns each test's element of results.xml by name, and what was printed."""
    environment = ROOT / f"build/python/cocotb-{version}"
    path = f"{environment}/bin:{os.environ['PATH']}"
    env = os.environ | {"PATH": path, "VIRTUAL_ENV": str(environment), "PYTHONPATH": str(HERE)}
    (folder / "results.xml").unlink(missing_ok=True)
    ran = subprocess.run(
        ["make", f"SIM={simulator}", *settings],
        cwd=folder,
        env=env,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert (folder / "results.xml").exists(), ran.stdout
    cases = ElementTree.parse(folder / "results.xml").iter("testcase")
    return {case.get("name"): case for case in cases}, ran.stdout


def on_board(version, simulator, module):
    """It builds under build/, so that Verilator's work is kept."""
    folder = ROOT / f"build/python/board-{version}-{simulator}"
    folder.mkdir(exist_ok=True)
    flags = "--timing -Wno-fatal -Wno-lint -Wno-style" if simulator == "verilator" else ""
    (folder / "Makefile").write_text(f"""TOPLEVEL = board
VERILOG_SOURCES = {HERE}/board.v
CUSTOM_COMPILE_DEPS = $(wildcard {ROOT}/rtl/*/*.v)
COMPILE_ARGS += {flags} $(addprefix -y ,$(wildcard {ROOT}/rtl/*/))
include $(shell cocotb-config --makefiles)/Makefile.sim
""")
    return simulate(version, simulator, folder, f"MODULE={module}")


def failed(cases):
    return [name for name, case in cases.items() if {c.tag for c in case} & {"failure", "error"}]
