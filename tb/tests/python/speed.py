"""speed.py TVSIM-BENCH CHIP...: the package on the benchmark's load, beside the speed of the model alone."""

import contextlib
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import tvsim
from scenarios import benchmark_inputs, set_up

ROUNDS, ROUND_MILLISECONDS = 5, 100


def model_speed(bench: str, name: str) -> float:
    lines = subprocess.check_output([bench, "1", name], text=True).splitlines()
    return next(float(line.split()[1]) for line in lines if line.startswith(name))


def package_speeds(prefix: Path, name: str) -> tuple[float, float]:
    """With float32 and with float64 inputs. A round also fetches the first output after the bus's."""
    chip = tvsim.Chip(name)
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        singles = benchmark_inputs(prefix, chip, ROUND_MILLISECONDS)
    set_up(prefix, chip)
    output = list(chip.outputs)[1]

    def speed(kind: str) -> float:
        inputs, speeds = {pin: volts.astype(kind) for pin, volts in singles.items()}, []
        for _ in range(ROUNDS):
            start = time.process_time()
            clocks = len(chip.run(**inputs)[output])
            speeds.append(clocks / (time.process_time() - start) / 1e6)
        return statistics.median(speeds)

    return speed("float32"), speed("float64")


def main(bench: str, *names: str) -> None:
    print(f"Millions of clocks per second of CPU time\n{'chip':8} {'model':>7} {'float32':>14} {'float64':>14}")
    for name in names:
        speeds = package_speeds(Path(os.environ["TVSIM_PREFIX"]), name)
        model = model_speed(bench, name)
        print(f"{name:8} {model:7.1f}", *(f"{speed:7.1f} ({speed / model:.2f})" for speed in speeds), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
