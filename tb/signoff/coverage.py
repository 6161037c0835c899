"""Line and toggle coverage.

coverage.py run BUILD JOBS   runs the tests that coverage.txt names
coverage.py report BUILD     prints the figures, lists what was missed in BUILD/missed.txt, and fails under a gate
"""

import json
import os
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from fnmatch import fnmatchcase
from pathlib import Path

from jobs import Outcome, named_job, output_of, read_entries

LIST = Path("tb/signoff/coverage.txt")
LEAST_LINES, LEAST_TOGGLES = 95, 90  # per cent

Points = dict[str, dict[str, bool]]  # by file or chip, then by point: whether it was hit


def run(build: Path, workers: int) -> None:
    os.environ["TVSIM_COVERAGE"] = str((build / "counts").resolve())
    jobs = [named_job(build, chip, text) for chip, text in read_entries(LIST)["tests"]]
    with ThreadPoolExecutor(workers) as pool:
        for job, outcome in zip(jobs, pool.map(lambda job: job.run([]), jobs), strict=True):
            if outcome is not Outcome.PASS:
                sys.exit(f"{job.name} {outcome.value}")


def model_lines(build: Path) -> Points:
    lines: Points = defaultdict(lambda: defaultdict(bool))
    for unit in output_of("gcov", "--json-format", "--stdout", *map(str, build.rglob("*.gcno"))):
        for file in json.loads(unit)["files"]:
            name = os.path.normpath(file["file"])
            for line in file["lines"] if name.startswith("model/") else []:
                lines[name][str(line["line_number"])] |= line["count"] > 0
    return lines


def numbers_in(ranges: str) -> list[int]:
    """'3,5-7' gives 3, 5, 6 and 7."""
    ends = [[int(end) for end in part.split("-")] for part in ranges.split(",")]
    return [number for part in ends for number in range(part[0], part[-1] + 1)]


def records(build: Path, pattern: str) -> set[str]:
    return {line for file in (build / "counts").glob(pattern) for line in file.read_text().splitlines()}


def rtl_lines(build: Path) -> Points:
    """A line counts if each of its branches ran, in some instance."""
    branches: dict[tuple[str, str, str], bool] = defaultdict(bool)
    for record in records(build, "*.lines"):
        if record.startswith("C '"):
            keys, count = record[3:].rsplit("' ", 1)
            point = dict(pair.split("\x02") for pair in keys.split("\x01")[1:])
            branches[point["f"], point.get("S", point["l"]), f"{point['n']} {point['o']}"] |= int(count) > 0
    lines: Points = defaultdict(dict)
    for (file, ranges, _), hit in branches.items():
        for number in map(str, numbers_in(ranges)):
            lines[file][number] = lines[file].get(number, True) and hit
    return lines


def rtl_toggles(build: Path) -> Points:
    """A bit counts if it both rose and fell in one run. Every instance counts for itself; the clock is left out."""
    toggles: Points = defaultdict(lambda: defaultdict(bool))
    for record in records(build, "*.toggles"):
        path, bits = record.split()
        chip, signal = path.split(".", 1)
        for number, bit in enumerate("" if signal.endswith(("clk", "clk_i")) else bits):
            toggles[chip][f"{signal}:{number}"] |= bit == "1"
    return toggles


def exclude(points: Points, patterns: list[str], used: set[str]) -> int:
    """Drops the missed points that match, and counts them. A line is named by its text, which outlasts its number."""
    dropped = 0
    for group, hits in points.items():
        for point in [point for point, hit in hits.items() if not hit]:
            matches = {pattern for pattern in patterns if fnmatchcase(f"{group} {described(group, point)}", pattern)}
            if matches:
                used |= matches
                dropped += 1
                del hits[point]
    return dropped


def described(group: str, point: str) -> str:
    return Path(group).read_text().splitlines()[int(point) - 1].strip() if point.isdigit() else point


def percent(hits: dict[str, bool]) -> float:
    return 100 * sum(hits.values()) / len(hits) if hits else 100


def report(build: Path) -> None:
    toggles = rtl_toggles(build)
    kinds = {"model lines": model_lines(build), "RTL lines": rtl_lines(build), "RTL toggles": toggles}
    patterns = [heading for heading in read_entries(LIST) if heading != "tests"]
    used: set[str] = set()
    missed, problems = [], []
    for kind, points in kinds.items():
        excluded = exclude(points, patterns, used)
        least = LEAST_TOGGLES if points is toggles else LEAST_LINES
        hit, total = sum(sum(hits.values()) for hits in points.values()), sum(map(len, points.values()))
        print(f"{kind}: {hit} of {total}, {100 * hit / total:.1f} %, with {excluded} more excluded")
        for group in sorted(points) if points is toggles else [min(points, key=lambda group: percent(points[group]))]:
            print(f"  {group}: {percent(points[group]):.1f} %{'' if points is toggles else ', the lowest'}")
        for group, hits in sorted(points.items()):
            missed += [f"{group} {described(group, point)}\t({point})" for point in sorted(hits) if not hits[point]]
            if percent(hits) < least:
                problems.append(f"{group}: {percent(hits):.1f} % of {kind} is under {least} %")
    (build / "missed.txt").write_text("".join(line + "\n" for line in missed))
    problems += [f"{LIST}: '{pattern}' excludes nothing" for pattern in patterns if pattern not in used]
    if problems:
        sys.exit("\n".join([*problems, f"see {build}/missed.txt"]))


if __name__ == "__main__":
    if sys.argv[1] == "run":
        run(Path(sys.argv[2]), int(sys.argv[3]))
    else:
        report(Path(sys.argv[2]))
