"""Checks what users pass, and puts it in the form that the extension module takes."""

import csv
import io
import os
from numbers import Real
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native

Floats: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.floating[Any]]
Integers: TypeAlias = NDArray[np.int64]

Up: TypeAlias = Literal["x", "y", "z"] | ArrayLike | None
BoxObjective: TypeAlias = Literal["volume", "area", "length"]
BoxMethod: TypeAlias = Literal[
    "certified",
    "jylanki",
    "orourke",
    "face-flush",
    "coreset",
    "grid",
    "all-pairs",
    "diameter",
    "constant",
    "pca",
]
DiameterMethod: TypeAlias = Literal[
    "auto",
    "heap",
    "wspd",
    "levels",
    "directions",
    "projection",
    "chan",
    "chan-tree",
    "axis-extremes",
    "pca",
]
Unit: TypeAlias = Literal["mm", "cm", "m", "in", "ft"]
BallMethod: TypeAlias = Literal["welzl", "fischer", "ritter"]


class Options(TypedDict, total=False):
    """What every function that takes points accepts."""

    threads: int
    work_limit: float | None
    skip_non_finite: bool
    rounding: float


class ShapeOptions(Options, total=False):
    """Those, and what every container and measure accepts."""

    drop_strays: bool
    gap: float | None


class BoxOptions(ShapeOptions, total=False):
    """Those, and the options of particular box methods."""

    improve: bool
    extrude: bool
    approx: bool
    dudley: bool
    xyz_grid: bool
    grid_size: int


Error = _native.Error


class Notice(UserWarning):
    """Something in a file was converted or left out."""

    __module__ = "minbox"


_MAX_DIMENSION = 4096
_MAX_INDEX = 2**63 - 1  # they come back as int64
_READ_IN_PLACE = (np.dtype(np.float64), np.dtype(np.float32))
PLANE = (2,)
SPACE = (2, 3)


def _takes_in_order(names: list[str], options: list[tuple[str, bytes | None]]) -> bool:
    """Would the command take just these columns, in this order and as they are?"""
    row = np.arange(len(names)) + 0.25
    text = io.StringIO()
    csv.writer(text).writerows([names, row.tolist()])
    found, _ = _native.read(b"frame.csv", text.getvalue().encode(errors="replace"), options, False)
    return found is not None and np.array_equal(np.frombuffer(found[0][0]), row)


def _check_column_names(table: object) -> None:
    """A data frame's columns are taken in order, which must not contradict their names."""
    names = list(getattr(table, "columns", ()))
    if not names or not all(isinstance(name, str) and not name.isdigit() for name in names):
        return
    has_x_and_y = {"x", "y"} <= {name.lower() for name in names}
    if not _takes_in_order(names, [] if has_x_and_y else [("dim", b"%d" % len(names))]):
        raise Error(
            f"the columns are {names}; select lengths in one unit, not degrees, in the order "
            "x, y, z, or pass .to_numpy() to take them as they are"
        )


def _refuse_what_holds_points(source: object) -> None:
    if isinstance(source, str | bytes | os.PathLike):
        raise TypeError(
            "points must be real numbers, not a path; pass minbox.read(path).points, or use "
            "minbox.run()"
        )
    for name in "vertices", "points":
        if hasattr(source, name) and not hasattr(source, "__array__"):
            kind = type(source).__name__
            raise TypeError(f"points must be real numbers, not a {kind}; pass its .{name}")


def _as_array(points: ArrayLike) -> NDArray[Any]:
    """Like np.asarray(), which would drop masks and the names of columns."""
    if isinstance(points, list | tuple):
        if np.ma.MaskedArray in set(map(type, points)):
            points = np.ma.stack(points)
    else:
        _refuse_what_holds_points(points)
        _check_column_names(points)
    if isinstance(points, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(points), np.nan, _converted(np.asarray(points)))
    return np.asarray(points)


def _converted(array: NDArray[Any]) -> Floats:
    if array.dtype.names:
        raise TypeError(
            f"points must be real numbers, not records of {', '.join(array.dtype.names)}; "
            "pass the coordinates' fields, as in np.column_stack([a['x'], a['y'], a['z']])"
        )
    # Objects come from a data frame of nullable columns, or from integers past 64 bits.
    if array.dtype.kind == "O":
        others = {
            kind.__name__ for kind in set(map(type, array.flat)) if not issubclass(kind, Real)
        }
    else:
        others = set() if array.dtype.kind in "biuf" else {str(array.dtype)}
    if others:
        raise TypeError(f"points must be real numbers, not {' or '.join(sorted(others))}")
    return array.astype(np.float64)


def as_floats(points: ArrayLike) -> Points:
    """An array of float32 or float64 as it is, and any other numbers as float64."""
    if type(points) is not np.ndarray:
        points = _as_array(points)
    if points.dtype not in _READ_IN_PLACE:
        return _converted(points)
    # To the library, a stride of 0 means the packed one.
    return points.copy() if 0 in points.strides else points


def as_points(points: ArrayLike, dimensions: tuple[int, ...] | int | None) -> Points:
    """Rows with this number of coordinates, with one of these, or for None with any."""
    array = as_floats(points)
    if dimensions is None:
        return _check_any_dimension(array)
    if isinstance(dimensions, int):
        dimensions = (dimensions,)
    if array.ndim != 2 or array.shape[1] not in dimensions:
        wanted = " or ".join(f"(n, {dimension})" for dimension in dimensions)
        is_transposed = array.ndim == 2 and len(array) in dimensions
        error = _wrong_shape(array, wanted, is_transposed)
        if array.ndim == 2 and array.shape[1] > max(dimensions) and len(array) >= array.shape[1]:
            raise Error(f"{error}; pass the coordinates alone, as in points[:, :{max(dimensions)}]")
        raise error
    return array


def _check_any_dimension(array: Points) -> Points:
    """Two or three long rows are nearly always a transposed array, so they need `dim`."""
    if array.ndim != 2:
        raise _wrong_shape(array, "(n, d)", False)
    if not 1 <= array.shape[1] <= _MAX_DIMENSION:
        wanted = f"(n, d) with d from 1 to {_MAX_DIMENSION}"
        raise _wrong_shape(array, wanted, 0 < len(array) < array.shape[1])
    if len(array) in SPACE and array.shape[1] > 3:
        error = _wrong_shape(array, "(n, d)", True)
        raise Error(f"{error}, or dim={array.shape[1]} if the rows are the points")
    return array


def _wrong_shape(array: Points, wanted: str, is_transposed: bool) -> Error:
    advice = "; pass points.T" if is_transposed else ""
    return Error(f"points must have shape {wanted}, a row per point, not {array.shape}{advice}")


def as_numbers(what: str, numbers: ArrayLike, *lengths: int) -> tuple[float, ...]:
    array = np.asarray(numbers, np.float64)
    if array.ndim != 1 or len(array) not in lengths:
        raise Error(f"{what} must be {' or '.join(map(str, lengths))} numbers, not {numbers!r}")
    return tuple(array.tolist())


def as_triangles(triangles: ArrayLike, points: Points) -> NDArray[np.uint32]:
    array = np.asarray(triangles)
    if array.ndim != 2 or array.shape[1] != 3 or array.dtype.kind not in "iu":
        raise Error(f"triangles must be integers of shape (m, 3), not {array.dtype} {array.shape}")
    if array.size and not 0 <= array.min() <= array.max() < len(points):
        raise Error(f"triangles must hold indices from 0 to {len(points) - 1}")
    return np.require(array, np.uint32, ["C", "A"])


def as_indices(indices: ArrayLike | None, points: Points) -> NDArray[np.uint64]:
    """None gives an empty array, which tells the extension module to count the points."""
    if indices is None:
        return np.empty(0, np.uint64)
    array = np.asarray(indices)
    if array.shape != (len(points),) or array.dtype.kind not in "iu" or (array < 0).any():
        raise Error(f"indices must be {len(points)} integers from 0 up, one for each point")
    if array.size and int(array.max()) > _MAX_INDEX:
        raise Error(f"indices must be at most {_MAX_INDEX}")
    return np.require(array, np.uint64, ["C", "A"])
