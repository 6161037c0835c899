"""Scenarios on the tvsim that is installed under a prefix. Their files go to the current folder."""

import subprocess
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import tvsim


def play(prefix: Path, *steps: str) -> str:
    Path("test.scn").write_text("\n".join(steps))
    command = [str(prefix / "bin/tvsim"), "run", "test.scn", "--on", "model"]
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def recording(pin: str) -> NDArray[np.float32]:
    content = Path(f"{pin}.wav").read_bytes()
    return np.frombuffer(content, "<f4", offset=content.index(b"data") + 8).copy()


def benchmark_steps(prefix: Path, chip: str, kind: str) -> list[str]:
    lines = (prefix / f"share/tvsim/scenarios/{chip}/benchmark.scn").read_text().splitlines()
    return [line.partition("#")[0] for line in lines if line.startswith(f"{kind} ")]


def set_up(prefix: Path, chip: tvsim.Chip) -> list[str]:
    """Makes the benchmark's settings, and returns its steps for them."""
    steps = benchmark_steps(prefix, chip.name, "set")
    settings = (word.split("=") for step in steps for word in step.split()[1:])
    chip.set(**{field: int(value) if value.isdigit() else value for field, value in settings})
    return steps


def benchmark_inputs(prefix: Path, chip: tvsim.Chip, milliseconds: int) -> dict[str, NDArray[np.float32]]:
    drives = benchmark_steps(prefix, chip.name, "drive")
    pins = [step.split()[1] for step in drives]
    play(prefix, f"chip {chip.name}", *drives, *(f"record {pin} {pin}.wav" for pin in pins), f"wait {milliseconds}ms")
    return {pin: recording(pin) for pin in pins}
