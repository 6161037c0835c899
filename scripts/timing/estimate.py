"""estimate.py NETLIST SPEED: estimates the longest path into each register of a netlist from sketch.ys, on an ECP5 of
that speed grade. An input counts as a register's output, and an output as a register's input."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from paths import NAMELESS, Graph, Module, memory_name, print_paths, read_top, rtl_names

# The delays of the cells at speed 8, in ns, from nextpnr's SDF.
CLOCK_TO_OUTPUT, RESET_SETUP, LUT, LUT_JOIN = 0.40, 0.29, 0.18, 0.15
CARRY_IN, CARRY_A_BIT, CARRY_OUT = 0.36, 0.028, 0.31
MULTIPLIER, BLOCK_RAM, RAM_SETUP = 3.07, 4.26, 0.20
# The usual wire of a long path, fitted to placements. Multipliers and block RAMs stand far from most logic.
WIRE, FAR_WIRE = 0.75, 1.50
SLOWER = {"8": 1.0, "7": 1.15, "6": 1.3}
LUT_INPUTS, MULTIPLIER_BITS = 4, 18

Cell = dict[str, Any]


def add_register(graph: Graph, cell: Cell, names: dict[int, str], from_logic: set[int]) -> None:
    pins = cell["connections"]
    for data, output in zip(pins["D"], pins["Q"], strict=True):
        name = names.get(output, NAMELESS)
        graph.start(output, CLOCK_TO_OUTPUT, name)
        graph.end(data, 0 if data in from_logic else WIRE, name)  # a flip-flop stands beside its LUT
        for control in pins.get("EN", []) + pins.get("SRST", []):
            graph.end(control, WIRE + RESET_SETUP, name)


def add_lut(graph: Graph, cell: Cell) -> None:
    pins = cell["connections"]
    joins = max(0, len(pins["A"]) - LUT_INPUTS)
    for bit in pins["A"]:
        graph.step(bit, pins["Y"][0], WIRE + LUT + joins * LUT_JOIN, "LUT")


def add_adder(graph: Graph, name: str, cell: Cell) -> None:
    pins = cell["connections"]
    for i, (total, half, carry) in enumerate(zip(pins["Y"], pins["X"], pins["CO"], strict=True)):
        for operand in pins["A"], pins["B"]:
            for bit in operand[i : i + 1] or (operand[-1:] if int(cell["parameters"]["A_SIGNED"], 2) else []):
                graph.step(bit, (name, i + 1), WIRE + CARRY_IN, "adder")
                graph.step(bit, total, WIRE + LUT, "adder")
                graph.step(bit, half, WIRE + LUT, "LUT")
        graph.step((name, i), (name, i + 1), CARRY_A_BIT)
        graph.step((name, i), total, CARRY_OUT)
        graph.step((name, i + 1), carry, CARRY_OUT)
    graph.step(pins["CI"][0], (name, 0), WIRE + CARRY_IN, "adder")


def add_multiplier(graph: Graph, name: str, cell: Cell) -> None:
    pins = cell["connections"]
    for bit in pins["A"] + pins["B"]:
        graph.step(bit, name, FAR_WIRE + MULTIPLIER, "multiplier")
    in_parts = max(len(pins["A"]), len(pins["B"])) > MULTIPLIER_BITS
    for i, bit in enumerate(pins["Y"]):
        if in_parts:
            graph.step(name, bit, FAR_WIRE + CARRY_IN + i * CARRY_A_BIT + CARRY_OUT, "adder-of-its-parts")
        else:
            graph.step(name, bit, FAR_WIRE - WIRE)


def add_memory(graph: Graph, name: str, cell: Cell) -> None:
    in_luts = "DPR16X4" in cell["type"]
    for pin, bits in cell["connections"].items():
        for bit in bits:
            if pin.endswith("RD_DATA") and in_luts:
                graph.start(bit, CLOCK_TO_OUTPUT + LUT, memory_name(name))
                for address in cell["connections"]["PORT_R_ADDR"]:
                    graph.step(address, bit, WIRE + LUT, "LUT")
            elif pin.endswith("RD_DATA"):
                graph.start(bit, BLOCK_RAM + FAR_WIRE - WIRE, memory_name(name))
            elif not pin.endswith("CLK"):
                graph.end(bit, FAR_WIRE + RAM_SETUP, memory_name(name))


def graph_of(top: Module) -> Graph:
    names = rtl_names(top)
    logic = [cell for cell in top["cells"].values() if cell["type"] in ("$lut", "$alu")]
    from_logic = {bit for cell in logic for bit in cell["connections"]["Y"]}
    graph = Graph()
    for name, port in top["ports"].items():
        for bit in port["bits"]:
            if port["direction"] == "input":
                graph.start(bit, CLOCK_TO_OUTPUT, name)
            else:
                graph.end(bit, 0, name)
    for name, cell in top["cells"].items():
        kind = cell["type"]
        if kind == "$lut":
            add_lut(graph, cell)
        elif "dff" in kind:
            add_register(graph, cell, names, from_logic)
        elif kind == "$alu":
            add_adder(graph, name, cell)
        elif kind == "multiplier":
            add_multiplier(graph, name, cell)
        elif "16KD" in kind or "DPR16X4" in kind:
            add_memory(graph, name, cell)
        elif kind != "$scopeinfo":
            sys.exit(f"estimate.py knows no delay for {name}, a cell of type {kind}")
    return graph


if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[2] not in SLOWER:
        sys.exit(f"{__doc__} The grades are 6, 7 and 8.")
    paths = graph_of(read_top(Path(sys.argv[1]))).worst_paths()
    print_paths([replace(path, ns=path.ns * SLOWER[sys.argv[2]]) for path in paths])
