"""The regression as jobs that run one at a time in a faulty build, and the lists that explain its results."""

import os
import subprocess
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

RANDOM_TEST = "lockstep.random_abuse_finds_no_difference"
QUICK_SEEDS = range(1, 11)


class Outcome(Enum):
    PASS = "passes"
    DIFFERENCE = "finds a lockstep difference"
    FAILURE = "fails with no lockstep difference"


@dataclass(frozen=True)
class Job:
    name: str
    command: tuple[str, ...]
    environment: tuple[tuple[str, str], ...] = ()

    def run(self, faults: Iterable[int]) -> Outcome:
        with tempfile.TemporaryDirectory() as scratch:  # for the waveforms of differences
            selected = {"TVSIM_FAULTS": " ".join(map(str, faults)), "TMPDIR": scratch}
            done = subprocess.run(
                self.command,
                env=os.environ | dict(self.environment) | selected,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                check=False,
            )
        if done.returncode == 0:
            return Outcome.PASS
        if done.returncode != 1:
            raise SystemExit(f"{self.name} ended with status {done.returncode}:\n{done.stdout.decode()[-2000:]}")
        return Outcome.DIFFERENCE if b"lockstep difference on" in done.stdout else Outcome.FAILURE


def test_job(build: Path, chip: str, pattern: str) -> Job:
    """A test of every chip is kept to this one, since each core has a fault of the same number."""
    command = (f"{build}/tvsim-tests", "--gtest_fail_fast", f"--gtest_filter={pattern}")
    return Job(pattern, command, (("TVSIM_CHIP", chip),))


def rows_job(build: Path, selection: str) -> Job:
    return Job(selection, (f"{build}/tvsim", "check", selection, "--jobs", "1"))


def random_jobs(build: Path, chip: str) -> list[Job]:
    """The runs of the random lockstep test, as `make test` makes them."""
    test = test_job(build, chip, RANDOM_TEST)
    return [Job(f"seed {n}", test.command, (*test.environment, ("TVSIM_SEED", str(n)))) for n in QUICK_SEEDS]


def named_job(build: Path, chip: str, name: str) -> Job:
    """CHIP:ROWS, or a GoogleTest filter."""
    return rows_job(build, name) if ":" in name else test_job(build, chip, name)


def output_of(*command: str) -> list[str]:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()


def tests_of(build: Path, chip: str) -> list[Job]:
    jobs, suite = [], ""
    for line in output_of(f"{build}/tvsim-tests", "--gtest_list_tests", f"--gtest_filter={chip}_*"):
        if line.startswith(" "):
            jobs.append(test_job(build, chip, suite + line.strip()))
        else:
            suite = line
    return jobs


def procedures_of(build: Path, chip: str) -> list[Job]:
    rows = [line.split() for line in output_of(f"{build}/tvsim", "check", chip, "--list")]
    names = dict.fromkeys(row[5] for row in rows if len(row) > 5 and row[1] in ("core", "delay"))
    return [rows_job(build, f"{chip}:{name}") for name in names]


def read_entries(path: Path) -> dict[str, list[tuple[str, str]]]:
    """Headings at the margin, each over indented lines of 'key: text'. A line that starts with # is a comment."""
    entries: dict[str, list[tuple[str, str]]] = {}
    heading = None
    for number, line in enumerate(path.read_text().splitlines(), 1):
        if not line.strip() or line.startswith("#"):
            continue
        if not line.startswith(" ") and line not in entries:
            heading = line
            entries[heading] = []
        elif line.startswith(" ") and heading and ": " in line:
            key, text = line.strip().split(": ", 1)
            entries[heading].append((key, text.strip()))
        else:
            raise SystemExit(f"{path}:{number}: neither a new heading nor an indented 'key: text' under one")
    return entries


def switched(fault: int, wrong: str, right: str, file: str) -> str:
    """An expression, in the file's language, that is the wrong one while the fault is on."""
    switch = f'$c1("tv_fault_on[{fault}]")' if file.endswith(".sv") else f"tv_fault_on[{fault}]"
    return f"({switch} ? ({wrong}) : ({right}))"
