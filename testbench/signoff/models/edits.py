"""The plausible bugs that one C file could have. It relies on clang-format's layout, in which only
a binary operator has a space on both sides, and only a function's brace starts a line."""

import hashlib
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

TOKEN = re.compile(
    r"""(?P<skipped> /\*.*?\*/ | //[^\n]* | \#(?!\#)\s*(?!define)(?:include|if|el|end|undef)[^\n]*)
    | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' | \d[\w.]* | \w+
    | <<=? | >>=? | && | \|\| | -> | \+\+ | -- | [-+*/%&|^<>=!]= | [^\s\\]""",
    re.DOTALL | re.VERBOSE,
)
NUMBER = re.compile(r"(0x[0-9A-Fa-f]+|\d+)((?:\.0)?(?:e\d+)?[uUlL]*)")  # a whole one
MEMBER = re.compile(r"[A-Z][A-Z0-9_]*$")

OPERATORS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="}
OPERATORS |= {"&&": "||", "||": "&&", "+": "-", "-": "+", "<<": ">>", ">>": "<<"}
OPERATORS |= {"|=": "=", "&=": "=", "+=": "="}
PAIRS = [("true", "false"), ("rose", "fell"), ("before", "after"), ("min", "max")]
PAIRS += [("unknown_before", "unknown_after"), ("GB_ERROR", "GB_WARNING")]
OPPOSITES = dict(PAIRS) | {second: first for first, second in PAIRS}
# What ends an operand of &&, || or |.
LOOSER = {",", ";", "?", ":", "=", "|=", "&=", "+=", "-=", "return", "||", "#"}
ENDS = {"||": LOOSER, "&&": LOOSER | {"&&"}, "|": LOOSER | {"&&", "|"}}
# Constants are many, and a descriptor's limits are few but matter most.
WEIGHTS = {"constant": 0.5, "limit": 3.0, "needs": 1.5, "top bit": 2.0}
NEEDS_FIELD = 8  # of gb_rule, from 0

Edit = tuple[str, int, int, str]  # the kind, the first and the last token, and their replacement


def chance(*things: object) -> float:
    """Above 0 and below 1, and the same on every machine."""
    return (int.from_bytes(hashlib.sha256(repr(things).encode()).digest()[:6], "big") + 0.5) / 2**48


@dataclass(frozen=True)
class Mutant:
    file: Path
    kind: str
    start: int  # in the file's text
    end: int
    new: str
    lines: range
    edit: str  # its lines, with [[old => new]] in them

    @property
    def name(self) -> str:
        return f"{self.file}: {self.edit}"

    def __str__(self) -> str:
        return f"{self.file}:{self.lines[0]}: {self.edit}"

    def rank(self, seed: str) -> float:
        """It depends on no other line, so the draw outlasts changes to the rest of the code."""
        return -math.log(chance(seed, self.file.name, self.edit)) / WEIGHTS.get(self.kind, 1)


class Source:
    def __init__(self, file: Path) -> None:
        self.file, self.text = file, file.read_text()
        self.found = [match for match in TOKEN.finditer(self.text) if not match["skipped"]]
        self.words = [match[0] for match in self.found] + [";"] * 3
        self.partner: dict[int, int] = {}
        self.in_function: set[int] = set()
        self.in_descriptor: set[int] = set()
        opened = []
        for at, word in enumerate(self.words):
            if word in ("(", "[", "{"):
                opened.append(at)
            elif word in (")", "]", "}") and opened:
                self.partner |= {(first := opened.pop()): at, at: first}
                if word == "}" and self.text[self.found[first].start() - 1] == "\n":
                    self.in_function.update(range(first, at))
                elif not opened and {"gb_rule", "gb_option"} & {*self.words[first - 6 : first]}:
                    self.in_descriptor.update(range(first, at))
        self.members = {self.words[at] for at in range(len(self.found)) if self.is_member(at)}

    def is_binary(self, at: int) -> bool:
        start, end = self.found[at].span()
        return self.text[start - 1].isspace() and self.text[end : end + 1].isspace()

    def is_member(self, at: int) -> bool:
        """Of a bit mask."""
        before, word, after = self.words[at - 1], self.words[at], self.words[at + 1]
        masks = "|" in (before, after) or (before == "&" and self.is_binary(at - 1))
        return masks and after != "(" and "<<" not in (before, after) and bool(MEMBER.match(word))

    def other_member(self, at: int) -> str:
        """The core's flags and a chip's pins are not mistaken for each other."""
        word = self.words[at]
        others = {m for m in self.members - {word} if m.startswith("GB_") == word.startswith("GB_")}
        return min(others, key=lambda other: chance(self.line_at(at), other), default="2")

    def starts_needs(self, at: int) -> bool:
        """Of a rule, by name or by its place in the row."""
        field, start = 0, at
        while self.words[start - 1] == "," and self.words[at] not in (".", "}"):
            field, start = field + 1, self.reach(start - 1, -1, {","})
        in_place = field == NEEDS_FIELD and self.words[start][0] == '"'
        return in_place or self.words[at - 3 : at] == [".", "needs", "="]

    def reach(self, at: int, step: int, ends: set[str]) -> int:
        """The last token, going from `at` by `step`, before one of `ends` or an outer bracket."""
        while 0 <= at + step < len(self.found) and self.words[at + step] not in ends:
            other = self.partner.get(at + step, at + step)
            if (other - at - step) * step < 0:
                break
            at = other
        return at

    def line_at(self, at: int) -> str:
        start = self.found[at].start()
        return (
            self.text[:start].rpartition("\n")[2] + self.text[start:].partition("\n")[0]
        ).strip()

    def constants(self, at: int) -> Iterator[Edit]:
        around = "".join(self.words[max(at - 1, 0) : at + 2])
        number = NUMBER.fullmatch(self.words[at])
        if not number or around == "{0}":
            return
        digits, suffix = number.groups()
        is_size = self.words[at - 1] == "[" and self.words[at - 3].isidentifier()
        is_size &= self.words[at - 3] != "return"
        is_colour = len(digits) == len("0xRRGGBB") and digits[1] == "x" and digits != "0xFFFFFF"
        if is_size or is_colour or (digits == "0" and at in self.in_descriptor):
            return
        value = int(digits, 16 if "x" in digits else 10)
        other = value + (1 if not value or chance(self.line_at(at), digits) < 0.5 else -1)
        kind = "limit" if at in self.in_descriptor else "constant"
        yield kind, at, at, (f"0x{other:X}" if "x" in digits else str(other)) + suffix
        if "x" in digits and value >= 3 and not value & (value + 1):
            yield "top bit", at, at, f"0x{value >> 1:X}{suffix}"

    def operands(self, at: int) -> Iterator[Edit]:
        """Drops the operand after this operator, and the one before it if that is the first."""
        word = self.words[at]
        kind, first = "mask" if word == "|" else "condition", self.reach(at, -1, ENDS[word])
        yield kind, at, self.reach(at, 1, ENDS[word]), ""
        if self.words[first - 1] != word:
            yield kind, first, at, ""

    def statements(self, at: int) -> Iterator[Edit]:
        before, word, after = self.words[at - 1], self.words[at], self.words[at + 1]
        guarded = before == ")" and self.words[self.partner[at - 1] - 1] in ("if", "for", "while")
        if word == "if":
            yield "condition", at + 2, self.partner[at + 1] - 1, "true"
        elif guarded or before in (";", "{", "}", "else"):
            last = self.reach(at - 1, 1, {";"})
            declares = word.isidentifier() and (after.isidentifier() or after == "*")
            simple = self.words[last + 1] == ";" and last >= at and word not in ("{", "case")
            simple &= word not in ("for", "while", "switch", "do", "else", "default")
            if simple and (guarded if word == "return" else not declares):
                yield "statement", at, last, "(void)0"

    def edits(self, at: int) -> Iterator[Edit]:
        before, word, after = self.words[at - 1], self.words[at], self.words[at + 1]
        yield from self.constants(at)
        if word in OPERATORS and self.is_binary(at):
            yield "operator", at, at, OPERATORS[word]
        if word == "!":
            yield "operator", at, at, ""
        if word in ENDS:
            yield from self.operands(at)
        if word in OPPOSITES and (before in (".", "->") or word[0] in "tfG"):
            yield "opposite", at, at, OPPOSITES[word]
        if self.is_member(at):
            yield "mask", at, at, self.other_member(at)
        if at in self.in_descriptor and self.starts_needs(at):
            wrong = self.other_member(at) if word == "0" else "0"
            yield "needs", at, self.reach(at - 1, 1, {","}), wrong
        if (before, word, after) == ("(", "uint8_t", ")") and self.words[at - 2] != "sizeof":
            yield "top bit", at - 1, at + 1, "0x7F & (uint8_t)"
        if at in self.in_function:
            yield from self.statements(at)

    def mutants(self, functions_only: bool = False) -> Iterator[Mutant]:
        text, seen = self.text, Counter[str]()
        places = sorted(self.in_function) if functions_only else range(len(self.found))
        for kind, first, last, new in (edit for at in places for edit in self.edits(at)):
            start, end = self.found[first].start(), self.found[last].end()
            head, tail = text[:start].rpartition("\n")[2], text[end:].partition("\n")[0]
            edit = " ".join(f"{head}[[{text[start:end]} => {new}]]{tail}".split())
            seen[edit] += 1
            edit += f" (number {seen[edit]} of its like)" if seen[edit] > 1 else ""
            lines = range(text.count("\n", 0, start) + 1, text.count("\n", 0, end) + 2)
            yield Mutant(self.file, kind, start, end, new, lines, edit)
