"""What a model says of a run. A report is a copy: it stays as it is when the run goes on."""

import ctypes
import json
import os
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from glassbench import _c

if TYPE_CHECKING:
    from PIL.Image import Image

Verdict = Literal["pass", "fail", "unjudged"]
VERDICTS: tuple[Verdict, ...] = "pass", "fail", "unjudged"
UNITS = None, "ps", "clocks", "lines", "percent"
WAIVED = 2  # of gb_standing


@dataclass(frozen=True)
class Finding:
    """A rule that was broken `count` times. The message and the figures are of the first time."""

    rule: str
    severity: Literal["warning", "error"]
    count: int
    message: str
    cure: str
    source: str
    first: int  # picoseconds
    waived: bool
    unit: str | None  # None if the rule measures nothing, and then so are the next two
    measured: int | None
    limit: int | None


def _finding(result: _c.Result, waived: bool) -> Finding:
    rule = result.rule.contents
    unit = UNITS[rule.unit]
    return Finding(
        rule=rule.name.decode(),
        severity="error" if result.severity else "warning",
        count=result.count,
        message=result.message.decode(errors="replace"),
        cure=rule.cure.decode(),
        source=rule.source.decode(),
        first=result.first,
        waived=waived,
        unit=unit,
        measured=result.measured if unit else None,
        limit=result.limit if unit else None,
    )


class Glass:
    """What a chip holds and shows at one time."""

    def __init__(self, model: int) -> None:
        self.state: dict[str, Any] = json.loads(_c.state(model))
        self.text: str = _c.display_text(model).decode()
        picture = _c.render(model)
        self._size = picture.width, picture.height
        self._rgb = ctypes.string_at(picture.rgb, 3 * picture.width * picture.height)

    def image(self) -> "Image":
        """The glass, as a Pillow image."""
        from PIL import Image  # slow to import, and many tests never look

        return Image.frombytes("RGB", self._size, self._rgb)

    def assert_picture(
        self,
        expected: "Image | str | os.PathLike[str]",
        tolerance: int = 0,
        differences: str | os.PathLike[str] | None = None,
    ) -> None:
        """Raises AssertionError unless each channel of each pixel is within `tolerance` of 255 of
        this picture's. It then saves a picture of the `differences`, if that names a file."""
        from PIL import Image

        __tracebackhide__ = True
        if not 0 <= tolerance <= 255:
            raise ValueError(f"a tolerance is from 0 to 255, not {tolerance!r}")
        other = (expected if isinstance(expected, Image.Image) else Image.open(expected)).convert(
            "RGB"
        )
        ours, theirs = (ctypes.create_string_buffer(rgb) for rgb in (self._rgb, other.tobytes()))
        got = _c.Image(*self._size, ctypes.addressof(ours))
        wanted = _c.Image(*other.size, ctypes.addressof(theirs))
        marked, why = ctypes.create_string_buffer(len(self._rgb)), _c.Error()
        if _c.compare_pictures(got, wanted, tolerance, marked, why):
            if differences is not None:
                Image.frombytes("RGB", self._size, marked.raw).save(differences)
            raise AssertionError(why.value.decode())


class Report(Glass):
    """The verdict and the findings, errors first, with the state, text and picture at the end."""

    def __init__(self, model: int) -> None:
        self.verdict: Verdict = VERDICTS[_c.finish(model)]
        chip = _c.chip_of(model).contents
        self.chip: str = chip.name.decode()
        findings = [
            _finding(result, _c.standing_of(model, rule) == WAIVED)
            for rule in range(chip.rule_count)
            if (result := _c.result_of(model, rule).contents).count
            and _c.standing_of(model, rule) >= WAIVED
        ]
        self.findings = sorted(findings, key=lambda finding: finding.severity != "error")
        self.advice: list[str] = _c.advice(model).decode(errors="replace").splitlines()
        self.notes: list[str] = _c.notes(model).decode(errors="replace").splitlines()
        self._words: str = _c.report(model).decode(errors="replace")
        super().__init__(model)

    def __str__(self) -> str:
        verdict = "NOT JUDGED" if self.verdict == "unjudged" else self.verdict.upper()
        return f"{self.chip}: {verdict}\n{self._words}".rstrip()

    def __repr__(self) -> str:
        return f"<Report of {self.chip}: {self.verdict}, {[f.rule for f in self.findings]}>"

    def assert_passes(self) -> None:
        """Raises AssertionError, with the findings, on a failure or on no verdict."""
        __tracebackhide__ = True  # pytest then points at the test's own line
        if self.verdict != "pass":
            raise AssertionError(str(self))
