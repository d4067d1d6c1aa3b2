"""What there is to cover, and whether the tests did."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from signoff.harness import Results
from signoff.project import lines

RTL, RULES, OPTIONS = "RTL lines and branches", "rules met and broken", "option values"
COMMANDS, FEATURES = "commands", "features"


@dataclass(frozen=True)
class Point:
    subject: str
    covered: bool
    name: str  # of the miss; it starts with the file, if there is a line
    line: int = 0

    def __str__(self) -> str:
        return self.name.replace(":", f":{self.line}:", 1) if self.line else self.name


def rtl_points(files: list[Path], counters: list[str], elaborated: set[str]) -> Iterator[Point]:
    """Verilator's line and branch counters, summed over instances and parameter sets. Code that it
    never elaborated has no counter, so a module or an always block without one is a miss too."""
    counts: dict[tuple[str, int], Counter[tuple[str, str]]] = defaultdict(Counter)
    for counter in counters:
        if keys := dict(re.findall("\x01(\\w+)\x02([^\x01']*)", counter)):
            counts[keys["f"], int(keys["l"])][keys["o"], keys["n"]] += int(counter.split()[-1])
    for file in files:
        for number, text in enumerate(lines(file), 1):
            words, here = text.partition("//")[0].split(), counts[str(file), number]
            code, opening = " ".join(words), words[0] if words else ""
            for (kind, _), count in here.items():
                yield Point(RTL, count > 0, f"{file}: {kind}: {code}", number)
            unread = opening == "module" and str(file) not in elaborated
            if unread or (opening == "always" and not here):
                yield Point(RTL, False, f"{file}: in no design: {code}", number)


def line_counts(listing: str) -> dict[str, Counter[int]]:
    """From gcov's listing: how often each line of code ran, by file."""
    counts: dict[str, Counter[int]] = defaultdict(Counter)
    file = ""
    for count, number, text in re.findall(r"^ *([-#=*\d]+): *(\d+):(.*)", listing, re.MULTILINE):
        if text.startswith("Source:") and number == "0":
            file = text.removeprefix("Source:")
        elif count != "-":
            counts[file][int(number)] += int(count.strip("#=*") or 0)
    return counts


def c_points(subject: str, file: str, counts: dict[int, int], decodes: bool) -> Iterator[Point]:
    """Each line of code, and as a command each place that reports a decoded transaction."""
    announcement = ""
    for number, text in enumerate(lines(Path(file)), 1):
        if decodes and "gb_announce(" in text:
            announcement = f"{file}: never decoded: {text.strip()}"
        if number in counts:
            yield Point(subject, counts[number] > 0, f"{file}: {text.strip()}", number)
            if announcement:
                yield Point(COMMANDS, counts[number] > 0, announcement, number)
            announcement = ""


def rule_points(descriptors: list[list[str]], results: Results) -> Iterator[Point]:
    """`descriptors` has one family's lines from descriptors.c."""
    chips = {chip for _, _, chip, *_ in descriptors}
    seen = [record[2:5] for record in results.of("rule") if record[1] in chips]
    met = {rule for rule, kept, _ in seen if int(kept)}
    broken = {rule for rule, _, found in seen if int(found)}
    for rule in dict.fromkeys(name for _, kind, _, name, *_ in descriptors if kind == "rule"):
        lack = "broken" if rule in met else "met" if rule in broken else "checked"
        yield Point(RULES, rule in met & broken, f"rule {rule} is never {lack}")


def quantity(text: str) -> float | str:
    found = re.fullmatch(r"([\d.]+(?:e\d+)?)([kM]?)", text)
    return float(found[1]) * {"": 1, "k": 1e3, "M": 1e6}[found[2]] if found else text


def option_points(descriptors: list[list[str]], results: Results) -> Iterator[Point]:
    setups = [(c, dict(re.findall(r"(\S+)=(\S*)", text))) for _, c, text in results.of("options")]
    numbers: dict[str, set[float | str]] = defaultdict(set)
    for chip, name, preset, choices in (line[2:] for line in descriptors if line[1] == "option"):
        used = {given.get(name, preset) for owner, given in setups if owner == chip}
        if not choices:
            numbers[name].update(map(quantity, used))
        for choice in filter(None, choices.split("|")):
            miss = f"option {name}={choice} is never used on the {chip}"
            yield Point(OPTIONS, choice in used, miss)
    for name, values in numbers.items():
        yield Point(OPTIONS, len(values) > 1, f"option {name} is never varied")


def shared_option_points(descriptors: list[list[str]], results: Results) -> Iterator[Point]:
    """One chip's use of a value does for all."""
    uses: dict[str, bool] = defaultdict(bool)
    for point in option_points(descriptors, results):
        uses[point.name.partition(" on the ")[0]] |= point.covered
    return (Point(OPTIONS, covered, miss) for miss, covered in uses.items())


def operation_points(results: Results) -> Iterator[Point]:
    runs: Counter[str] = Counter()
    for _, bench, verb, count in results.of("verb"):
        if not bench.startswith("tb_"):
            runs[f"{bench} {verb}"] += int(count)
    for name, total in runs.items():
        yield Point(COMMANDS, total > 0, f"operation {name} is never run")


def feature_points(page: Path, runs: list[Results]) -> Iterator[Point]:
    """Each row of the page's table of tests must name tests that exist and pass."""
    passed = {case[0] for results in runs for case in results.of("case") if case[2] == "pass"}
    if not page.exists():
        print(f"{page} is missing")
    heading, in_rows = "", False
    for number, text in enumerate(lines(page), 1):
        heading = text if text.startswith("## ") else heading
        if in_rows and text.startswith("|") and heading == "## Tests":
            _, feature, tests, *_ = text.split("|")
            named = tests.split("`")[1::2] or ["no test"]
            gone = [name for name in named if not any(fnmatchcase(test, name) for test in passed)]
            miss = f"{page}: {feature.strip()}: no such test: {' '.join(gone)}"
            yield Point(FEATURES, not gone, miss, number)
        in_rows = text.startswith("|") and (in_rows or bool(re.match(r"\| *:?--", text)))
