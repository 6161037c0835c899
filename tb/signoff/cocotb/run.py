"""run.py FOLDER CHIP MODULE FILE...: runs one module of cocotb tests on a core under Icarus Verilog."""

import sys
from pathlib import Path

from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner


def main(folder: str, chip: str, module: str, *files: str) -> int:
    log = Path(folder, f"{module}.log").resolve()
    runner = get_runner("icarus")
    runner.build(
        defines={"TV_PORTS_V2": 1},
        sources=files,
        hdl_toplevel=chip,
        build_dir=folder,
        timescale=("1ns", "1ps"),
        always=True,
    )
    try:
        tests, failures = get_results(runner.test(module, chip, log_file=log))
    except RuntimeError:  # the simulator ended without results
        tests, failures = 0, 0
    if failures or not tests:
        sys.stderr.write(log.read_text())
        return 1
    print(f"{chip}: {tests} tests passed; see {log}")
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
