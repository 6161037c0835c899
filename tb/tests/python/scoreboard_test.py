"""The scoreboard under Icarus Verilog, on the installed cores."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

import tvsim


def copy_of_core(prefix: Path, chip: str) -> list[str]:
    shutil.copytree(prefix / "share/tvsim/rtl", "rtl")
    return [f"rtl/{file}" for file in Path(f"rtl/{chip}/{chip}.f").read_text().split()]


def run_example(prefix: Path, fault: tuple[str, str] | None = None) -> subprocess.CompletedProcess[str]:
    files = copy_of_core(prefix, "ta1318")
    if fault:
        text, count = re.subn(*fault, Path("rtl/ta1318/ta1318.sv").read_text())
        assert count == 1
        Path("rtl/ta1318/ta1318.sv").write_text(text)
    example = shutil.copy(prefix / "share/tvsim/examples/cocotb_scoreboard.py", ".")
    return subprocess.run([sys.executable, example, *files], stdout=subprocess.PIPE, text=True, check=False)


def test_the_example_passes_a_sound_core(prefix: Path) -> None:
    outcome = run_example(prefix)
    assert outcome.returncode == 0, outcome.stdout
    assert re.search(r"508\d clocks match the ta1318 model", outcome.stdout)


@pytest.mark.parametrize(
    ("fault", "report"),
    [
        # hd1_in is high from clock 0, and its path takes two clocks.
        ((r"hd1_out <= .*;", "hd1_out <= 1;"), "hd1_out differs at clock 2: model 0, core 1"),
        ((r"cp_out <= .*;", "cp_out <= 1'bx;"), "cp_out differs at clock 0: model 0, core X"),
    ],
)
def test_the_example_names_a_planted_fault(prefix: Path, fault: tuple[str, str], report: str) -> None:
    outcome = run_example(prefix, fault)
    assert outcome.returncode != 0
    assert report in outcome.stdout


def simulate(files: list[str], top: str, tests: str) -> int:
    """Runs those of scoreboard_bench.py that match, all of which must pass. Returns their number."""
    runner = get_runner("icarus")
    runner.build(sources=files, hdl_toplevel=top, defines={"TV_PORTS_V2": 1}, timescale=("1ns", "1ps"))
    count, failures = get_results(runner.test("scoreboard_bench", top, test_filter=tests))
    assert failures == 0
    return count


@pytest.mark.parametrize("chip", tvsim.chips())
def test_each_core_matches_through_random_inputs_and_resets(prefix: Path, chip: str) -> None:
    assert simulate(copy_of_core(prefix, chip), chip, "random") == 1


def test_a_core_may_lack_only_the_ports_that_are_named(prefix: Path) -> None:
    Path("partial.sv").write_text("""
        module partial(input clk, rst, hd1_in, vd1_in, input [4:0] dac1, output hd1_out, dac3);
          ta1318 core(.clk, .rst, .scl(1'b1), .sda(1'b1), .hd1_in, .hd1_out);
          assign dac3 = 1'bz;
        endmodule""")
    assert simulate([*copy_of_core(prefix, "ta1318"), "partial.sv"], "partial", "partial") == 3
