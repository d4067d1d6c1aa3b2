"""Two copies of a netlist in BLIF, with one output that is high when their outputs differ.

Copy a is unmutated, and the prover ties off the select inputs of copy b. A register with no initial
value powers up at any value, the same in both copies. Then, as in the harness, reset is held for 12
clocks before outputs count. After that every input is free.

A state miter asks for more: that every register is equal too, from the end of that reset. Copy b
can then read the registers of copy a, which leaves the prover half as much state to explore. The
registers `apart` are left out of that, and may differ.

A local miter is a state miter that follows only the registers `apart` and `tracked`. Every other
one may hold any value in any clock, the same in both copies. That is an induction over those, with
few enough states left to visit them all. Registers are named by a part of their source attribute.
"""

from signoff.mutation.netlist import SELECT_BITS
from signoff.project import SignoffError

RESET_CLOCKS = 12
RUNNING = f"after{RESET_CLOCKS}"


class Miter:
    def __init__(
        self, netlist: list[str], state: bool, apart: list[str], tracked: list[str] | None
    ) -> None:
        self.apart, self.tracked = apart, tracked
        self.shared: dict[str, None] = {}
        self.body: list[list[str]] = []
        self.outputs: list[str] = []
        self.sources: dict[int, str] = {}
        for line in netlist:
            self.read(line.split())
        self.shared |= {f"free.{w[2]}": None for at, w in enumerate(self.body) if self.is_free(at)}
        self.compared = 0
        self.text = [".model miter", ".outputs differ", *(f".inputs {n}" for n in self.shared)]
        self.text.append(".names after0\n1")
        self.text += [f".latch after{n} after{n + 1} 0" for n in range(RESET_CLOCKS)]
        self.text.append(f".names {RUNNING} rst_i reset\n0- 1\n-1 1")
        self.copy("a", state=False)
        self.copy("b", state)
        self.text += [f".names a.mutant[{n}]\n.inputs b.mutant[{n}]" for n in range(SELECT_BITS)]
        self.text.append(".names any0")
        for output in self.outputs:
            self.compare(RUNNING, output)
        self.text.append(f".names any{self.compared} differ\n1 1")

    def read(self, words: list[str]) -> None:
        match words:
            case [".inputs", *names]:
                self.shared |= {name: None for name in names if not name.startswith("mutant[")}
            case [".outputs", *names]:
                self.outputs = names
            case [".subckt", "$anyseq", *ports]:
                self.shared |= {port.partition("=")[2]: None for port in ports}
            case [".latch", _, name, "re", "clk_i", initial]:
                self.shared |= {f"power_up.{name}": None} if int(initial) >= 2 else {}
                # A memory's latches have no source, but keep its name.
                self.sources[len(self.body)] = f"@{name.partition('[')[0]}@"
                self.body.append(words)
            case [".subckt" | ".latch", *_]:
                raise SignoffError(f"the prover cannot model: {' '.join(words)}")
            case [".attr", "src", source] if "@" in source:
                self.sources[len(self.body) - 1] = source
            case [first, *_] if first == ".names" or first[0] in "-01":
                self.body.append(words)

    def net(self, copy: str, name: str) -> str:
        return "reset" if name == "rst_i" else name if name in self.shared else f"{copy}.{name}"

    def choose(self, when: str, yes: str, no: str, result: str) -> None:
        self.text.append(f".names {when} {yes} {no} {result}\n11- 1\n0-1 1")

    def compare(self, when: str, name: str) -> None:
        pair, count = f"{self.net('a', name)} {self.net('b', name)}", self.compared
        self.text.append(f".names any{count} {when} {pair} any{count + 1}\n1--- 1\n-110 1\n-101 1")
        self.compared += 1

    def is_among(self, index: int, names: list[str]) -> bool:
        return any(name in self.sources.get(index, "") for name in names)

    def is_free(self, index: int) -> bool:
        is_latch = self.body[index][0] == ".latch"
        return (
            is_latch
            and self.tracked is not None
            and not self.is_among(index, self.apart + self.tracked)
        )

    def latch(self, copy: str, words: list[str], follows_a: bool, free: bool) -> None:
        _, source, name, _, _, initial = words
        own = self.net(copy, name)
        self.text.append(f".latch {self.net(copy, source)} {own}.held {int(initial == '1')}")
        if int(initial) < 2:
            self.text.append(f".names {own}.held {own}.own\n1 1")
        else:
            self.choose("after1", f"{own}.held", f"power_up.{name}", f"{own}.own")
        if free or follows_a:
            self.choose(RUNNING, f"free.{name}" if free else f"a.{name}", f"{own}.own", own)
        else:
            self.text.append(f".names {own}.own {own}\n1 1")
        if follows_a:
            self.compare(f"after{RESET_CLOCKS - 1}", source)

    def copy(self, copy: str, state: bool) -> None:
        for index, words in enumerate(self.body):
            if words[0] == ".latch":
                self.latch(
                    copy, words, state and not self.is_among(index, self.apart), self.is_free(index)
                )
            elif words[0] == ".names":
                self.text.append(" ".join([".names", *(self.net(copy, n) for n in words[1:])]))
            else:
                self.text.append(" ".join(words))
