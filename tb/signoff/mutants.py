"""mutants.py FOLDER COUNT SEED FILE...: puts random single faults, each behind a switch, into a copy of a core's RTL.

A fault changes one operator or constant of one condition or assigned value. Faults are ranked by a hash of their text,
so an edit to the RTL changes only those in the lines that it touches. Line N of FOLDER/faults.txt names fault N.
"""

import hashlib
import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from jobs import switched

TOKEN = re.compile(r"\d*'s?[bdh][0-9a-f_]+|'[01]|[\w$:]*\w|<<<?|>>>?|[<>=!]=|&&|\|\||[-+]:|\S")
SIZED_NUMBER = re.compile(r"(\d+)('s?)([bdh])([0-9a-f_]+)")
BINARY_SWAPS = {
    "+": ["-"],
    "-": ["+"],
    "*": ["+"],
    "&": ["|"],
    "|": ["&"],
    "^": ["|"],
    "&&": ["||"],
    "||": ["&&"],
    "==": ["!="],
    "!=": ["=="],
    "<": ["<=", ">="],
    "<=": ["<", ">"],
    ">": [">=", "<="],
    ">=": [">", "<"],
    "<<": [">>"],
    ">>": ["<<"],
    "<<<": [">>>"],
    ">>>": ["<<<"],
}
OTHER_SWAPS = {"!": [""], "~": [""], "-": [""], "&": ["|"], "|": ["&"], "'0": ["'1"], "'1": ["'0"]}
DECLARATIONS = {"localparam", "parameter", "typedef", "genvar"}

Tokens = list[re.Match[str]]


@dataclass(frozen=True)
class Fault:
    file: Path
    start: int
    end: int
    wrong: str
    name: str


def depths_of(tokens: Tokens, brackets: str = "()[]{}") -> list[int]:
    """How many brackets enclose each token."""
    depths, depth = [], 0
    for token in tokens:
        depth -= token[0] in list(brackets[1::2])
        depths.append(depth)
        depth += token[0] in list(brackets[::2])
    return depths


def expressions(tokens: Tokens) -> Iterator[tuple[int, int, int]]:
    """Each run-time condition and assigned value, as indices: the first token to quote, its first, the one after it."""
    words, depths = [token[0] for token in tokens], depths_of(tokens)
    outer = [i for i, depth in enumerate(depths) if depth == 0]
    taken = 0
    for place, i in enumerate(outer):
        if i < taken:
            continue
        if words[i] == "if":
            close = outer[place + 2]
            if words[close + 1 : close + 3] != ["begin", ":"]:  # a named block belongs to a generate
                yield i, i + 2, close
        elif words[i] in DECLARATIONS:
            taken = words.index(";", i)
        elif words[i] in ("=", "<="):
            taken = words.index(";", i)
            target = place - 1
            while words[outer[target]] in "[]}":
                target -= 1
            yield outer[target], i + 1, taken


def replacements(word: str, before: str) -> list[str]:
    if number := SIZED_NUMBER.fullmatch(word):
        value = int(number[4], {"b": 2, "d": 10, "h": 16}[number[3]])
        return [f"{number[1]}{number[2]}d{(value + 1) % 2 ** int(number[1])}"]
    follows_an_operand = before[-1] in ")]}" or before[-1].isalnum()
    return (BINARY_SWAPS if follows_an_operand else OTHER_SWAPS).get(word, [])


def faults_in(file: Path) -> Iterator[list[Fault]]:
    """The possible faults of each expression. Indices, widths and repeat counts must stay as they are."""
    text = re.sub(r"//.*", lambda comment: " " * len(comment[0]), file.read_text())
    tokens = list(TOKEN.finditer(text))
    in_index = depths_of(tokens, "[]")
    seen: Counter[str] = Counter()
    for quoted, first, after in expressions(tokens):
        start, end = tokens[first].start(), tokens[after - 1].end()
        if re.search(r"\)'\(|[\w)] ?\{", text[start:end]):
            continue  # a cast to a computed width, or a repeat
        edits = [
            (tokens[i].start(), tokens[i].end(), new)
            for i in range(first, after)
            if not in_index[i]
            for new in replacements(tokens[i][0], tokens[i - 1][0])
        ]
        faults = []
        for at, to, new in edits:
            change = f"{{{{{text[at:to]} -> {new or 'nothing'}}}}}"
            name = " ".join(f"{text[tokens[quoted].start() : at]}{change}{text[to : tokens[after].end()]}".split())
            seen[name] += 1
            repeat = f" (number {seen[name]})" if seen[name] > 1 else ""
            wrong = f"{text[start:at]}{new}{text[to:end]}"
            faults.append(Fault(file, start, end, wrong, f"{file.name}: {name}{repeat}"))
        yield faults


def main(folder: Path, count: int, seed: str, files: list[Path]) -> None:
    def rank(text: str) -> bytes:
        return hashlib.sha256(f"{seed} {folder.name} {text}".encode()).digest()

    # One fault an expression, so that all can be on together. Packages hold functions that must stay constant.
    sites = [faults for file in files if not file.stem.endswith("_pkg") for faults in faults_in(file) if faults]
    drawn = [min(faults, key=lambda fault: rank(fault.name)) for faults in sites]
    drawn = sorted(drawn, key=lambda fault: rank("site " + fault.name))[:count]
    if len(drawn) < count:
        sys.exit(f"{folder.name} has room for only {len(drawn)} faults")

    edited = {file: file.read_text() for file in files}
    for number, fault in sorted(enumerate(drawn, 1), key=lambda numbered: -numbered[1].start):
        text = edited[fault.file]
        choice = switched(number, fault.wrong, text[fault.start : fault.end], fault.file.name)
        edited[fault.file] = text[: fault.start] + choice + text[fault.end :]
    for file, text in edited.items():
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        (folder / file).write_text(text)
    (folder / "faults.txt").write_text("".join(fault.name + "\n" for fault in drawn))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), sys.argv[3], [Path(name) for name in sys.argv[4:]])
