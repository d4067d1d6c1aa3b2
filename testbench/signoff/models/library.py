"""The models as a shared library, so that a mutant costs one compile and one small link."""

import shlex
from pathlib import Path

from signoff.models.edits import Mutant
from signoff.project import SignoffError, lines, output_of, run, write_lines

BUILT = Path("build/models")
LIBRARY = "libmodels.so"
PLAIN, COUNTED = BUILT / "plain", BUILT / "counted"
UNCOMPILED, SAME_CODE = "does not compile", "same object code"


class Library:
    def __init__(self) -> None:
        self.compile, self.link = (shlex.split(line) for line in lines(BUILT / "commands"))
        objects = {c: BUILT / "obj" / c.with_suffix(".o") for c in Path("c_models").rglob("*.c")}
        self.objects = {source: built for source, built in objects.items() if built.exists()}
        self.reads = {
            source: set(map(Path, built.with_suffix(".d").read_text().split()))
            for source, built in self.objects.items()
        }

    def build(self, file: Path, text: str, folder: Path) -> str | None:
        """Leaves in `folder` a library in which `file` has that text, or returns why not."""
        write_lines(folder / file, [text])
        changed: dict[Path, Path] = {}
        for source in (source for source, files in self.reads.items() if file in files):
            built = folder / f"{len(changed)}.o"
            path = folder / file if source == file else source
            overlay = ["-iquote", folder / "c_models"]
            if run(*self.compile, *overlay, "-c", path, "-o", built).status:
                return UNCOMPILED
            if built.read_bytes() != self.objects[source].read_bytes():
                changed[source] = built
        if not changed:
            return SAME_CODE
        output_of(*self.link, *(self.objects | changed).values(), "-lm", "-o", folder / LIBRARY)
        return None

    def mutate(self, mutant: Mutant, folder: Path) -> str | None:
        text = mutant.file.read_text()
        edited = f"{text[: mutant.start]} {mutant.new} {text[mutant.end :]}"
        return self.build(mutant.file, edited, folder)

    def check(self, file: Path, folder: Path) -> None:
        """The control: were every compile to fail or to differ, the draw would mean nothing."""
        if self.build(file, file.read_text(), folder) != SAME_CODE:
            raise SignoffError(f"Unmutated, {file} does not compile to the library's own code.")
