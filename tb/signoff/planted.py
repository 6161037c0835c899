"""Design errors in model and core alike, from planted.txt.

planted.py plant FOLDER FILE...   copies the sources into FOLDER, with each error behind a switch
planted.py hunt FOLDER CHIP       shows, with the programs in FOLDER, that lockstep misses each and a test catches it
"""

import re
import sys
from pathlib import Path

from jobs import Job, Outcome, named_job, procedures_of, random_jobs, read_entries, switched, tests_of

LIST = Path("tb/signoff/planted.txt")
EDIT = re.compile(r"(.*?)\{\{(.+) -> (.+)\}\}(.*)")


def plant(folder: Path, files: list[str]) -> None:
    texts = {file: Path(file).read_text() for file in files}
    changes = []
    for number, (error, lines) in enumerate(read_entries(LIST).items(), 1):
        for file, line in lines:
            if file not in texts:  # the test's name, or a chip that is not being built
                continue
            edit = EDIT.fullmatch(line)
            if not edit or texts[file].count(edit[1] + edit[2] + edit[4]) != 1:
                sys.exit(f"{LIST}: '{error}': the text to edit is not in {file} exactly once")
            start = texts[file].index(edit[1] + edit[2] + edit[4]) + len(edit[1])
            changes.append((start, start + len(edit[2]), file, switched(number, edit[3], edit[2], file)))
    for start, end, file, choice in sorted(changes, reverse=True):
        texts[file] = texts[file][:start] + choice + texts[file][end:]
    for file, text in texts.items():
        copy = folder / file
        copy.parent.mkdir(parents=True, exist_ok=True)
        if not copy.exists() or copy.read_text() != text:  # so that make rebuilds no more than it must
            copy.write_text(text)


def catcher_among(jobs: list[Job], number: int, error: str) -> Job | None:
    for job in jobs:
        outcome = job.run([number])
        if outcome is Outcome.DIFFERENCE:
            sys.exit(f"{error}: {job.name} {outcome.value}, so the edits are not alike")
        if outcome is Outcome.FAILURE:
            if job.run([]) is not Outcome.PASS:
                sys.exit(f"{job.name} fails with no error switched on")
            return job
    return None


def hunt(build: Path, chip: str) -> None:
    missed = 0
    for number, (error, lines) in enumerate(read_entries(LIST).items(), 1):
        if error.split()[0] == chip:
            named = [named_job(build, chip, text) for key, text in lines if key == "test"]
            jobs = named or procedures_of(build, chip) + tests_of(build, chip)
            catcher = catcher_among(random_jobs(build, chip)[:1] + jobs, number, error)
            print(f"{error}: {f'caught by {catcher.name}' if catcher else 'MISSED'}", flush=True)
            missed += not catcher
    sys.exit(1 if missed else 0)


if __name__ == "__main__":
    if sys.argv[1] == "plant":
        plant(Path(sys.argv[2]), sys.argv[3:])
    else:
        hunt(Path(sys.argv[2]), sys.argv[3])
