"""The bench that a cocotb user would write: it drives the inputs and checks every output, a clock at a time."""

import os
import statistics
import time
from collections.abc import Iterator
from itertools import repeat
from pathlib import Path

import cocotb
from cocotb.triggers import Timer

from core import Core, half_period_ps, reset
from golden import CHIP, Vector

ROUND_CLOCKS = 500


def by_clock(records: list[tuple[int, int]]) -> Iterator[int]:
    for clocks, pins in records:
        yield from repeat(pins, clocks)


@cocotb.test()
async def clocks_per_second(core: Core) -> None:
    vector = Vector(Path(os.environ["SCENARIO"]))
    inputs = [(core[pin.name], pin) for pin in vector.inputs]
    outputs = [(core[pin.name], pin) for pin in vector.outputs]
    clk, half_period = core.clk, Timer(half_period_ps(vector), "ps")
    await reset(core, vector)

    rates, driven = [], None
    start = time.process_time()
    deadline = start + float(os.environ["SECONDS_A_CHIP"])
    for clock, (stimulus, expected) in enumerate(
        zip(by_clock(vector.stimulus), by_clock(vector.expected), strict=True)
    ):
        for port, pin in inputs:
            if driven is None or pin.code(stimulus) != pin.code(driven):
                port.value = pin.code(stimulus)
        driven = stimulus
        clk.value = 0
        await half_period
        clk.value = 1
        await half_period
        for port, pin in outputs:
            assert int(port.value) == pin.code(expected), f"{pin.name} at clock {clock}"
        if (clock + 1) % ROUND_CLOCKS == 0:
            now = time.process_time()
            rates.append(ROUND_CLOCKS / (now - start))
            start = now
            if now > deadline:
                break
    Path("speed.txt").write_text(f"{CHIP:8} {statistics.median(rates):9.0f} {len(rates):7}\n")
