"""Holds a TA1318 core against the model under cocotb 2. The arguments are the core's files; SIM picks the simulator.

cd "$(pkg-config --variable=datadir tvsim)/rtl"; core=$(realpath $(cat ta1318/ta1318.f)); cd -
python cocotb_scoreboard.py $core
"""

import os
import sys
from pathlib import Path
from typing import Any, TypeAlias

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

from tvsim.scoreboard import Scoreboard

Core: TypeAlias = Any


async def lines(dut: Core, count: int) -> None:
    """Lines of 45 kHz: sync of -300 mV on sync1_in, and a pulse on hd1_in."""
    for _ in range(count):
        dut.sync1_in.value, dut.hd1_in.value = -150, 1
        await ClockCycles(dut.clk, 30)
        dut.sync1_in.value, dut.hd1_in.value = 0, 0
        await ClockCycles(dut.clk, 606)


@cocotb.test()
async def follows_the_model(dut: Core) -> None:
    scoreboard = Scoreboard(dut, "ta1318")  # this line is all that the check takes
    scoreboard.drive_idle()
    Clock(dut.clk, 34920, "ps").start(start_high=False)
    for _ in range(2):  # the second round begins with a reset in mid-run
        dut.rst.value = 1
        await ClockCycles(dut.clk, 1)
        dut.rst.value = 0
        await lines(dut, 4)
    assert scoreboard.compared > 5000


if __name__ == "__main__":
    runner = get_runner(os.environ.get("SIM", "icarus"))
    runner.build(sources=sys.argv[1:], hdl_toplevel="ta1318", timescale=("1ns", "1ps"), always=True)
    tests, failures = get_results(runner.test(Path(__file__).stem, "ta1318"))
    sys.exit(bool(failures or not tests))
