"""The two ways between a simulator's signals and a model. Levels are (value, unknown) in the word
of inputs, as in glassbench.h."""

import ctypes
from dataclasses import dataclass
from typing import Any

import cocotb
from cocotb import triggers
from cocotb.types import LogicArray
from cocotb.utils import get_sim_steps, get_sim_time

from glassbench import _c
from glassbench._model import Model
from glassbench._ports import Port, bits_of

VALUES = str.maketrans("01zxuwlh-", "010111011")
UNKNOWNS = str.maketrans("01zxuwlh-", "001111001")
SECOND = 10**12
MOST_FORESIGHT = 256
NO_WAY_TO_ANSWER = (
    "The chip answers on {wire}, and needs a signal to do it with. Split the wire into {wire}_o, "
    "{wire}_oe and {wire}_i, or under Icarus let a reg {wire}_chip drive it too."
)


def has_two_states() -> bool:
    return "verilator" in str(cocotb.SIM_NAME).lower()


def names_in(dut: Any) -> list[str]:
    """Under Verilator this asks VPI itself. Iterating there makes cocotb remember inner copies of
    the ports, and every later write to an input is lost."""
    if not has_two_states():
        return [signal._name for signal in dut]
    vpi, handle, names = ctypes.CDLL(None), ctypes.c_void_p, []
    vpi_name, vpi_reg = 2, 48
    vpi.vpi_handle_by_name.restype = vpi.vpi_iterate.restype = vpi.vpi_scan.restype = handle
    vpi.vpi_get_str.restype = ctypes.c_char_p
    signals = vpi.vpi_iterate(vpi_reg, handle(vpi.vpi_handle_by_name(dut._path.encode(), None)))
    while signals and (signal := vpi.vpi_scan(handle(signals))):
        names.append(vpi.vpi_get_str(vpi_name, handle(signal)).decode())
    return names


def read(signal: Any) -> tuple[int, int]:
    text = str(signal.value).lower()
    return int(text.translate(VALUES), 2), int(text.translate(UNKNOWNS), 2)


def pull_low(one: int, one_unknown: int, other: int, other_unknown: int) -> tuple[int, int]:
    """An open-drain wire is low if either side is, X if either may be, and otherwise high."""
    high = (one | one_unknown) & (other | other_unknown)
    return high, high & (one & one_unknown | other & other_unknown)


def push_and_pull(one: int, one_unknown: int, other: int, other_unknown: int) -> tuple[int, int]:
    """Z gives way. Two drivers that differ make X."""
    both = (one | ~one_unknown) & (other | ~other_unknown)
    unknown = one_unknown & other_unknown | one_unknown & one | other_unknown & other
    clash = both & (one ^ other)
    return one | other, unknown | clash


def stop(task: Any) -> None:
    (task.kill if cocotb.__version__.startswith("1.") else task.cancel)()


@dataclass
class Wire:
    port: Port
    out: Any
    enable: Any
    into: Any
    shift: int
    width: int
    written: str = ""

    @property
    def mask(self) -> int:
        return (1 << self.width) - 1

    def host_level(self) -> tuple[int, int]:
        if self.out is None and self.enable is None:
            return 0, self.mask
        value, unknown = (0, 0) if self.out is None else read(self.out)
        if self.enable is None:
            return value, unknown
        on, unsure = (
            bits * self.mask if len(self.enable) == 1 else bits for bits in read(self.enable)
        )
        return value & on | unsure, (unknown | ~on | unsure) & self.mask


class Link:
    def __init__(self, model: Model) -> None:
        self.model = model._handle
        steps = get_sim_steps(1, "sec")
        self.ps_per_tick, self.ticks_per_ps = max(SECOND // steps, 1), max(steps // SECOND, 1)

    def now(self) -> int:
        return int(get_sim_time("step")) * self.ps_per_tick // self.ticks_per_ps

    def timer(self, picoseconds: int) -> Any:
        return triggers.Timer(max(picoseconds // self.ps_per_tick * self.ticks_per_ps, 1), "step")


class Tap(Link):
    """For a chip that only listens. The C library follows the signals."""

    def __init__(self, model: Model, wires: list[Wire], resting: _c.Level) -> None:
        super().__init__(model)
        self.tap = _c.tap_open(self.model, self.ps_per_tick, self.ticks_per_ps)
        if not self.tap:
            raise RuntimeError(f"{cocotb.SIM_NAME} offers no VPI, which a {model.chip} needs")
        self.set(-1, resting)
        for wire in wires:
            if not _c.tap_watch(self.tap, wire.out._path.encode(), wire.shift, wire.width):
                self.close()
                raise RuntimeError(f"{cocotb.SIM_NAME} cannot watch {wire.out._path}")

    def set(self, bits: int, levels: _c.Level) -> None:
        _c.tap_set(self.tap, bits, levels)

    def flush(self, this_instant_too: bool) -> None:
        _c.tap_flush(self.tap, this_instant_too)

    def close(self) -> None:
        _c.tap_close(self.tap)


class Bus(Link):
    """For a chip that answers. Its bus is slow, so Python follows it, and joins the two drivers."""

    def __init__(self, model: Model, wires: list[Wire], resting: _c.Level) -> None:
        super().__init__(model)
        self.wires, self.resting = wires, resting
        self.answered = [wire for wire in wires if wire.into is not None or wire.port.whole]
        wired = bits_of(wire.port.pin for wire in wires)
        self.two_way = [
            pin
            for pin in model.pins.values()
            if pin.direction == "inout" and not pin.flags & _c.ALIAS and bits_of([pin]) & wired
        ]
        self.outputs = (_c.Level * len(model.pins))()
        self.driven = 0, _c.NEVER
        self.instant: tuple[int, _c.Level] | None = None  # its levels are not yet the model's
        self.alarm: Any = None
        signals = [s for wire in wires for s in (wire.out, wire.enable) if s is not None]
        self.tasks = [cocotb.start_soon(self.follow(signal)) for signal in signals]
        self.step()

    async def follow(self, signal: Any) -> None:
        change = (
            signal.value_change if hasattr(type(signal), "value_change") else triggers.Edge(signal)
        )
        while True:
            await change
            self.step()

    async def wake(self, delay: int, foresight: int) -> None:
        await self.timer(delay)
        self.alarm = None
        self.step(min(4 * foresight, MOST_FORESIGHT))

    def joined(self) -> _c.Level:
        """Each wire, from what the design and the chip put on it."""
        value, unknown = self.resting.value, self.resting.unknown
        for wire in self.wires:
            pin = wire.port.pin
            if pin.direction == "out" or (pin.flags & _c.ALIAS and wire.out is None):
                continue
            host, unsure = wire.host_level()
            chip, idle = (bits >> wire.shift & wire.mask for bits in self.driven)
            if pin.flags & _c.OPEN_DRAIN:
                host, unsure = pull_low(host, unsure, chip, idle)
            elif not wire.port.whole:
                host, unsure = push_and_pull(host, unsure, chip, idle)
            others = ~(wire.mask << wire.shift)
            value, unknown = (
                value & others | host << wire.shift,
                unknown & others | unsure << wire.shift,
            )
        return _c.Level(value, unknown)

    def foresee(self, now: int, levels: _c.Level, until: int) -> tuple[int, list[tuple[int, int]]]:
        """When an output may next change, and what the chip drives on each answered wire."""
        due = _c.foresee(self.model, now, levels, until, self.outputs)
        own = [
            self.outputs[pin.number]
            for pin in (*self.two_way, *(w.port.pin for w in self.answered))
        ]
        return due, [(level.value, level.unknown) for level in own]

    def step(self, foresight: int = 1) -> None:
        now = self.now()
        if self.instant and self.instant[0] < now:
            _c.apply(self.model, *self.instant)
        # A change shows in the tick that holds it. A tick later, it could meet the host's edge.
        due, drives = self.foresee(now, self.joined(), now + self.ps_per_tick - 1)
        value, unknown = 0, _c.NEVER
        for pin, (own, unsure) in zip(self.two_way, drives, strict=False):
            value |= own << pin.shift
            unknown &= ~((pin.mask & ~unsure) << pin.shift)
        self.driven = value, unknown
        levels = self.joined()
        self.instant = now, levels
        for wire, drive in zip(self.answered, drives[len(self.two_way) :], strict=True):
            self.answer(wire, drive, levels)
        self.set_alarm(now, levels, due, drives, foresight)

    def set_alarm(
        self, now: int, levels: _c.Level, due: int, drives: list[tuple[int, int]], foresight: int
    ) -> None:
        """A scan moves outputs that nothing reads, so each waking looks further ahead."""
        if self.alarm is not None:
            stop(self.alarm)
        for _ in range(foresight):
            later, then = self.foresee(now, levels, due) if due != _c.NEVER else (due, [])
            if then != drives:
                break
            due = later
        wanted = due != _c.NEVER and self.answered
        self.alarm = cocotb.start_soon(self.wake(due - now, foresight)) if wanted else None

    def answer(self, wire: Wire, drive: tuple[int, int], levels: _c.Level) -> None:
        pin = wire.port.pin
        value, unknown = drive
        if not wire.port.whole and pin.direction != "out":
            value, unknown = levels.value >> wire.shift, levels.unknown >> wire.shift
        if not wire.port.whole:  # as if it had a pull-up
            value, unknown = value | unknown, unknown & value
        text = "".join("01ZX"[value >> n & 1 | (unknown >> n & 1) << 1] for n in range(wire.width))[
            ::-1
        ]
        if wire.port.whole and (wire.into is None or has_two_states()):
            if text.strip("Z"):
                raise RuntimeError(NO_WAY_TO_ANSWER.format(wire=wire.port.out))
        elif text != wire.written:
            wire.written = text
            wire.into.value = LogicArray(text.replace("X", "0") if has_two_states() else text)

    def set(self, bits: int, levels: _c.Level) -> None:
        value, unknown = self.resting.value & ~bits, self.resting.unknown & ~bits
        self.resting = _c.Level(value | levels.value & bits, unknown | levels.unknown & bits)
        self.step()

    def flush(self, this_instant_too: bool) -> None:
        """The model gets the levels only once time moves on, so that delta cycles act together."""
        now = self.now()
        if self.instant and (this_instant_too or self.instant[0] < now):
            _c.apply(self.model, *self.instant)
            self.instant = None
        if not self.instant:
            _c.advance(self.model, now)

    def close(self) -> None:
        for task in self.tasks if self.alarm is None else [*self.tasks, self.alarm]:
            stop(task)
        for wire in self.answered:
            if wire.port.whole and wire.written.strip("Z"):
                wire.into.value = LogicArray("Z" * wire.width)
