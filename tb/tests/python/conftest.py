"""These tests see the installed wheel and an installed tvsim, and work in a folder of their own."""

import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def prefix() -> Path:
    return Path(os.environ["TVSIM_PREFIX"])


@pytest.fixture(autouse=True)
def _in_scratch_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
