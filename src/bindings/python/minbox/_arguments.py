"""Checks what users pass, and puts it in the form that the extension module takes."""

import math
import operator
from collections.abc import Mapping
from numbers import Real
from typing import Any, Literal, TypeAlias, TypedDict, TypeVar, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.floating[Any]]
Integers: TypeAlias = NDArray[np.int64]
Settings: TypeAlias = tuple[int, int, float, int, int, int, tuple[float, ...], int]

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
BallMethod: TypeAlias = Literal["welzl", "fischer", "ritter"]


class Options(TypedDict, total=False):
    """What every function that takes points accepts."""

    threads: int
    work_limit: float | None
    skip_non_finite: bool


class BoxOptions(Options, total=False):
    """Those, and the options of particular box methods."""

    improve: bool
    extrude: bool
    approx: bool
    dudley: bool
    xyz_grid: bool
    grid_size: int


class Error(ValueError):
    """Points, options or a file's contents that cannot be used."""

    __module__ = "minbox"


# The numbers are those of minbox.h, which never change.
BOX_METHODS = dict(zip(get_args(BoxMethod), range(1, 11), strict=True))
DIAMETER_METHODS = dict(zip(get_args(DiameterMethod), (0, *range(32, 40), 10), strict=True))
BALL_METHODS = dict(zip(get_args(BallMethod), range(64, 67), strict=True))
BOX_OBJECTIVES = {"volume": 0, "area": 2, "length": 3}
RECT_OBJECTIVES = {"area": 0, "length": 3, "width": 4}
CYLINDER_OBJECTIVES = {"volume": 0, "radius": 5}
_FLAGS = {
    "skip_non_finite": 1,
    "improve": 2,
    "extrude": 4,
    "approx": 8,
    "dudley": 16,
    "xyz_grid": 32,
    "grid_cleaning": 64,
    "any_pose": 128,
}
_NO_WORK_LIMIT = 2**64 - 1
_MAX_DIMENSION = 4096
_MAX_INDEX = 2**63 - 1  # they come back as int64
_AXES = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0), "z": (0.0, 0.0, 1.0)}

_READ_IN_PLACE = (np.dtype(np.float64), np.dtype(np.float32))
PLANE = (2,)
SPACE = (2, 3)

_Value = TypeVar("_Value")


def choose(what: str, name: str, choices: Mapping[str, _Value]) -> _Value:
    if name not in choices:
        raise Error(f"{what} must be one of {', '.join(map(repr, choices))}, not {name!r}")
    return choices[name]


def _check_column_names(table: object) -> None:
    """A data frame's columns are taken in order, which must not contradict their names."""
    columns = getattr(table, "columns", ())
    names = [name.lower() if isinstance(name, str) else None for name in columns]
    if "x" in names and "y" in names:
        if names[:2] != ["x", "y"] or ("z" in names and names[2:] != ["z"]):
            raise Error(
                f"the columns are {list(columns)}; select the coordinates in the order x, y, z, "
                "or pass .to_numpy() to take them as they are"
            )


def _as_array(points: ArrayLike) -> NDArray[Any]:
    """Like np.asarray(), which would drop masks and the names of columns."""
    if isinstance(points, list | tuple):
        if np.ma.MaskedArray in set(map(type, points)):
            points = np.ma.stack(points)
    else:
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


def as_points(points: ArrayLike, dimensions: tuple[int, ...]) -> Points:
    """Rows with one of these numbers of coordinates."""
    array = as_floats(points)
    if array.ndim != 2 or array.shape[1] not in dimensions:
        wanted = " or ".join(f"(n, {dimension})" for dimension in dimensions)
        raise _wrong_shape(array, wanted, array.ndim == 2 and len(array) in dimensions)
    return array


def as_points_in_any_dimension(points: ArrayLike, dim: int | None) -> Points:
    """Two or three long rows are nearly always a transposed array, so they need `dim`."""
    array = as_floats(points) if dim is None else as_points(points, (dim,))
    if array.ndim != 2:
        raise _wrong_shape(array, "(n, d)", False)
    if not 1 <= array.shape[1] <= _MAX_DIMENSION:
        wanted = f"(n, d) with d from 1 to {_MAX_DIMENSION}"
        raise _wrong_shape(array, wanted, 0 < len(array) < array.shape[1])
    if dim is None and len(array) in SPACE and array.shape[1] > 3:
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


def _direction(up: Up) -> tuple[float, ...]:
    if isinstance(up, str):
        return choose("up", up, _AXES)
    if up is None:
        return (0.0, 0.0, 0.0)
    direction = as_numbers("up", up, 3)
    if not any(direction) or not all(map(math.isfinite, direction)):
        raise Error(f"up must be finite and not zero, not {direction}")
    return direction


def _at_least_one(what: str, number: int) -> int:
    if operator.index(number) < 1:
        raise Error(f"{what} must be at least 1, not {number}")
    return operator.index(number)


def settings(
    options: Mapping[str, Any],
    tolerance: float | None = None,
    up: Up = None,
    objective: int = 0,
    method: int = 0,
) -> Settings:
    """The fields of minbox_options. The library refuses those that a call cannot serve."""
    flags = work_limit = grid_size = 0
    threads = 1
    for name, value in options.items():
        if name in _FLAGS:
            flags |= _FLAGS[name] if value else 0
        elif name == "threads":
            threads = -1 if value == -1 else _at_least_one(name, value)
        elif name == "work_limit":
            if value is not None:
                work_limit = _at_least_one(name, int(min(value, _NO_WORK_LIMIT)))
        elif name == "grid_size":
            grid_size = _at_least_one(name, value)
        else:
            raise TypeError(f"unexpected keyword argument {name!r}")
    if tolerance is None:
        tolerance = -1.0
    elif not 0 <= tolerance < math.inf:
        raise Error(f"tolerance must be finite and not negative, not {tolerance}")
    return (method, objective, tolerance, work_limit, flags, threads, _direction(up), grid_size)
