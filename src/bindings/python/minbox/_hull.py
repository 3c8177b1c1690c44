"""The convex hull, and the lengths that depend on it alone."""

import sys
from dataclasses import fields
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import DiameterMethod, Floats, Integers, Points, ShapeOptions
from ._jobs import solve
from ._read import File
from ._result import Container, Result, result

# As a share of the largest coordinate. A point that is no vertex can lie outside the vertices' hull
# by the flat thickness, 8 * 2**-52, at each of a face, an edge and the plane of a flat set.
_ROUNDING = 64 * 2.0**-52
_TETRAHEDRON = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]])
_MAX_COORDINATE = 1e100


def _widened(vertices: Points) -> Floats:
    """Points whose hull also holds all that lies within rounding of the vertices' hull."""
    dimension = vertices.shape[1]
    margin = _ROUNDING * max(float(np.abs(vertices).max()), sys.float_info.min)
    around: Floats = vertices[:, None] + margin * _TETRAHEDRON[:, :dimension]
    return around.reshape(-1, dimension).clip(-_MAX_COORDINATE, _MAX_COORDINATE)


@result
class Hull(Container):
    """`vertices` are the points at `indices`. A planar hull has them in order, anticlockwise."""

    vertices: Points
    indices: Integers
    volume: float
    area: float
    rank: int
    _face_starts: Integers
    _face_indices: Integers

    _shown = ("vertex_count", "face_count", "volume", "area")

    def __reduce__(self) -> tuple[object, ...]:
        return Hull, tuple(getattr(self, each.name) for each in fields(self))

    def _dimensions(self) -> tuple[int, ...]:
        return (self.vertices.shape[1],)

    def _test(self, points: NDArray[np.floating[Any]]) -> bytearray:
        if not hasattr(self, "_planes"):
            self._planes = _native.hull_planes(_widened(self.vertices))
        return _native.contains("hull", np.empty(0), points, self._planes)

    @property
    def vertex_count(self) -> int:
        return len(self.indices)

    @property
    def face_count(self) -> int:
        return len(self._face_starts) - 1

    @property
    def faces(self) -> list[Integers]:
        """For each polygon, its rows of `vertices`, anticlockwise from outside."""
        return np.split(self._face_rows(), self._face_starts[1:])[:-1]

    @property
    def triangles(self) -> Integers:
        """The faces as triangles, whose corners are rows of `vertices`, as a mesh library takes."""
        rows, starts = self._face_rows(), self._face_starts
        firsts = np.repeat(starts[:-1], np.diff(starts))
        lasts = np.flatnonzero(np.arange(len(rows)) - firsts >= 2)
        return rows[np.column_stack([firsts[lasts], lasts - 1, lasts])]

    def _face_rows(self) -> Integers:
        order = self.indices.argsort()  # a flat hull's indices do not ascend
        return order[self.indices.searchsorted(self._face_indices, sorter=order)]


def hull(points: ArrayLike, **options: Unpack[ShapeOptions]) -> Hull:
    """The convex hull, in the plane or in space. Coplanar faces are merged."""
    return solve(Hull, "hull", points, options)


@result
class Width(Result):
    """`direction` has unit length."""

    width: float
    direction: Floats
    converged: bool

    _shown = ("width", "direction", "converged")


def width(points: ArrayLike | File, **options: Unpack[ShapeOptions]) -> Width:
    """The least distance between two parallel planes, or lines, around the points."""
    return solve(Width, "width", points, options)


@result
class Diameter(Result):
    """`indices` are those of the two points."""

    diameter: float
    indices: Integers
    upper_bound: float
    converged: bool

    _shown = ("diameter", "indices", "converged")


def diameter(
    points: ArrayLike,
    *,
    method: DiameterMethod = "auto",
    tolerance: float | None = None,
    grid_cleaning: bool = False,
    dim: int | None = None,
    **options: Unpack[ShapeOptions],
) -> Diameter:
    """The two points farthest apart, in any dimension. It is exact unless given a tolerance."""
    chosen = {"method": method, "tolerance": tolerance, "grid_cleaning": bool(grid_cleaning)}
    return solve(Diameter, "diameter", points, chosen | options, dim)
