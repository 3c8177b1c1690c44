"""Requests to the jobs that the command also runs. Their rules and their messages are all in C."""

import math
import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Error, Notice, Points, as_indices, as_points, as_triangles
from ._batch import Batch, Labelled, code_labels
from ._result import Result

_native.set_array_type(np.ndarray)

_Result = TypeVar("_Result", bound=Result)
_MEMORY_ERROR, _FILE_ERROR = -7, -9
_MOST_WORK = 1e19


def _text(value: Any) -> bytes:
    if isinstance(value, str | bytes | os.PathLike):
        return os.fsencode(value)
    if np.ndim(value):
        return b",".join(map(_text, value))
    return repr(value.item() if isinstance(value, np.generic | np.ndarray) else value).encode()


def spell(options: Mapping[str, Any]) -> list[tuple[str, bytes | None]]:
    """Keywords as the command line's options. None and False leave one out."""
    spelled: list[tuple[str, bytes | None]] = []
    for name, value in options.items():
        if value is None or value is False or value is np.False_:
            continue
        if value is True or value is np.True_:
            spelled.append((name, None))
        elif name == "direction":
            spelled += [(name, _text(row)) for row in np.atleast_2d(value)]
        elif name == "threads" and value == -1:
            spelled.append((name, b"all"))
        elif name == "work_limit" and not isinstance(value, str):
            spelled.append((name, b"none" if value > _MOST_WORK else _text(math.floor(value))))
        elif name == "columns" and not isinstance(value, str) and "," in "".join(map(str, value)):
            raise Error(f"columns: give a column by its number if its name has a comma, in {value}")
        else:
            spelled.append((name, _text(value)))
    return spelled


def pass_on(messages: bytes, labels: NDArray[Any] | None = None) -> None:
    """Warns of each notice, and then raises all errors as one."""
    errors: list[tuple[int, str]] = []
    for message in messages.decode(errors="replace").split("\0")[:-1]:
        status, part, text = message.split(" ", 2)
        if labels is not None and int(part):
            text = f"label {labels.item(int(part) - 1)!r}: {text}"
        if int(status):
            errors.append((int(status), text))
        else:
            warnings.warn(text, Notice, stacklevel=3)
    if errors:
        kind = {_MEMORY_ERROR: MemoryError, _FILE_ERROR: OSError}.get(errors[0][0], Error)
        raise kind("\n".join(text for _, text in errors))


@dataclass(slots=True)
class Attachments:
    """What some commands take beside the points."""

    triangles: ArrayLike | None = None
    indices: ArrayLike | None = None
    cartons: tuple[tuple[bytes, ...], bytes, int] | None = None
    model: object = None


_NOTHING = Attachments()


def _call(
    command: str,
    array: Points,
    options: Mapping[str, Any],
    beside: Attachments,
    labels: NDArray[Any] | None = None,
    codes: NDArray[np.uint32] | bytes = b"",
) -> dict[str, Any]:
    fields, messages = _native.solve(
        command,
        array,
        spell(options),
        b"" if beside.triangles is None else as_triangles(beside.triangles, array),
        codes,
        -1 if labels is None else len(labels),
        b"" if beside.indices is None else as_indices(beside.indices, array),
        beside.cartons,
        beside.model,
    )
    if fields is None:
        pass_on(messages, labels)
    return fields or {}


def find_fields(
    command: str, array: Points, options: Mapping[str, Any], beside: Attachments = _NOTHING
) -> dict[str, Any]:
    """The one record of these points."""
    if "split" in options:
        raise TypeError("unexpected keyword argument 'split'; see run(), clusters() and bodies()")
    return _call(command, array, options, beside)


def _solve_batch(
    kind: type[_Result],
    command: str,
    array: Points,
    keys: ArrayLike,
    options: Mapping[str, Any],
    beside: Attachments,
) -> Batch[_Result]:
    labels, codes = code_labels(keys, len(array))
    columns = _call(command, array, options, beside, labels, codes) if len(labels) else {}
    if kind.field_names()[0] not in columns:
        # No label has a point, so a spare one shows what the columns are.
        spare = np.full((len(labels) + 1, array.shape[1]), np.nan)
        spare[-1] = 0
        codes = np.arange(len(spare), dtype=np.uint32)
        options = {**options, "skip_non_finite": True}
        columns = _call(command, spare, options, Attachments(cartons=beside.cartons), codes, codes)
        return Batch.of(kind, np.append(labels, np.zeros(1, labels.dtype)), columns)[:-1]
    return Batch.of(kind, labels, columns)


def _open_file(
    file: Result, command: str, options: Mapping[str, Any], beside: Attachments
) -> tuple[ArrayLike, Mapping[str, Any], Attachments]:
    """What read() returned stands for its points, their unit, and its exact surfaces if any."""
    if file.deviation > 0 and not hasattr(file, "_model"):
        raise Error("a copy of a File has no exact surfaces; read it again, or pass its .points")
    if command == "fit" and file.unit is not None:
        if (options.get("unit") or "mm") != file.unit:
            raise Error(f"the file is in {file.unit}; give read() and fit() the same unit")
        options = {**options, "unit": file.unit}
    if options.get("rest") and beside.triangles is None:
        beside = replace(beside, triangles=file.triangles)
    return file.points, options, replace(beside, model=getattr(file, "_model", None))


def solve(
    kind: type[_Result],
    command: str,
    points: ArrayLike | Result,
    options: Mapping[str, Any],
    dimensions: tuple[int, ...] | int | None = (2, 3),
    beside: Attachments = _NOTHING,
) -> _Result:
    """A result of this class, or a batch of them if `points` came from a plural function."""
    if isinstance(points, Labelled):
        array = as_points(points.points, dimensions)
        return cast(_Result, _solve_batch(kind, command, array, points.labels, options, beside))
    if isinstance(points, Result) and hasattr(points, "format"):
        points, options, beside = _open_file(points, command, options, beside)
    fields = find_fields(command, as_points(cast(ArrayLike, points), dimensions), options, beside)
    found = kind(*map(fields.get, kind.field_names()))
    found._keys = fields
    return found
