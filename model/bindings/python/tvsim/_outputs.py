"""The outputs of one run."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._descriptor import Descriptor, hint
from ._library import Handle, library


class Outputs(Mapping[str, NDArray[Any]]):
    """An array for each output pin, whose sample i is the pin just after clock edge i of the run.

    An analogue pin is float32, in volts or amperes. A two-level pin is int8, 0 or 1.
    """

    def __init__(self, chip: Descriptor, clocks: int) -> None:
        """Only `Chip.run` makes these."""
        self._chip, self._clocks = chip, clocks
        # Room for the worst case of packing.h. What is never written takes no memory.
        self._packed = {name: np.empty(2 * clocks, np.int16) for name in chip.outputs}
        self._arrays: dict[tuple[str, str], NDArray[Any]] = {}

    def _run(self, rig: Handle) -> None:
        ends = np.array([words.ctypes.data for words in self._packed.values()], np.uintp)
        library.tv_python_run(rig, self._clocks, ends.ctypes.data)

    def _unpacked(self, name: str, analogue_kind: str) -> NDArray[Any]:
        pin = self._chip.outputs.get(str(name).lower())
        if pin is None:
            raise KeyError(f"{self._chip.name} has no output {name!r}{hint(str(name).lower(), self)}")
        kind = analogue_kind if pin.unit else "int8"
        if (pin.name, kind) not in self._arrays:
            words, to = self._packed[pin.name], np.empty(self._clocks, kind)
            library.tv_python_unpack(words.ctypes.data, len(to), pin.per_lsb, pin.offset, to.ctypes.data, to.itemsize)
            self._arrays[pin.name, kind] = to
        return self._arrays[pin.name, kind]

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self._unpacked(name, "float32")

    def codes(self, name: str) -> NDArray[np.signedinteger[Any]]:
        """The pin as the core's port has it: two's complement codes, or 0 and 1."""
        return self._unpacked(name, "int16")

    def __contains__(self, name: object) -> bool:
        return str(name).lower() in self._packed

    def __iter__(self) -> Iterator[str]:
        return iter(self._packed)

    def __len__(self) -> int:
        return len(self._packed)

    def __repr__(self) -> str:
        return f"<{self._clocks} clocks of {self._chip.name}: {', '.join(self)}>"
