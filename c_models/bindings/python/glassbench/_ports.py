"""Finds a chip's pins among a design's signals, by name."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from glassbench import _c
from glassbench._model import Pin

ROLES = {"o": "out", "out": "out", "oe": "enable", "i": "in", "in": "in", "chip": "chip"}


@dataclass(frozen=True)
class Port:
    """The design's signals for one pin."""

    pin: Pin
    out: str | None = None  # what the design puts out
    enable: str | None = None  # high while it drives; with no `out`, it then pulls low
    into: str | None = None  # where the design reads the wire
    whole: bool = False  # `out` is the wire itself, and `into` takes only what the chip drives

    def __str__(self) -> str:
        return f"{self.pin.name}={'/'.join(filter(None, (self.out, self.enable, self.into)))}"


def split(name: str) -> tuple[str, str]:
    """'o_sda' and 'SDA_o' are both ('sda', 'out')."""
    name = name.lower()
    if (found := re.fullmatch(r"(.+)_(o|out|oe|i|in|chip)", name)) is not None:
        return found[1], ROLES[found[2]]
    if (found := re.fullmatch(r"(o|i|io)_(.+)", name)) is not None:
        return found[2], ROLES.get(found[1], "plain")
    return name.removesuffix("_io"), "plain"


def port_of(pin: Pin, roles: dict[str, str], named: bool = False) -> Port | None:
    """Unless it is `named` by the user, a plain signal is never taken for an output's: it could be
    anything inside the design."""
    plain, into = roles.get("plain"), roles.get("in")
    if pin.direction == "out" or pin.flags & _c.ANSWER:
        into = into or (plain if named or pin.flags & _c.ANSWER else None)
        return Port(pin, into=into) if into else None
    out, enable = roles.get("out", plain), roles.get("enable")
    if named and not (out or enable) and pin.direction == "in":
        return Port(pin, into)
    if plain and not into and "out" not in roles:
        whole = pin.direction == "inout"
        return Port(pin, plain, into=roles.get("chip") if whole else None, whole=whole)
    out = None if enable and "out" not in roles else out
    wired = out or enable or (into and pin.direction == "inout")
    return Port(pin, out, enable, into) if wired else None


def single_bits(pin: Pin, stems: dict[str, dict[str, str]], start: str) -> Iterator[Port]:
    """A design may read one bit of a two-way bus, as db7_i."""
    for bit in range(pin.width if pin.direction == "inout" else 0):
        if into := stems.get(f"{start}{pin.name}{bit}", {}).get("in"):
            one = replace(pin, name=f"{pin.name}{bit}", width=1, shift=pin.shift + bit)
            yield Port(replace(one, flags=pin.flags | _c.ALIAS), into=into)


def is_required(pin: Pin) -> bool:
    return pin.direction != "out" and not pin.flags & (_c.OPTIONAL | _c.VIRTUAL | _c.ALIAS)


def bits_of(pins: Iterable[Pin]) -> int:
    """In the word of inputs."""
    bits = 0
    for pin in pins:
        bits |= 0 if pin.direction == "out" else pin.mask << pin.shift
    return bits


def find(
    pins: list[Pin], signals: Iterable[str], named: dict[str, str], prefix: str | None
) -> list[Port]:
    """`named` gives some pins their signals. The others all have one prefix: the one that suits
    most pins, unless it is given."""
    stems: dict[str, dict[str, str]] = {}
    for signal in signals:
        stem, role = split(signal)
        stems.setdefault(stem, {})[role] = signal

    given = []
    for pin in (pin for pin in pins if pin.name in named):
        roles = stems.get(split(named[pin.name])[0]) or stems.get(named[pin.name].lower(), {})
        if (port := port_of(pin, roles, named=True)) is None:
            raise ValueError(f"the design has no signal {named[pin.name]!r} for the pin {pin.name}")
        given.append(port)
    wanted = [pin for pin in pins if pin.name not in named and not pin.flags & _c.VIRTUAL]

    def under(start: str) -> list[Port]:
        ports = list(given)
        for pin in wanted:
            options = (port_of(pin, stems.get(start + n, {})) for n in (pin.name, *pin.synonyms))
            port = next(filter(None, options), None)
            driven = bits_of(other.pin for other in ports if other.out or other.enable)
            if port and not (bits_of([pin]) & driven and (port.out or port.enable)):
                ports += [port, *single_bits(pin, stems, start)]
        return ports

    if prefix is not None:
        return under(prefix.lower())
    starts = {"", *(stem[: cut.end()] for stem in stems for cut in re.finditer("_", stem))}
    found = {start: under(start) for start in sorted(starts)}
    best = [start for start in found if len(found[start]) == max(map(len, found.values()))]
    if len(best) > 1 and "" not in best:
        raise ValueError(f"several groups of signals fit: give prefix= one of {best}")
    return found[best[0]]
