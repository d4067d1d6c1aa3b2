"""Each test works in a folder of its own, which stands for the project's root."""

import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


def write(name, text):
    file = Path(name)
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)
    return file


def edit(name, old, new):
    text = Path(name).read_text()
    assert old in text
    Path(name).write_text(text.replace(old, new))


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for variable in "CHIP", "PART", "DESIGN", "QUICK", "RECORD", "SEEDS", "SURVIVORS", "PATIENCE":
        monkeypatch.delenv(variable, raising=False)


@pytest.fixture
def sources():
    for folder in "c_models", "docs", "rtl", "testbench":
        shutil.copytree(ROOT / folder, folder)
    shutil.copy2(ROOT / "Makefile", ".")


@pytest.fixture
def checkout(sources):
    """With what `make verify` has built."""
    for part in "generated", "icarus", "lib", "obj", "programs", "stamps", "verilated":
        if (ROOT / "build" / part).exists():
            shutil.copytree(ROOT / "build" / part, Path("build", part))
    yield
    shutil.rmtree("build")
