"""Containers that are bounded by pairs of parallel sides, other than the box."""

import math
from typing import Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import (
    PLANE,
    RECT_OBJECTIVES,
    SPACE,
    Error,
    Floats,
    Options,
    as_points,
    as_points_in_any_dimension,
    choose,
    settings,
)
from ._calls import derive, derive_number, record, solve
from ._result import Container, result


@result
class Rect(Container):
    """`extents` are full lengths along the rows of `axes`, the longer first."""

    center: Floats
    axes: Floats
    extents: Floats

    _name = "rect"
    _shown = ("extents", "area", "angle", "center")

    def _record(self) -> Floats:
        return record(self.center, self.axes, self.extents)

    def _dimensions(self) -> tuple[int, ...]:
        return PLANE

    @property
    def area(self) -> float:
        return float(self.extents.prod())

    @property
    def length(self) -> float:
        """The sum of the extents."""
        return float(self.extents.sum())

    @property
    def angle(self) -> float:
        """Of the long side from x, in degrees from 0 to below 180."""
        return math.degrees(derive_number("rect_angle", self._record()))

    @property
    def corners(self) -> Floats:
        """Anticlockwise."""
        return derive("rect_corners", self._record(), 4, 2)


def rect(
    points: ArrayLike,
    *,
    objective: Literal["area", "length", "width"] = "area",
    **options: Unpack[Options],
) -> Rect:
    """The smallest rectangle around points in the plane."""
    chosen = settings(options, objective=choose("objective", objective, RECT_OBJECTIVES))
    rows = np.ndarray((4, 2), np.float64, solve("rect", as_points(points, PLANE), chosen)[0][0])
    return Rect(rows[0], rows[1:3], rows[3])


@result
class Parallelogram(Container):
    """The points within half of each width from the centre, along the rows of `normals`."""

    center: Floats
    normals: Floats
    widths: Floats
    area: float

    _name = "parallelogram"
    _shown = ("area", "widths", "center")

    def _record(self) -> Floats:
        return record(self.center, self.normals, self.widths)

    def _dimensions(self) -> tuple[int, ...]:
        return PLANE

    @property
    def corners(self) -> Floats:
        """Anticlockwise."""
        return derive("parallelogram_corners", self._record(), 4, 2)


def parallelogram(points: ArrayLike, **options: Unpack[Options]) -> Parallelogram:
    """The parallelogram of least area around points in the plane."""
    parts, area, *_ = solve("parallelogram", as_points(points, PLANE), settings(options))
    rows = np.ndarray((4, 2), np.float64, parts[0])
    return Parallelogram(rows[0], rows[1:3], rows[3], area)


@result
class Parallelepiped(Container):
    """The points within half of each width from the centre, along the rows of `normals`."""

    center: Floats
    normals: Floats
    widths: Floats
    volume: float
    lower_bound: float
    converged: bool

    _name = "parallelepiped"
    _shown = ("volume", "widths", "center", "converged")

    def _record(self) -> Floats:
        return record(self.center, self.normals, self.widths)

    @property
    def corners(self) -> Floats:
        """Corner i of the 8 is on the positive side of normal k where bit k of i is set."""
        return derive("parallelepiped_corners", self._record(), 8, 3)


def parallelepiped(points: ArrayLike, **options: Unpack[Options]) -> Parallelepiped:
    """The parallelepiped of least volume."""
    array = as_points(points, SPACE)
    parts, volume, lower, _, converged, _, _ = solve("parallelepiped", array, settings(options))
    rows = np.ndarray((5, 3), np.float64, parts[0])
    return Parallelepiped(rows[0], rows[1:4], rows[4], volume, lower, converged)


@result
class Aabb(Container):
    """The least and the greatest value of each coordinate."""

    min: Floats
    max: Floats
    volume: float

    _name = "aabb"
    _shown = ("min", "max", "volume")

    def _record(self) -> Floats:
        return record(self.min, self.max)

    def _dimensions(self) -> tuple[int, ...]:
        return (len(self.min),)

    @property
    def extents(self) -> Floats:
        return self.max - self.min


def aabb(points: ArrayLike, *, dim: int | None = None, **options: Unpack[Options]) -> Aabb:
    """The axis-aligned box, in any dimension."""
    parts, volume, *_ = solve("aabb", as_points_in_any_dimension(points, dim), settings(options))
    return Aabb(np.frombuffer(parts[0]), np.frombuffer(parts[1]), volume)


@result
class Kdop(Container):
    """The points p with min <= directions @ p <= max."""

    directions: Floats
    min: Floats
    max: Floats

    _name = "kdop"
    _shown = ("directions", "min", "max")

    def _record(self) -> Floats:
        return record(self.directions, self.min, self.max)

    def _dimensions(self) -> tuple[int, ...]:
        return (self.directions.shape[1],)


_KDOP_SIDES = {2: (4, 8), 3: (6, 8, 14, 18, 26)}


def kdop(
    points: ArrayLike,
    k: int | None = None,
    *,
    directions: ArrayLike | None = None,
    **options: Unpack[Options],
) -> Kdop:
    """The k-DOP, or slabs along `directions`. By default k is 8 in the plane and 26 in space."""
    if directions is None:
        array = as_points(points, SPACE)
        sides = _KDOP_SIDES[array.shape[1]]
        if k is not None and k not in sides:
            raise Error(f"k must be one of {sides} for these points, not {k}")
        parts = solve("kdop", array, settings(options), np.array(k or sides[-1], np.float64))[0]
    else:
        rows = np.array(directions, np.float64, order="C", ndmin=2)
        if k is not None or rows.ndim != 2:
            raise Error("directions must have a row for each slab, and cannot go with k")
        array = as_points(points, (rows.shape[1],))
        parts = solve("slabs", array, settings(options), rows)[0]
    rows = np.frombuffer(parts[0]).reshape(-1, array.shape[1])
    return Kdop(rows, np.frombuffer(parts[1]), np.frombuffer(parts[2]))
