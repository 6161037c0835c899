"""The core under test, by its pins."""

from typing import Any, TypeAlias

from cocotb.triggers import Timer

from golden import Vector

Core: TypeAlias = Any  # its ports are known only once the simulator runs


def half_period_ps(vector: Vector) -> int:
    return round(0.5e12 / vector.clock_hz)


async def reset(core: Core, vector: Vector) -> None:
    """One clock of reset with idle inputs. Leaves the clock low."""
    for pin in vector.inputs:
        core[pin.name].value = pin.idle
    core.rst.value = 1
    for level in (0, 1, 0):
        core.clk.value = level
        await Timer(half_period_ps(vector), "ps")
    core.rst.value = 0
