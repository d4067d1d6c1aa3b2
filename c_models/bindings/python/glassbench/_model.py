"""A chip's model. Every argument is checked first, so a refused call changes nothing."""

import operator
import os
import weakref
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, NamedTuple

from glassbench import _c
from glassbench._report import Glass, Report

Level = int | str  # a number, "x" or "z"


class Transaction(NamedTuple):
    time: int  # picoseconds
    text: str


@dataclass(frozen=True)
class Pin:
    name: str
    direction: Literal["in", "out", "inout"]  # as the chip sees it
    width: int
    what: str
    synonyms: tuple[str, ...]
    number: int
    shift: int
    flags: int

    @property
    def mask(self) -> int:
        return (1 << self.width) - 1


def chips() -> list[str]:
    """The names that Model takes."""
    names: list[str] = []
    while chip := _c.chip_at(len(names)):
        names.append(chip.contents.name.decode())
    return names


def _pin(number: int, pin: _c.Pin) -> Pin:
    directions: tuple[Literal["in", "out", "inout"], ...] = "in", "out", "inout"
    name, what = pin.name.decode(), pin.what.decode()
    synonyms = tuple((pin.synonyms or b"").decode().split())
    return Pin(
        name, directions[pin.direction], pin.width, what, synonyms, number, pin.shift, pin.flags
    )


def _whole(number: Any) -> int | None:
    if isinstance(number, float):
        return int(number) if number.is_integer() else None
    return operator.index(number) if hasattr(number, "__index__") else None


def _word(text: str) -> bytes:
    """A space would let one option's value set another, and a NUL would cut it short."""
    if not isinstance(text, str) or text.split() != [text] or "\0" in text:
        raise ValueError(f"{text!r} is not one word")
    return text.encode()


def level_of(pin: Pin, level: Level) -> _c.Level:
    if pin.direction == "out":
        raise ValueError(f"{pin.name} is an output, which only the chip can set")
    if isinstance(level, str) and level.lower() in ("x", "z"):
        return _c.Level(pin.mask if level.lower() == "x" else 0, pin.mask)
    value = _whole(level)
    if value is None or not 0 <= value <= pin.mask:
        raise ValueError(f'{pin.name} takes 0 to {pin.mask}, "x" or "z", not {level!r}')
    return _c.Level(value, 0)


class Model:
    """Model("hd43160", chars=40, lines=2). Times are picoseconds, and never go back."""

    def __init__(self, chip: str, /, **options: int | float | str) -> None:
        values = {name: int(v) if isinstance(v, bool) else v for name, v in options.items()}
        words = b" ".join(_word(f"{name}={value}") for name, value in values.items())
        error = _c.Error()
        self._handle: int = _c.create(_word(chip), words, error)
        if not self._handle:
            raise ValueError(error.value.decode(errors="replace"))
        weakref.finalize(self, _c.destroy, self._handle).atexit = False
        self._chip = _c.chip_of(self._handle).contents
        self.chip = chip
        self.time = 0
        pins = (_pin(number, self._chip.pins[number]) for number in range(self._chip.pin_count))
        self.pins = {pin.name: pin for pin in pins}
        self.rules = [self._chip.rules[n].name.decode() for n in range(self._chip.rule_count)]
        decoded: list[Transaction] = []
        self._decoded = decoded
        self._callback = _c.OnTransaction(
            lambda _, time, text: decoded.append(Transaction(time, text.decode(errors="replace")))
        )
        _c.on_transaction(self._handle, self._callback, None)

    def __reduce__(self) -> str:
        raise TypeError("a Model cannot be copied; its finish() gives a Report, which can")

    def _pin(self, name: str) -> Pin:
        if name not in self.pins:
            raise ValueError(f"the {self.chip} has no pin {name!r}; it has {' '.join(self.pins)}")
        return self.pins[name]

    def _move_to(self, time: int) -> None:
        whole = _whole(time)
        if whole is None or not 0 <= whole <= _c.TIME_MAX:
            raise ValueError(f"a time is whole picoseconds, from 0 to 53 days, not {time!r}")
        if whole < self.time:
            raise ValueError(f"the time goes back, from {self.time} ps to {whole} ps")
        self.time = whole

    def set(self, time: int, /, **levels: Level) -> None:
        """Sets pins at one time. Levels set at time 0 are first levels, not edges."""
        checked = [(pin := self._pin(name), level_of(pin, levels[name])) for name in levels]
        self._move_to(time)
        for pin, level in checked:
            _c.set_level(self._handle, self.time, pin.number, level)

    def advance(self, time: int) -> None:
        """Lets time pass until `time`."""
        self._move_to(time)
        _c.advance(self._handle, self.time)

    def _settled(self) -> int:
        _c.advance(self._handle, self.time)
        return self._handle

    def get(self, pin: str) -> Level:
        """What the chip drives now: "z" if nothing, and "x" if any bit has no known level."""
        own = self._pin(pin)
        level = _c.get(self._settled(), own.number)
        if not level.unknown:
            return int(level.value)
        return "z" if level.unknown == own.mask and not level.value else "x"

    def next_change(self) -> int | None:
        """A time before which no output changes if the inputs stay, or None if none will."""
        time: int = _c.next_change(self._settled())
        return None if time == _c.NEVER else time

    @property
    def transactions(self) -> list[Transaction]:
        """All that the chip has decoded."""
        _c.get(self._settled(), 0)
        return list(self._decoded)

    def glass(self) -> Glass:
        """The state, text and picture now, without judging the run."""
        return Glass(self._settled())

    def waive(self, *rules: str) -> None:
        """These rules are still reported, but do not fail the run."""
        for rule in rules:
            if rule not in self.rules:
                known = " ".join(self.rules)
                raise ValueError(f"the {self.chip} has no rule {rule!r}; it has {known}")
        for rule in rules:
            _c.waive(self._handle, self.rules.index(rule))

    def load_font(self, path: str | os.PathLike[str]) -> None:
        """Replaces the stand-in font with a font file's."""
        text, error = Path(path).read_bytes(), _c.Error()
        if not _c.load_font(self._handle, text, len(text), error):
            raise ValueError(f"{path}: {error.value.decode(errors='replace')}")

    def finish(self) -> Report:
        """Judges the run so far. It may go on, and be judged again."""
        return Report(self._settled())
