"""Points and meshes from files."""

import math
import os
import re
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import Error, Integers, Points, as_numbers
from ._calls import explain, integers
from ._result import Result, result

_FILE_ERROR = -9


class Notice(UserWarning):
    """Something in a file was assumed or left out."""

    __module__ = "minbox"


@result
class File(Result):
    """`triangles` index `points`, and `labels` index `label_names`.

    Missing (NaN) records are left out, and `records` then has each point's place in the file.
    """

    points: Points
    triangles: Integers
    labels: Integers | None
    label_names: list[str]
    records: Integers | None
    cells: Integers | None
    format: str
    unit: str | None
    missing: int

    _shown = ("format", "points", "triangles", "unit")


def _mark(what: str, mark: str | None) -> bytes:
    if mark is not None and (len(mark) != 1 or not mark.isascii()):
        raise Error(f"{what} must be one ASCII character, not {mark!r}")
    return (mark or "\0").encode()


def _columns(columns: str | Sequence[str | int] | None) -> str | None:
    if columns is None or isinstance(columns, str):
        return columns
    names = list(map(str, columns))
    if any("," in name for name in names):
        raise Error(f"columns: give a column by its number if its name has a comma, in {names}")
    return ",".join(names)


def _voxel(voxel: ArrayLike | None) -> tuple[float, ...]:
    sides = () if voxel is None else as_numbers("voxel", voxel, 2, 3)
    if not all(0 < side < math.inf for side in sides):
        raise Error(f"voxel must be positive and finite, not {sides}")
    return (*sides, 0.0, 0.0, 0.0)[:3]


def _open(source: str | os.PathLike[str] | bytes | BinaryIO) -> tuple[str, bytes | None]:
    """The name, and the contents unless the library is to open the file itself."""
    if isinstance(source, str | os.PathLike):
        name = os.fsdecode(source)
        if sys.platform == "win32" and not name.isascii():  # its fopen() does not take UTF-8
            return name, Path(name).read_bytes()
        return name, None
    if isinstance(source, bytes | bytearray | memoryview):
        return "", bytes(source)
    name, data = getattr(source, "name", ""), source.read()
    if not isinstance(data, bytes):
        raise TypeError("the file must be open in binary mode")
    # An object from gzip.open() has the name of the packed file, and gives the unpacked contents.
    return re.sub(r"(?i)\.(gz|bz2|xz|zst)$", "", name) if isinstance(name, str) else "", data


def read(
    source: str | os.PathLike[str] | bytes | BinaryIO,
    *,
    format: str | None = None,
    columns: str | Sequence[str | int] | None = None,
    by: str | int | None = None,
    split: Literal["objects"] | None = None,
    dim: int | None = None,
    delimiter: str | None = None,
    decimal: Literal[".", ","] | None = None,
    unit: Literal["mm", "cm", "m", "in", "ft"] | None = None,
    scale: float = 1.0,
    voxel: ArrayLike | None = None,
    triangles: bool = True,
) -> File:
    """Reads a path, a file's contents or a binary file object. The options are the command's.

    Columns go by name, or by number from 1. What was assumed or left out comes as a Notice warning.
    """
    if split not in (None, "objects"):
        raise Error(f"split must be 'objects', not {split!r}; see also bodies() and clusters()")
    if not 0 < scale < math.inf or (dim is not None and dim < 1):
        raise Error("scale and dim must be positive")
    name, data = _open(source)
    subject = f"{name}: " if name else ""
    try:
        answer = _native.read(
            os.fsencode(name),
            data,
            format,
            _columns(columns),
            None if by is None else str(by),
            dim or 0,
            _mark("delimiter", delimiter),
            _mark("decimal", decimal),
            triangles,
            split is not None,
            unit,
            scale,
            _voxel(voxel),
        )
    except _native.Failure as failure:
        error = explain(failure, subject)
        if failure.args[0] != _FILE_ERROR:
            raise error from None
        answer = None
    if answer is None:
        if data is None:
            open(name, "rb").close()  # raises the usual exception, such as FileNotFoundError
        raise OSError(str(error))
    points, dimension, itemsize, records, corners, labels, names, cells = answer[:8]
    for notice in answer[11].decode(errors="replace").splitlines():
        warnings.warn(subject + notice, Notice, stacklevel=2)
    return File(
        np.frombuffer(points, f"f{itemsize}").reshape(-1, dimension),
        integers(corners, np.uint32).reshape(-1, 3),
        integers(labels, np.uint32) if labels else None,
        [label.decode(errors="surrogateescape") for label in names],
        integers(records, np.int64) if records else None,
        integers(cells, np.int64) if cells else None,
        *answer[8:11],
    )
