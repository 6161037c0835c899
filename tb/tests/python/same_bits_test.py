"""The package against `tvsim run`, on every output of every chip."""

import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from numpy.typing import NDArray

import tvsim
from scenarios import benchmark_inputs, play, recording, set_up

STRETCH = 150_001  # clocks; no multiple of a block


def busy_inputs(prefix: Path, chip: tvsim.Chip) -> dict[str, NDArray[np.float32]]:
    """The benchmark's signals, with noise that takes them off the converters' steps."""
    inputs, random = benchmark_inputs(prefix, chip, 40), np.random.default_rng(1)
    return {pin: volts + 2e-3 * random.standard_normal(len(volts), np.float32) for pin, volts in inputs.items()}


@pytest.mark.parametrize("name", tvsim.chips())
def test_signals_writes_and_a_reset_give_the_bits_of_a_scenario(prefix: Path, name: str) -> None:
    chip = tvsim.Chip(name)
    inputs = busy_inputs(prefix, chip)
    steps = [f"chip {name}", *(f"record {pin} {pin}.wav" for pin in chip.outputs)]
    for pin, volts in inputs.items():
        volts.tofile(f"{pin}.f32")
        threshold = "" if chip.inputs[pin].unit else "threshold=0.5V"
        steps.append(f"drive {pin} file {pin}.f32 type=f32 rate={chip.clock_hz}Hz {threshold}")
    chip.run(clocks=0, **inputs)
    runs: dict[int, tvsim.Outputs] = {}

    def wait() -> None:
        start = chip.clock
        runs[start] = chip.run(clocks=STRETCH)
        steps.append(f"wait {STRETCH / chip.clock_hz:.12f}s")

    for _ in range(2):
        wait()
        steps += set_up(prefix, chip)
        wait()
        chip.reset()
        steps.append("reset")
    for pin in (pin for pin in chip.outputs if f"{pin}_force" in chip.inputs):
        volts_forced = chip.outputs[pin].offset + 20.5 * chip.outputs[pin].per_lsb
        chip.run(clocks=0, **{pin: volts_forced})
        steps.append(f"drive {pin} dc {volts_forced}V")
    wait()
    play(prefix, *steps)

    moving = 0
    for pin in chip.outputs:
        expected = recording(pin)
        assert len(expected) == chip.clock
        moving += expected.min() != expected.max()
        for start, outputs in runs.items():
            np.testing.assert_array_equal(outputs[pin], expected[start : start + STRETCH], f"{pin} from clock {start}")
    assert moving > len(chip.outputs) / 3


@pytest.mark.parametrize("name", tvsim.chips())
def test_the_result_does_not_depend_on_how_arrays_are_cut(prefix: Path, name: str) -> None:
    whole, pieces = tvsim.Chip(name), tvsim.Chip(name)
    inputs = busy_inputs(prefix, whole)
    for chip in (whole, pieces):
        set_up(prefix, chip)
    expected = whole.run(**{pin: volts[:STRETCH] for pin, volts in inputs.items()})
    for start, end in pairwise([0, 1, 2, 300, 2348, 50_000, STRETCH]):
        outputs = pieces.run(**{pin: volts[start:end].astype(float) for pin, volts in inputs.items()})
        for pin in expected:
            np.testing.assert_array_equal(outputs.codes(pin), expected.codes(pin)[start:end], pin)


def test_reads_turn_pages_as_a_scenario_does(prefix: Path) -> None:
    for name in tvsim.chips():
        chip = tvsim.Chip(name)
        fields = list(chip._chip.read_fields)
        printed = play(prefix, f"chip {name}", *(f"get {field}" for field in fields))
        assert [chip.get(field) for field in fields] == [int(line.split()[2]) for line in printed.splitlines()]


def test_the_example_locks(prefix: Path) -> None:
    printed = subprocess.check_output([sys.executable, prefix / "share/tvsim/examples/line_lock.py"], text=True)
    # The datasheet's -6 kHz/V from 6.3 V at 31.5 kHz
    assert printed == "hd1_out runs at 31.20 kHz\nafc_filter stands at 6.35 V\nHD_IN = 1\n"
