"""A cocotb scoreboard that holds a core against its chip's model. It only reads ports, so any simulator will do."""

import ctypes
import logging
from collections.abc import Iterable
from fnmatch import fnmatchcase
from typing import Any, TypeAlias

import cocotb
from cocotb.triggers import FallingEdge, RisingEdge

from ._descriptor import Pin, descriptor_of, hint
from ._library import Handle, library

Signal: TypeAlias = Any  # a handle of cocotb's, whose kind is known only once the simulator runs

_WEAK_LEVELS = str.maketrans("LHlh", "0101")  # of VHDL
_log = logging.getLogger("cocotb.tvsim")


def _bits(port: Signal) -> str:
    return str(port.value).translate(_WEAK_LEVELS)


def _code(bits: str) -> int | None:
    """None if a bit is X or Z. One bit is a level, and more are two's complement."""
    if bits.strip("01"):
        return None
    return int(bits, 2) - (1 << len(bits) if len(bits) > 1 and bits[0] == "1" else 0)


class Scoreboard:
    """Checks `core` on every clock from its next reset to the end of the test, which fails at the first difference.

    The model takes the inputs at each rising edge of `clk`, and the outputs are compared at the falling edge that
    follows. Clock 0 is the first rising edge after the latest reset.
    """

    def __init__(self, core: Signal, chip: str, *, ignore: str | Iterable[str] = ()) -> None:
        """`core` is the instance that has `clk`, `rst` and the chip's pins as ports.

        `ignore` names outputs that are not compared, and any port that the core lacks; a * stands for any letters. For
        the model, an input that the core lacks rests at its idle level.
        """
        self._chip = descriptor_of(chip)
        self._inputs, self._outputs = self._ports(core, ignore.split() if isinstance(ignore, str) else list(ignore))
        self._clk, self._rst = core.clk, core.rst
        self._model = Handle(library.tv_dpi_open(self._chip.name.encode()), library.tv_dpi_close)
        self._compared = 0
        cocotb.start_soon(self._watch())

    @property
    def compared(self) -> int:
        """The clocks that have matched so far."""
        return self._compared

    def drive_idle(self) -> None:
        """Puts every input but `clk` and `rst` at its idle level. The core must be the top of the design."""
        for _, pin, port in self._inputs:
            port.value = pin.idle_code % (1 << pin.bits)

    def _ports(self, core: Signal, ignore: list[str]) -> tuple[list[tuple[int, Pin, Signal]], ...]:
        """The inputs and the outputs that are watched, each with its place among the model's."""
        chip = self._chip
        names, ignored = [*chip.inputs, *chip.outputs], set()
        for pattern in ignore:
            matches = {name for name in names if fnmatchcase(name, pattern.lower())}
            if not matches:
                raise ValueError(f"ignore names {pattern!r}, which is no pin of {chip.name}{hint(pattern, names)}")
            ignored |= matches
        if missing := [name for name in ("clk", "rst", *names) if name not in ignored and not hasattr(core, name)]:
            raise ValueError(f"the core has no port {', '.join(missing)}; name a pin in ignore= if that is meant")

        def watched(pins: dict[str, Pin], left_out: set[str]) -> list[tuple[int, Pin, Signal]]:
            found = [
                (index, pin, getattr(core, name))
                for index, (name, pin) in enumerate(pins.items())
                if name not in left_out and hasattr(core, name)
            ]
            for _, pin, port in found:
                if (bits := len(_bits(port))) != pin.bits:
                    raise ValueError(f"the core's port {pin.name} has {bits} bits, and {chip.name}'s has {pin.bits}")
            return found

        outputs = watched(chip.outputs, ignored)
        if not outputs:
            raise ValueError("ignore leaves no output to compare")
        return watched(chip.inputs, set()), outputs

    async def _watch(self) -> None:
        try:
            await self._compare()
        finally:  # a scoreboard that never ran must not look like one that passed
            if self._compared:
                _log.info("%d clocks match the %s model", self._compared, self._chip.name)
            else:
                _log.warning("no clock was found to match the %s model: the check begins at a reset", self._chip.name)

    async def _compare(self) -> None:
        chip = self._chip
        sampled = (ctypes.c_short * len(chip.inputs))(*(pin.idle_code for pin in chip.inputs.values()))
        expected = (ctypes.c_short * len(chip.outputs))()
        rise, fall = RisingEdge(self._clk), FallingEdge(self._clk)
        clock = None  # until the first reset
        while True:
            await rise
            reset = _bits(self._rst)
            if reset == "1":
                library.tv_dpi_reset(self._model)
                clock = 0
                continue
            if clock is None:
                continue
            if reset != "0":
                raise ValueError(f"rst is not driven at clock {clock}: it reads {reset}")
            for index, pin, port in self._inputs:
                if (code := _code(_bits(port))) is None:
                    raise ValueError(f"{pin.name} is not driven at clock {clock}: it reads {_bits(port)}")
                sampled[index] = code
            library.tv_dpi_clock(self._model, sampled, expected)

            await fall
            for index, pin, port in self._outputs:
                if (code := _code(_bits(port))) != expected[index]:
                    shown = _bits(port) if code is None else code
                    raise AssertionError(f"{pin.name} differs at clock {clock}: model {expected[index]}, core {shown}")
            clock += 1
            self._compared += 1
