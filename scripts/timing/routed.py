"""routed.py NETLIST SDF: lists the longest path into each register of a design that nextpnr-ecp5 has routed."""

import re
import sys
from pathlib import Path

from paths import NAMELESS, Graph, Module, memory_name, print_paths, read_top, rtl_names

SLOWEST = r"\(\d+:\d+:(\d+)\)"  # of least, typical and most, in ps
WIRE = re.compile(rf"\(INTERCONNECT (\S+) (\S+) {SLOWEST}")
CELL = re.compile(r'\(CELLTYPE "(\w+)"\)\s*\(INSTANCE ([^\n]*)\)\n(.*?)(?=\(CELLTYPE|\Z)', re.DOTALL)
ARC = re.compile(rf"\(IOPATH (\w+) (\w+) {SLOWEST}")
SETUP = re.compile(rf"\(SETUPHOLD \(posedge (\w+)\) \(\w+ \w+\) {SLOWEST}")


def label(kind: str, cell: str, source: str) -> str:
    if kind == "MULT18X18D":
        return "multiplier"
    if "CCU2" in cell:
        return "" if source == "FCI" else "adder"
    return "LUT" if source in "ABCD" else ""


def graph_of(top: Module, sdf: str) -> Graph:
    names = rtl_names(top)
    graph = Graph()

    def name_of(cell: str) -> str:
        output = top["cells"].get(cell, {}).get("connections", {}).get("Q")
        return names.get(output[0], NAMELESS) if output else memory_name(cell)

    for source, target, ps in WIRE.findall(sdf):
        graph.step(source, target, int(ps) / 1000)
    for kind, cell, timing in CELL.findall(sdf):
        name = name_of(re.sub(r"\\(.)", r"\1", cell))
        for source, target, ps in ARC.findall(timing):
            if source.startswith("CLK"):
                graph.start(f"{cell}/{target}", int(ps) / 1000, name)
            else:
                graph.step(f"{cell}/{source}", f"{cell}/{target}", int(ps) / 1000, label(kind, cell, source))
        for pin, ps in SETUP.findall(timing):
            graph.end(f"{cell}/{pin}", int(ps) / 1000, name)
    return graph


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print_paths(graph_of(read_top(Path(sys.argv[1])), Path(sys.argv[2]).read_text()).worst_paths())
