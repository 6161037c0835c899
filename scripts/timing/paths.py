"""The longest paths of a graph of delays, told by the names of the RTL."""

import json
import re
from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from graphlib import TopologicalSorter
from pathlib import Path
from typing import Any

Node = Hashable
Module = dict[str, Any]
NAMELESS = "a register that synthesis made"


def read_top(netlist: Path) -> Module:
    """The top module of a netlist in Yosys's JSON."""
    modules: dict[str, Module] = json.loads(netlist.read_text())["modules"]
    return next(module for module in modules.values() if "top" in module["attributes"])


def rtl_names(top: Module) -> dict[int, str]:
    """A name for each bit that has one. Of several, the one that most likely declares it."""

    def rank(name: str) -> tuple[bool, bool, bool, int]:
        return not name.endswith("_i"), name.endswith("_q"), name.endswith("_o"), name.count(".")

    names = sorted((name for name in top["netnames"] if "$" not in name), key=rank)
    return {bit: name for name in names for bit in top["netnames"][name]["bits"] if isinstance(bit, int)}


def memory_name(cell: str) -> str:
    """The memory of the RTL that a RAM cell is a part of."""
    return re.sub(r"(\.\d+)+(\$.*)?$", "", cell)


@dataclass(frozen=True)
class TimedPath:
    ns: float
    start: str
    end: str
    through: str


class Graph:
    """Times are in ns. A step's label names the kind of cell that it crosses, if that is worth telling."""

    def __init__(self) -> None:
        self.starts: dict[Node, tuple[float, str]] = {}
        self.steps: dict[Node, list[tuple[Node, float, str]]] = defaultdict(list)
        self.ends: list[tuple[Node, float, str]] = []

    def start(self, node: Node, ns: float, name: str) -> None:
        self.starts[node] = ns, name

    def step(self, source: Node, target: Node, ns: float, label: str = "") -> None:
        self.steps[target].append((source, ns, label))

    def end(self, node: Node, ns: float, name: str) -> None:
        self.ends.append((node, ns, name))

    def worst_paths(self) -> list[TimedPath]:
        """The longest path into each register, the longest first."""
        arrivals = {node: (ns, name, "") for node, (ns, name) in self.starts.items()}
        sources = {target: [source for source, _, _ in steps] for target, steps in self.steps.items()}
        for node in TopologicalSorter(sources).static_order():
            for source, ns, label in self.steps.get(node, ()):
                if source in arrivals:
                    before, name, through = arrivals[source]
                    if node not in arrivals or before + ns > arrivals[node][0]:
                        arrivals[node] = before + ns, name, f"{through} {label}" if label else through
        worst: dict[str, TimedPath] = {}
        for node, setup, end in self.ends:
            if node in arrivals:
                ns, start, through = arrivals[node]
                if end not in worst or ns + setup > worst[end].ns:
                    worst[end] = TimedPath(ns + setup, start, end, through.strip())
        return sorted(worst.values(), key=lambda path: (-path.ns, path.end))


def print_paths(paths: list[TimedPath]) -> None:
    for path in paths:
        print(f"{path.ns:6.2f} ns  {path.start} -> {path.end}  ({path.through or 'wire'})")
