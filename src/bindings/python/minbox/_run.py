"""Whatever the command does."""

import json
import os
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import Error, as_points
from ._jobs import pass_on, spell
from ._result import show


class Record(dict[str, Any]):
    """The keys of the command's JSON, also as attributes. It is false if the part does not fit."""

    __module__ = "minbox"

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(f"this record has no {key!r}")
        return self[key]

    def __bool__(self) -> bool:
        return self.get("fits", True) is True

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, dict)
            and self.keys() == other.keys()
            and all(np.array_equal(value, other[key]) for key, value in self.items())
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{key}={show(value)}' for key, value in self.items())})"


def _as_record(fields: dict[str, Any]) -> Record:
    for key, value in fields.items():
        if isinstance(value, list) and key != "boxes":
            fields[key] = np.array(value, np.int64 if key in ("indices", "support") else np.float64)
    return Record(fields)


def _join_points(runs: list[Record]) -> Record:
    """The points command gives its rows in runs, each of one label."""
    joined = Record(coordinates=np.concatenate([run.coordinates for run in runs]))
    if "label" in runs[0]:
        joined["labels"] = [run.label for run in runs for _ in run.coordinates]
    return joined


def run(command: str, *files: os.PathLike[str] | ArrayLike, **options: Any) -> list[Record]:
    """Does what `minbox COMMAND FILE... --json` does, and returns its records.

        minbox.run("fit", "plate.3mf", cartons="stock.csv", split="bodies", any_pose=True)

    One array of points may stand in place of the files.
    An option is a keyword, with underscores for its hyphens. Notices come as warnings. One bad file
    does not stop the others: the Error at the end has their records as its `results`.
    """
    if "directions" in options:  # as kdop() calls them
        options["direction"] = options.pop("directions")
    paths = tuple(
        os.fsencode(file) for file in files if isinstance(file, str | bytes | os.PathLike)
    )
    if len(paths) < len(files) > 1:
        raise TypeError("run() takes paths, or one array of points")
    source = paths if len(paths) == len(files) else as_points(cast(ArrayLike, files[0]), None)
    lines, messages = _native.run(command, source, spell(options))
    records = [json.loads(line, object_hook=_as_record) for line in (lines or b"").splitlines()]
    if command == "points" and records:
        records = [_join_points(records)]
    try:
        pass_on(messages)
    except (Error, OSError) as error:
        error.__dict__["results"] = records
        raise
    return records
