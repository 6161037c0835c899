"""What the library's descriptors say of each chip, and the way from a name that was typed to a pin or a field."""

import ctypes
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cache

from ._library import BusVisitor, ChipVisitor, FieldVisitor, PinVisitor, library


@dataclass(frozen=True)
class Pin:
    """A pin, which is also a port of the core. Its value is `offset + code * per_lsb`."""

    name: str
    unit: str  # "V", "A", or "" for a two-level pin
    bits: int
    per_lsb: float
    offset: float
    idle_code: int  # of an input that nothing drives
    about: str


@dataclass(frozen=True)
class Field:
    name: str
    byte: int
    shift: int
    largest: int
    page_field: str | None  # the write field that must hold `page` for this one to be read
    page: int

    def code_in(self, data: bytes | bytearray) -> int:
        return data[self.byte] >> self.shift & self.largest

    def put(self, data: bytearray, code: int) -> None:
        data[self.byte] = data[self.byte] & ~(self.largest << self.shift) | code << self.shift


@dataclass
class Descriptor:
    """Pins are in the library's order under lower-case names, and fields under upper-case ones."""

    name: str = ""
    clock_hz: float = 0
    addresses: range = range(0)
    sub_addressed: bool = True
    presets: bytes = b""
    read_bytes: int = 0
    inputs: dict[str, Pin] = field(default_factory=dict)
    outputs: dict[str, Pin] = field(default_factory=dict)
    write_fields: dict[str, Field] = field(default_factory=dict)
    read_fields: dict[str, Field] = field(default_factory=dict)

    def field_named(self, name: str, *, read: bool) -> Field:
        if not isinstance(name, str):
            raise TypeError(f"a field goes by its name, not by {name!r}")
        wanted, others = (self.read_fields, self.write_fields) if read else (self.write_fields, self.read_fields)
        if name.upper() in wanted:
            return wanted[name.upper()]
        if name.upper() in others:
            raise ValueError(f"{name} of {self.name} can only be {'written' if read else 'read'}")
        raise ValueError(f"{self.name} has no field {name!r}{hint(name.upper(), wanted)}")


def hint(wrong: str, names: Iterable[str]) -> str:
    return "".join(f" (did you mean {name!r}?)" for name in get_close_matches(wrong, list(names), n=1))


def _describe(index: int) -> Descriptor | None:
    chip = Descriptor()

    def on_chip(name: bytes, clock_hz: float) -> None:
        chip.name, chip.clock_hz = name.decode(), clock_hz

    def on_bus(address: int, addresses: int, sub_addressed: bool, presets: int, registers: int, read: int) -> None:
        chip.addresses, chip.sub_addressed = range(address, address + addresses), sub_addressed
        chip.presets, chip.read_bytes = ctypes.string_at(presets, registers), read

    def on_pin(
        is_output: bool, name: bytes, unit: bytes, bits: int, per_lsb: float, offset: float, idle: int, about: bytes
    ) -> None:
        pin = Pin(name.decode(), unit.decode(), bits, per_lsb, offset, idle, about.decode())
        (chip.outputs if is_output else chip.inputs)[pin.name] = pin

    def on_field(is_read: bool, name: bytes, byte: int, shift: int, bits: int, pager: bytes | None, page: int) -> None:
        found = Field(name.decode(), byte, shift, (1 << bits) - 1, pager.decode() if pager else None, page)
        (chip.read_fields if is_read else chip.write_fields)[found.name.upper()] = found

    visitors = ChipVisitor(on_chip), BusVisitor(on_bus), PinVisitor(on_pin), FieldVisitor(on_field)
    return chip if library.tv_python_describe(index, *visitors) else None


@cache
def _catalog() -> dict[str, Descriptor]:
    catalog: dict[str, Descriptor] = {}
    while chip := _describe(len(catalog)):
        catalog[chip.name] = chip
    return catalog


def chips() -> list[str]:
    """The names of the chips."""
    return list(_catalog())


def descriptor_of(name: str) -> Descriptor:
    if not isinstance(name, str) or name.lower() not in _catalog():
        raise ValueError(f"there is no chip {name!r}; the chips are {', '.join(chips())}")
    return _catalog()[name.lower()]
