"""glassbench.cocotb in real simulators, and both guides' examples from outside the checkout."""

import re
import shutil
import subprocess
import sys

import pytest
from simulate import ROOT, failed, on_board, simulate

OLD, NEW = "1.9.2", "2.1.0"


@pytest.fixture
def examples(tmp_path):
    return shutil.copytree(ROOT / "docs/examples", tmp_path / "examples")


def plant(file, old, new):
    assert old in file.read_text()
    file.write_text(file.read_text().replace(old, new))


@pytest.mark.parametrize(
    ("version", "simulator"), [(OLD, "icarus"), (OLD, "verilator"), (NEW, "icarus")]
)
def test_the_chips_on_a_board(version, simulator):
    cases, said = on_board(version, simulator, "on_board")
    assert (len(cases), failed(cases)) == (8, []), said


@pytest.mark.parametrize("version", [OLD, NEW])
def test_the_cocotb_example_passes_and_a_bug_fails_it(examples, version):
    cases, said = simulate(version, "icarus", examples / "cocotb")
    assert (list(cases), failed(cases)) == (["draws_a_heart"], []), said
    assert "ht1632c: PASS" in said
    assert (examples / "cocotb/heart.png").exists()

    plant(examples / "recording/heart.v", "PULSE = 3", "PULSE = 2")
    cases, said = simulate(version, "icarus", examples / "cocotb")
    assert failed(cases) == ["draws_a_heart"], said
    assert "error t_wr" in said


def test_the_pytest_example_passes_and_a_bug_fails_it(examples):
    def run():
        command = [sys.executable, "-B", "-m", "pytest", "-q"]
        return subprocess.run(command, cwd=examples / "pytest", capture_output=True, text=True)

    assert "1 passed" in run().stdout
    plant(examples / "pytest/leds.py", "self.board.sleep_us(1)  # before the next", "# no wait")
    ran = run()
    assert ran.returncode == 1
    assert "error zero_pulse" in ran.stdout


@pytest.mark.parametrize(
    ("guide", "file"), [("cocotb.md", "cocotb/test_heart.py"), ("python.md", "pytest/test_leds.py")]
)
def test_a_guide_shows_its_example_as_it_is(guide, file):
    blocks = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs/guides" / guide).read_text(), re.DOTALL
    )
    assert (ROOT / "docs/examples" / file).read_text() in blocks
