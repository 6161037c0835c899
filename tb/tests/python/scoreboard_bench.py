"""The cocotb tests that scoreboard_test.py runs in the simulator."""

import random
from typing import Any, TypeAlias

import cocotb
import pytest
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge

import tvsim
from tvsim.scoreboard import Scoreboard

Core: TypeAlias = Any

LACKING = "s* address_sw hd2* hd3* vd2* vd3* vd1_out cp_out afc_filter* dac?"
# cocotb takes such a matcher, although its annotation asks for a class.
OPEN_INPUT: Any = pytest.RaisesExc(ValueError, match="vd1_in is not driven at clock 0: it reads Z")


async def reset(core: Core, clocks: int) -> None:
    core.rst.value = 1
    await ClockCycles(core.clk, clocks)
    core.rst.value = 0


@cocotb.test()
async def random_inputs_and_resets(core: Core) -> None:
    scoreboard = Scoreboard(core, core._name)
    scoreboard.drive_idle()
    pins, choice = list(tvsim.Chip(core._name).inputs.values()), random.Random(1)
    Clock(core.clk, 10, "ns").start(start_high=False)
    for reset_clocks, clocks in ((1, 401), (1, 202), (3, 400)):
        await reset(core, reset_clocks)
        for _ in range(clocks):
            for pin in choice.sample(pins, 3):
                core[pin.name].value = choice.getrandbits(pin.bits)
            await ClockCycles(core.clk, 1)
    await FallingEdge(core.clk)
    await ClockCycles(core.clk, 1)
    assert scoreboard.compared == 1003


@cocotb.test()
async def partial_core_is_refused_with_the_cause(core: Core) -> None:
    for ignore, cause in (
        ("", "the core has no port scl, sda, address_sw, "),
        ("hd1_uot", "ignore names 'hd1_uot', which is no pin of ta1318"),
        (LACKING.replace("dac?", "dac2"), "the core's port dac1 has 5 bits, and ta1318's has 4"),
        ("*", "no output to compare"),
    ):
        with pytest.raises(ValueError, match=cause):
            Scoreboard(core, "ta1318", ignore=ignore)


@cocotb.test(expect_error=(OPEN_INPUT,))
async def partial_core_with_an_open_input_fails(core: Core) -> None:
    Scoreboard(core, "ta1318", ignore=LACKING)
    core.hd1_in.value = 0
    Clock(core.clk, 10, "ns").start(start_high=False)
    await reset(core, 1)
    await ClockCycles(core.clk, 5)


@cocotb.test()
async def partial_core_is_checked_on_what_it_has(core: Core) -> None:
    scoreboard = Scoreboard(core, "ta1318", ignore=LACKING.split())
    scoreboard.drive_idle()
    Clock(core.clk, 10, "ns").start(start_high=False)
    await reset(core, 1)
    core.hd1_in.value = 1
    await ClockCycles(core.clk, 11)
    assert scoreboard.compared == 10
