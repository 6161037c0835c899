"""hunt.py BUILD CHIP [quick]: runs the regression against each of a core's random faults, and judges the result.

A fault that survives would cost a whole regression. So all that are still alive are switched on together, and a job
that fails is run again on halves of them. A fault counts as caught only by a run in which it is the only one. With
`quick`, only the random test and the jobs that survivors.txt names are run.
"""

import sys
import time
from pathlib import Path

from jobs import Job, Outcome, named_job, procedures_of, random_jobs, read_entries, tests_of

SURVIVORS = Path("tb/signoff/survivors.txt")
LEAST_PERCENT = 95


def caught_among(job: Job, faults: list[int], known_to_fail: bool = False) -> list[int]:
    if (len(faults) == 1 or not known_to_fail) and job.run(faults) is Outcome.PASS:
        return []
    if len(faults) == 1:
        return faults
    first = caught_among(job, faults[: len(faults) // 2])
    return first + caught_among(job, faults[len(faults) // 2 :], known_to_fail=not first)


def hunt(build: Path, chip: str, notes: dict[int, dict[str, str]], quick: bool) -> set[int]:
    """The faults that no job catches."""
    alive = set(notes)
    with (build / chip / "hunt.log").open("w", buffering=1) as log:

        def run(job: Job, groups: list[list[int]]) -> None:
            start = time.monotonic()
            caught = [fault for group in groups if group for fault in caught_among(job, group)]
            if caught and len(caught) == sum(map(len, groups)) and job.run([]) is not Outcome.PASS:
                sys.exit(f"{chip}: {job.name} fails with no fault switched on")
            alive.difference_update(caught)
            print(f"{job.name}: {time.monotonic() - start:.1f} s, caught {caught}", file=log)

        for name in sorted({note["test"] for note in notes.values() if "test" in note}):
            run(named_job(build, chip, name), [[fault] for fault, note in notes.items() if note.get("test") == name])
        first, *others = random_jobs(build, chip)
        run(first, [[fault] for fault in sorted(alive)])  # it catches too many for halving to pay
        for job in [*others, named_job(build, chip, "every_chip.*")]:  # these also try to refute the equivalences
            run(job, [sorted(alive)])
        for job in [] if quick else tests_of(build, chip) + procedures_of(build, chip):
            run(job, [[fault for fault in sorted(alive) if "equivalent" not in notes[fault]]])
    return alive


def main(build: Path, chip: str, quick: bool) -> None:
    names = dict(enumerate((build / chip / "faults.txt").read_text().splitlines(), 1))
    entries = read_entries(SURVIVORS)
    notes = {fault: dict(entries.get(f"{chip} {name}", [])) for fault, name in names.items()}
    alive = hunt(build, chip, notes, quick)

    equivalent = {fault for fault in names if "equivalent" in notes[fault]}
    explained = equivalent | {fault for fault in names if "missed" in notes[fault]}
    caught, counted = len(names) - len(alive), len(names) - len(equivalent & alive)
    print(
        f"{chip}: of {len(names)} random faults {caught} are caught, {len(names) - counted} equivalent and"
        f" {counted - caught} missed: {100 * caught / counted:.1f} %"
    )
    problems = [f"fault {n} needs a test or a reason: {chip} {names[n]}" for n in sorted(alive - explained)]
    problems += [f"fault {n} is caught, but has a reason: {chip} {names[n]}" for n in sorted(explained - alive)]
    if 100 * caught < LEAST_PERCENT * counted:
        problems.append(f"{chip}: {caught} of {counted} is under {LEAST_PERCENT} %")
    if problems:
        sys.exit("\n".join([*problems, f"see {SURVIVORS}"]))


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], quick="quick" in sys.argv[3:])
