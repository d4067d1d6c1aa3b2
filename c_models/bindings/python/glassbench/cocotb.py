"""A chip on the pins of a design under cocotb.

    async with attach(dut, "ht1632c") as leds:
        await leds.transaction("LED ON")

Leaving the block judges the run, and fails the test unless the chip passes.
"""

import json
import logging
import os
from collections.abc import AsyncIterator, Callable, Iterable, Mapping
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING, Any

from glassbench import _c, _ports, _wires
from glassbench._model import Level, Model, Transaction, level_of
from glassbench._report import VERDICTS, Glass, Report

if TYPE_CHECKING:
    from PIL.Image import Image

__all__ = ["Chip", "attach"]

_MS = 10**9
# How often a test that waits looks at the model: for a panel, about once a line.
_LOOK_PS = {_wires.Bus: _MS // 1000, _wires.Tap: _MS // 25}


def _wire(dut: Any, port: _ports.Port) -> _wires.Wire:
    out, enable, into = (getattr(dut, n) if n else None for n in (port.out, port.enable, port.into))
    pin, width = port.pin, len(next(s for s in (out, into, enable) if s is not None))
    may_be_narrow = pin.flags & (_c.TOP_ALIGNED | _c.SELECT)
    if width > pin.width or (width < pin.width and not may_be_narrow):
        raise ValueError(f"{port}: the pin has {pin.width} bits, and the signal {width}")
    shift = pin.shift + (pin.width - width if pin.flags & _c.TOP_ALIGNED else 0)
    return _wires.Wire(port, out, enable, into, shift, width)


class Chip:
    """What attach() gives."""

    def __init__(
        self, dut: Any, model: Model, pins: Mapping[str, Level], prefix: str | None
    ) -> None:
        self._model, self._awaited = model, 0
        self._ended: Report | None = None
        named = {n: to for n, to in pins.items() if isinstance(to, str) and to not in ("x", "z")}
        tied = {name: level for name, level in pins.items() if name not in named}
        free = [pin for name in model.pins if (pin := model.pins[name]).name not in tied]
        for name in named:
            model._pin(name)
        ports = _ports.find(free, _wires.names_in(dut), named, prefix)
        self._wired = _ports.bits_of(port.pin for port in ports)
        tied_bits, levels = self._word(tied)
        present = self._wired | tied_bits
        if lost := [
            p.name for p in free if _ports.is_required(p) and _ports.bits_of([p]) & ~present
        ]:
            raise ValueError(
                f"{dut._name} has no signal for the {model.chip}'s {', '.join(lost)}. "
                f'Name one, or tie the pin: pins={{"{lost[0]}": "its_name"}} or {{"{lost[0]}": 0}}.'
            )
        optional = [p for p in free if p.flags & _c.OPTIONAL and not p.flags & _c.VIRTUAL]
        source = _c.JOINED | (_c.TWO_STATE if _wires.has_two_states() else 0)
        _c.set_source(model._handle, source, _ports.bits_of(optional) & ~present)

        idle = _c.idle(model._chip)
        resting = _c.Level(
            idle.value & ~tied_bits | levels.value, idle.unknown & ~tied_bits | levels.unknown
        )
        listens = all(
            port.pin.direction == "in" and not (port.enable or port.into) for port in ports
        )
        wires = [_wire(dut, port) for port in ports]
        self._link = (_wires.Tap if listens else _wires.Bus)(model, wires, resting)
        self._log = logging.getLogger(f"cocotb.{model.chip}")
        self._log.setLevel(self._log.level or logging.INFO)
        self._log.info("pins: %s", " ".join(map(str, ports)))

    def _word(self, levels: Mapping[str, Level]) -> tuple[int, _c.Level]:
        bits = value = unknown = 0
        for name, given in levels.items():
            pin = self._model._pin(name)
            level = level_of(pin, given)
            if _ports.bits_of([pin]) & self._wired:
                raise ValueError(f"{name} is the design's to set")
            bits |= _ports.bits_of([pin])
            value, unknown = value | level.value << pin.shift, unknown | level.unknown << pin.shift
        return bits, _c.Level(value, unknown)

    def _current(self, this_instant_too: bool = False) -> int:
        if self._ended is None:
            self._link.flush(this_instant_too)
        return self._model._handle

    def set(self, **levels: Level) -> None:
        """Sets pins that the design does not drive, such as power."""
        if self._ended is not None:
            raise ValueError("the chip is no longer attached")
        self._link.set(*self._word(levels))

    @property
    def state(self) -> dict[str, Any]:
        return dict(json.loads(_c.state(self._current())))

    @property
    def text(self) -> str:
        return str(_c.display_text(self._current()).decode())

    def image(self) -> "Image":
        return Glass(self._current()).image()

    @property
    def transactions(self) -> list[Transaction]:
        self._current()
        return list(self._model._decoded)

    def report(self) -> Report:
        """The verdict so far, or after the block, the one that it ended with."""
        return self._ended or Report(self._current(this_instant_too=True))

    async def _until(self, done: Callable[[], bool], what: str, timeout_ms: float) -> None:
        deadline = self._link.now() + timeout_ms * _MS
        while not done():
            if self._ended is not None or self._link.now() >= deadline:
                raise AssertionError(f"No {what} came in {timeout_ms:g} ms.\n{self.report()}")
            await self._link.timer(_LOOK_PS[type(self._link)])

    async def transaction(self, start: str = "", timeout_ms: float = 100) -> Transaction:
        """The next one whose text starts so, after the one that this last returned."""
        decoded = self._model._decoded

        def found() -> bool:
            self._current()
            while self._awaited < len(decoded):
                self._awaited += 1
                if decoded[self._awaited - 1].text.startswith(start):
                    return True
            return False

        await self._until(found, f"transaction {start!r}" if start else "transaction", timeout_ms)
        return decoded[self._awaited - 1]

    async def frame(self, timeout_ms: float = 100) -> "Image":
        """Waits until a panel has ended one more whole frame, and gives its picture."""
        if "frames" not in self.state:
            raise ValueError(f"the {self._model.chip} has no frames; await its transaction()")
        before = self.state["frames"]

        def whole() -> bool:
            """The first picture ends a little before there is enough for a verdict."""
            ended: bool = self.state["frames"] > before
            return ended and VERDICTS[_c.finish(self._model._handle)] != "unjudged"

        await self._until(whole, "whole frame", timeout_ms)
        return self.image()

    def _detach(self) -> Report:
        if self._link.ps_per_tick >= _wires.SECOND:
            why = b"The simulator's step is a second, so no least time could be missed. "
            _c.mark_incomplete(self._model._handle, why + b"Give the design a `timescale.")
        self._ended = self.report()
        self._link.close()
        return self._ended


@asynccontextmanager
async def attach(
    dut: Any,
    chip: str,
    /,
    *,
    pins: Mapping[str, Level] | None = None,
    prefix: str | None = None,
    waive: Iterable[str] = (),
    font: str | os.PathLike[str] | None = None,
    **options: int | float | str,
) -> AsyncIterator[Chip]:
    """Finds the chip's pins among the signals of `dut`. `pins` gives a pin a signal's name, or a
    level to rest at. Other keywords are the chip's options."""
    model = Model(chip, **options)
    model.waive(*([waive] if isinstance(waive, str) else waive))
    if font is not None:
        model.load_font(font)
    attached = Chip(dut, model, pins or {}, prefix)
    try:
        yield attached
    finally:
        report = attached._detach()
        attached._log.info("%s", report)
    report.assert_passes()
