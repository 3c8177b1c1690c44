"""Points and meshes from files."""

import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import Error, Integers, Points, Unit
from ._jobs import pass_on, spell
from ._result import Result, integers, result


@result
class File(Result):
    """`triangles` index `points`, and `labels` index `label_names`.

    Missing (NaN) records are left out, and `records` then has each point's place in the file.
    Pass `rounding` on to a function where the points were converted or placed by transforms.
    For STEP, `points` are a mesh within `deviation` of the surfaces. To enclose the surfaces
    themselves, pass the File to box(), fit(), aabb(), width(), cylinder() or ball().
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
    rounding: float
    deviation: float

    _shown = ("format", "points", "triangles", "unit")

    def __getstate__(self) -> object:
        """The exact surfaces of a STEP file do not survive pickling, though its mesh does."""
        return None, {name: getattr(self, name) for name in self.field_names()}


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
    unit: Unit | None = None,
    file_unit: Unit | None = None,
    scale: float = 1.0,
    voxel: ArrayLike | None = None,
    voxel_centers: bool = False,
    triangles: bool = True,
) -> File:
    """Reads a path, a file's contents or a binary file object. The options are the command's.

    Columns go by name, or by number from 1. A Notice warns of what was converted or left out.
    """
    if split not in (None, "objects"):
        raise Error(f"split must be 'objects', not {split!r}; see also bodies() and clusters()")
    name, data = _open(source)
    options = {"format": format, "columns": columns, "by": by, "split": split, "dim": dim}
    options |= {"delimiter": delimiter, "decimal": decimal, "unit": unit, "file_unit": file_unit}
    spelled = spell({**options, "scale": scale, "voxel": voxel, "voxel_centers": voxel_centers})
    answer, messages = _native.read(os.fsencode(name), data, spelled, triangles)
    if answer is None and data is None:
        open(name, "rb").close()  # raises the usual exception, such as FileNotFoundError
    pass_on(messages)
    fields, model = answer
    points, dimension, itemsize, records, corners, labels, names, cells = fields[:8]
    file = File(
        np.frombuffer(points, f"f{itemsize}").reshape(-1, dimension),
        integers(corners, np.uint32).reshape(-1, 3),
        integers(labels, np.uint32) if labels else None,
        [label.decode(errors="surrogateescape") for label in names],
        integers(records, np.int64) if records else None,
        integers(cells, np.int64) if cells else None,
        *fields[8:],
    )
    file._model = model
    return file
