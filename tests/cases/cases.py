"""Usage: cases.py FOLDER

Runs the rows of FOLDER/EXPECTED.tsv with the minbox on the PATH. Rows that run a Python script need
the package, and are left to pytest. CONTRIBUTING.md describes the table."""

import csv
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

DEFAULT_TOLERANCE = 1e-5  # of the expected size; many of the files hold floats
MISSING_READER = "this build has no"


@dataclass
class Outcome:
    status: int
    results: list[dict]
    message: str  # without the files' names, in which a word could be found by accident
    changed_files: set[str]


@dataclass
class Case:
    folder: Path
    words: list[str]
    check: str
    why: str

    def __str__(self):
        return shlex.join(self.words)

    @property
    def is_script(self):
        return self.words[0] == "python"

    def run(self):
        """In a copy of the folder, since a case may write files."""
        program, *arguments = self.words
        others = {"python": sys.executable, "minbox-check": "minbox-check"}
        is_command = program not in others
        line = ["minbox", *self.words, "--json"] if is_command else [others[program], *arguments]
        before = {path.name: path.read_bytes() for path in self.folder.glob("*.*")}
        with tempfile.TemporaryDirectory() as copy:
            shutil.copytree(self.folder, copy, dirs_exist_ok=True)
            done = subprocess.run(line, cwd=copy, input=b"", capture_output=True, timeout=300)
            changed = {name for name in before if Path(copy, name).read_bytes() != before[name]}
        message = done.stderr.decode(errors="replace")
        for name in sorted(before, key=len, reverse=True):
            message = message.replace(name, "FILE")
        results = list(map(json.loads, done.stdout.splitlines())) if is_command else []
        return Outcome(done.returncode, results, message, changed)

    def accepts(self, outcome):
        # A sanitizer exits with 1, which is also the status of a part that does not fit.
        return "Sanitizer" not in outcome.message and any(
            all(is_true(claim, outcome) for claim in alternative.split(" & "))
            for alternative in self.check.split(" | ")
        )


def read_cases(folder):
    with Path(folder, "EXPECTED.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    commands = (shlex.split(row["command"].replace("{}", row["file"])) for row in rows)
    return [
        Case(Path(folder), words, row["check"], row["why"])
        for words, row in zip(commands, rows, strict=True)
    ]


def agree(found, expected, slack):
    if isinstance(expected, list):
        return len(found) == len(expected) and all(
            agree(a, b, slack) for a, b in zip(found, expected, strict=True)
        )
    return found is not None and abs(found - expected) <= slack


def in_space(vector):
    return [*vector, 0][:3]


def describes(claim, result):
    text, *given = claim.split(" ~")
    tolerance = float(given[0]) if given else DEFAULT_TOLERANCE
    match text.split():
        case ["extents", *words]:
            sides = list(map(float, words))
            found = in_space(sorted(result["extents"], reverse=True))
            return agree(found, sides, tolerance * sides[0])
        case ["bounds", *words]:
            ends = list(map(float, words))
            size = max(ends[k + 3] - ends[k] for k in range(3))
            return agree(in_space(result["min"]) + in_space(result["max"]), ends, tolerance * size)
    key, value = text.split("=", 1)
    expected = json.loads(value)
    if key not in result or type(expected) not in (int, float, list):
        return key in result and result[key] == expected
    size = max(map(abs, expected)) if isinstance(expected, list) else abs(expected)
    return agree(result[key], expected, tolerance * size)


def is_true(claim, outcome):
    if claim.startswith("refuse:"):
        word = claim.removeprefix("refuse:").casefold()
        return outcome.status == 2 and word in outcome.message.casefold()
    has_results = outcome.status == 0 and bool(outcome.results)
    match claim.split():
        case ["status", status]:
            return outcome.status == int(status)
        case ["unchanged", name]:
            return name not in outcome.changed_files
        case ["count", count]:
            return has_results and len(outcome.results) == int(count)
    return has_results and all(describes(claim, result) for result in outcome.results)


def main(folder):
    """Returns 0, or 1 after a failure, or else 77 if a row could not run."""
    passed = failed = skipped = 0
    for case in (case for case in read_cases(folder) if not case.is_script):
        outcome = case.run()
        if MISSING_READER in outcome.message:
            skipped += 1
            print(f"skipped: {case}: {outcome.message.strip()}")
        elif case.accepts(outcome):
            passed += 1
        else:
            failed += 1
            print(f"FAILED: {case}\n  expected {case.check}\n  {case.why}\n  {outcome}")
    print(f"{passed} cases passed, {failed} failed, {skipped} skipped")
    return 1 if failed or not passed else 77 if skipped else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
