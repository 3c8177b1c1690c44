"""The rows of the tables in tests/cases that run a Python script. ctest runs the others."""

import os
import runpy
import sysconfig
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[2] / "cases"
read_cases = runpy.run_path(str(FOLDER / "cases.py"))["read_cases"]
FOLDERS = sorted({script.parent for script in FOLDER.glob("*/*.py")})
SCRIPTS = [case for folder in FOLDERS for case in read_cases(folder) if case.is_script]


@pytest.mark.parametrize("case", SCRIPTS, ids=lambda case: case.words[1])
def test_case(case, monkeypatch):
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
    outcome = case.run()
    assert case.accepts(outcome), f"{case.why}\n{outcome.message}"
