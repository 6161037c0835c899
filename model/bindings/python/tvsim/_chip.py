"""One model on a rig: its bus, and arrays on its pins."""

import ctypes
import operator
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NoReturn, SupportsIndex, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._descriptor import Field, Pin, descriptor_of, hint
from ._library import Handle, library
from ._outputs import Outputs

LONGEST_MESSAGE = 0xFFFF  # bytes, as in struct i2c_msg
LONGEST_RUN = 2**60  # clocks; numpy must be able to count an output's bytes


def _whole(what: str, value: SupportsIndex, low: int, high: int, form: str = "d") -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{what} takes a whole number, not {value!r}") from None
    if not low <= number <= high:
        upwards = "or more" if high == LONGEST_RUN else f"to {high:{form}}"
        raise ValueError(f"{what} takes {low:{form}} {upwards}, not {number:{form}}")
    return number


def _samples(pin: str, value: ArrayLike) -> NDArray[np.float32]:
    """As the library reads them. A level has no dimension."""
    try:
        given = np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{pin} takes an array of one dimension: {error}") from None
    if given.dtype.kind not in "biuf":
        raise TypeError(f"{pin} takes real numbers, not {given.dtype.name if given.ndim else repr(value)}")
    if given.ndim > 1:
        raise ValueError(f"{pin} takes an array of one dimension, not one of shape {given.shape}")
    if given.size == 0:
        raise ValueError(f"{pin} has no samples")
    if np.ma.is_masked(value):
        raise ValueError(f"{pin} has masked samples")
    with np.errstate(over="ignore"):
        samples: NDArray[np.float32] = np.require(given, np.float32, ["C_CONTIGUOUS", "ALIGNED"])
    if not library.tv_python_all_finite(samples.ctypes.data, samples.size):
        at = int(np.argmin(np.isfinite(samples)))
        raise ValueError(f"{pin} is {given.flat[at]}{f' at sample {at}' if given.ndim else ''}")
    return samples


class Chip:
    """A chip's model, fresh from reset, with its inputs as in the application circuit.

    Time passes in `run` and in the bus calls, which go bit by bit at the chip's highest rate. Names take any letter
    case. A call that refuses its arguments has changed nothing. One chip serves one thread at a time.
    """

    def __init__(self, name: str, *, address: int | None = None) -> None:
        """`address` straps the address pin for another 7-bit address than the lowest."""
        self._chip = chip = descriptor_of(name)
        self._rig = Handle(library.tv_python_open(chip.name.encode()), library.tv_python_close)
        self._registers = bytearray(chip.presets)  # as last written; the chips cannot read them back
        self._playing: dict[str, NDArray[np.float32]] = {}  # what the rig still points to
        self._address = chip.addresses[0]
        if address is not None:
            self._address = _whole(f"the address of {chip.name}", address, chip.addresses[0], chip.addresses[-1], "#x")
            library.tv_python_strap(self._rig, self._address)

    @property
    def name(self) -> str:
        return self._chip.name

    @property
    def clock_hz(self) -> float:
        """The sample rate of every pin."""
        return self._chip.clock_hz

    @property
    def clock(self) -> int:
        """The clocks that have passed, in bus calls too."""
        return int(library.tv_python_clock(self._rig))

    @property
    def inputs(self) -> Mapping[str, Pin]:
        return MappingProxyType(self._chip.inputs)

    @property
    def outputs(self) -> Mapping[str, Pin]:
        return MappingProxyType(self._chip.outputs)

    def __repr__(self) -> str:
        return f"<tvsim.Chip {self.name} at clock {self.clock}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Chip cannot be copied or pickled; make a new one")

    def reset(self) -> None:
        """Resets the chip as a loss of supply does. It takes no time, and the inputs stay as they are."""
        library.tv_python_reset(self._rig)
        self._registers[:] = self._chip.presets

    def write(self, register: SupportsIndex, value: SupportsIndex) -> None:
        """Writes one register. A chip without sub-addresses gets the others again, as they were last written."""
        index = _whole(f"the register number of {self.name}", register, 0, len(self._registers) - 1, "#x")
        registers = self._registers.copy()
        registers[index] = _whole(f"register {index:#04x}", value, 0, 0xFF, "#x")
        self._transfer(bytearray([index, registers[index]]) if self._chip.sub_addressed else registers, read=False)
        self._registers = registers

    def read(self, count: SupportsIndex) -> bytes:
        """Reads `count` bytes in one transfer."""
        if not self._chip.read_bytes:
            raise ValueError(f"{self.name} cannot be read")
        data = bytearray(_whole("the count of bytes", count, 1, LONGEST_MESSAGE))
        self._transfer(data, read=True)
        return bytes(data)

    def set(self, /, **fields: SupportsIndex | str) -> None:
        """One write for each field, in order. A value is a code, or a meaning such as "31.5kHz"."""
        registers, writes = self._registers.copy(), []
        for name, value in fields.items():
            field = self._chip.field_named(name, read=False)
            field.put(registers, self._code(field, value, registers))
            writes.append((field.byte, registers[field.byte]))
        for register, byte in writes:
            self.write(register, byte)

    def get(self, name: str) -> int:
        """Reads one field's code. If the field lies on another page of the read bytes, a write turns to it first."""
        field = self._chip.field_named(name, read=True)
        if field.page_field and self._chip.write_fields[field.page_field].code_in(self._registers) != field.page:
            self.set(**{field.page_field: field.page})
        return field.code_in(self.read(self._chip.read_bytes))

    # The first form lets a type checker accept run(**arrays), whose keys it cannot tell from `clocks`.
    @overload
    def run(self, /, **pins: ArrayLike | None) -> Outputs: ...
    @overload
    def run(self, /, clocks: SupportsIndex | None, **pins: ArrayLike | None) -> Outputs: ...
    def run(self, /, clocks: Any = None, **pins: ArrayLike | None) -> Outputs:
        """Connects inputs, runs, and returns every output on every clock.

        A pin takes an array of volts or amperes with a sample a clock, a steady level, or None, which releases it. A
        two-level pin is high above 0.5. Without `clocks`, the run is as long as the arrays. An array that is longer
        than `clocks` plays on through the next calls, bus calls included; after its end the pin holds the last value.
        """
        sources: dict[str, NDArray[np.float32] | None] = {}
        lengths: dict[str, int] = {}
        for name, value in pins.items():
            samples = None if value is None else _samples(name, value)
            for pin, source in self._inputs_behind(name, samples).items():
                if pin in sources:
                    raise ValueError(f"{pin} is driven twice, the second time as {name}")
                sources[pin] = source
            if samples is not None and samples.ndim:
                lengths[name] = len(samples)
        length = _length_of_run(clocks, lengths)

        outputs = Outputs(self._chip, length)
        for pin, source in sources.items():
            self._connect(pin, source.copy() if source is not None and source.size > length else source)
        outputs._run(self._rig)
        for pin, source in sources.items():
            if source is None or source.size <= length:
                self._playing.pop(pin, None)
        return outputs

    def _inputs_behind(self, name: str, samples: NDArray[np.float32] | None) -> dict[str, NDArray[np.float32] | None]:
        lower, inputs = name.lower(), self._chip.inputs
        if lower in ("scl", "sda"):
            raise ValueError(f"{name} belongs to the bus: use write, read, set or get")
        if lower in inputs:
            return {lower: samples}
        if f"{lower}_force" in inputs:  # a loop filter
            return {f"{lower}_force": samples, f"{lower}_forced": None if samples is None else np.ones((), np.float32)}
        if lower in self._chip.outputs:
            raise ValueError(f"{name} is an output of {self.name} and cannot be driven")
        raise ValueError(f"{self.name} has no input {name!r}{hint(lower, [*inputs, 'clocks'])}")

    def _connect(self, pin: str, source: NDArray[np.float32] | None) -> None:
        if source is None:
            library.tv_python_play(self._rig, pin.encode(), None, 0, False)
            return
        # As in a scenario, a signal passes the pin's coupling capacitor and a steady level does not.
        library.tv_python_play(self._rig, pin.encode(), source.ctypes.data, source.size, source.ndim > 0)
        self._playing[pin] = source

    def _code(self, field: Field, value: SupportsIndex | str, registers: bytearray) -> int:
        if not isinstance(value, str):
            return _whole(field.name, value, 0, field.largest)
        why = ctypes.create_string_buffer(1024)
        words = (text.replace("\0", "?").encode(errors="replace") for text in (self.name, field.name, value))
        code: int = library.tv_python_meaning(*words, bytes(registers), why, len(why))
        if code < 0:
            raise ValueError(why.value.decode(errors="replace"))
        return code

    def _transfer(self, data: bytearray, *, read: bool) -> None:
        buffer = (ctypes.c_uint8 * len(data)).from_buffer(data)
        if errno := library.tv_python_transfer(self._rig, self._address, read, buffer, len(data)):
            kind = "read" if read else "write"
            raise OSError(errno, f"{self.name} did not acknowledge a {kind} at address {self._address:#04x}")


def _length_of_run(clocks: SupportsIndex | None, lengths: Mapping[str, int]) -> int:
    if clocks is not None:
        wanted = _whole("clocks", clocks, 0, LONGEST_RUN)
        for name, length in lengths.items():
            if length < wanted:
                raise ValueError(f"{name} has {length} samples, too few for {wanted} clocks")
        return wanted
    if not lengths:
        raise TypeError("run needs an array on an input, or clocks=")
    if len(set(lengths.values())) > 1:
        listed = ", ".join(f"{name} has {length}" for name, length in lengths.items())
        raise ValueError(f"the arrays differ in length: {listed}")
    return max(lengths.values())
