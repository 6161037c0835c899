"""What tvsim says of the chip under test: its bus, and its model's pins in a scenario."""

import json
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

CHIP = os.environ["COCOTB_TOPLEVEL"]


def tvsim(*arguments: str | Path) -> str:
    return subprocess.run([os.environ["TVSIM"], *arguments], stdout=subprocess.PIPE, text=True, check=True).stdout


@dataclass(frozen=True)
class Pin:
    name: str
    lsb: int | None  # None: an input that rests, which the records leave out
    bits: int
    idle: int

    def code(self, record: int) -> int:
        return self.idle if self.lsb is None else record >> self.lsb & (1 << self.bits) - 1


class Vector:
    """An exported scenario. Records are (clocks, pins); `printed` is what the scenario printed."""

    def __init__(self, scenario: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch, "vector")
            self.printed = tvsim("export", scenario, "--out", folder)
            manifest = json.loads((folder / "manifest.json").read_text())
            self.stimulus, self.expected = (
                [
                    divmod(int(line, 16), 1 << manifest[name]["pin_bits"])
                    for line in (folder / manifest[name]["file"]).read_text().split()
                ]
                for name in ("stimulus", "expected")
            )
        self.clock_hz: float = manifest["clock_hz"]
        self.inputs, self.outputs = (
            [
                Pin(pin["name"], pin.get("lsb"), pin["bits"], pin.get("idle_code", 0) % (1 << pin["bits"]))
                for pin in manifest["pins"]
                if pin["direction"] == direction
            ]
            for direction in ("input", "output")
        )

    def steady_outputs(self, seconds: float) -> dict[Pin, int]:
        """The outputs that hold still over the vector's last `seconds`."""
        tail, clocks = [], 0
        for count, record in reversed(self.expected):
            tail.append(record)
            clocks += count
            if clocks >= seconds * self.clock_hz:
                break
        return {pin: pin.code(tail[0]) for pin in self.outputs if len({pin.code(record) for record in tail}) == 1}


def play(*steps: str) -> Vector:
    with tempfile.NamedTemporaryFile("w", suffix=".scn") as scenario:
        print(f"chip {CHIP}", *steps, sep="\n", file=scenario, flush=True)
        return Vector(Path(scenario.name))


class Bus:
    def __init__(self) -> None:
        info = tvsim("info", CHIP).partition("\nI2C, ")[2]

        def after(label: str) -> str:
            return str(re.findall(rf"^ *{label} +(.*)", info, re.MULTILINE)[0])

        self.max_hz = 1e3 * float(after("up to").split()[0])
        self.address = int(after("address").split()[0], 16)
        self.presets = bytes(int(word, 16) for word in after("presets").split())
        self.read_bytes = 0 if after("read").startswith("none") else int(after("read").split()[0])
        self._framing = after("write")

    def writes(self, register: int, value: int) -> list[bytes]:
        """The ways to write one register that the framing allows; registers on the way keep their presets."""
        if self._framing.startswith("no sub-address"):
            return [self.presets[:register] + bytes([value])]
        first = max(register - 1, 0)
        run = first | 0x80 if "bit 7" in self._framing else first
        return [bytes([register, value]), bytes([run, *self.presets[first:register], value])]
