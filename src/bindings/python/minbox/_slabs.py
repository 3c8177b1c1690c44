"""Containers that are bounded by pairs of parallel sides, other than the box."""

import math
from typing import Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import PLANE, SPACE, Floats, ShapeOptions
from ._jobs import solve
from ._read import File
from ._result import Container, derive, derive_number, result


@result
class Rect(Container):
    """`extents` are full lengths along the rows of `axes`, the longer first."""

    center: Floats
    axes: Floats
    extents: Floats

    _name = "rect"
    _shown = ("extents", "area", "angle", "center")
    _struct = ("center", "axes", "extents")

    def _dimensions(self) -> tuple[int, ...]:
        return PLANE

    @property
    def area(self) -> float:
        return float(np.prod(self.extents))

    @property
    def length(self) -> float:
        """The sum of the extents."""
        return float(np.sum(self.extents))

    @property
    def angle(self) -> float:
        """Of the long side from x, in degrees from 0 to below 180."""
        return min(
            derive_number("rect_angle", self._record()) / math.pi * 180, math.nextafter(180, 0)
        )

    @property
    def corners(self) -> Floats:
        """Anticlockwise."""
        return derive("rect_corners", self._record(), 4, 2)


def rect(
    points: ArrayLike,
    *,
    objective: Literal["area", "length", "width"] = "area",
    pad: float | None = None,
    dim: Literal[2] | None = None,
    **options: Unpack[ShapeOptions],
) -> Rect:
    """The smallest rectangle around points in the plane, or with one z. dim=2 ignores any z."""
    return solve(Rect, "rect", points, {"objective": objective, "pad": pad, "dim": dim, **options})


@result
class Parallelogram(Container):
    """The points within half of each width from the centre, along the rows of `normals`."""

    center: Floats
    normals: Floats
    widths: Floats
    area: float

    _name = "parallelogram"
    _shown = ("area", "widths", "center")
    _struct = ("center", "normals", "widths")

    def _dimensions(self) -> tuple[int, ...]:
        return PLANE

    @property
    def corners(self) -> Floats:
        """Anticlockwise."""
        return derive("parallelogram_corners", self._record(), 4, 2)


def parallelogram(
    points: ArrayLike, *, dim: Literal[2] | None = None, **options: Unpack[ShapeOptions]
) -> Parallelogram:
    """The parallelogram of least area around points in the plane."""
    return solve(Parallelogram, "parallelogram", points, {"dim": dim, **options})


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
    _struct = ("center", "normals", "widths")

    @property
    def corners(self) -> Floats:
        """Corner i of the 8 is on the positive side of normal k where bit k of i is set."""
        return derive("parallelepiped_corners", self._record(), 8, 3)


def parallelepiped(points: ArrayLike, **options: Unpack[ShapeOptions]) -> Parallelepiped:
    """The parallelepiped of least volume."""
    return solve(Parallelepiped, "parallelepiped", points, options)


@result
class Aabb(Container):
    """The least and the greatest value of each coordinate."""

    min: Floats
    max: Floats
    volume: float

    _name = "aabb"
    _shown = ("min", "max", "volume")
    _struct = ("min", "max")

    def _dimensions(self) -> tuple[int, ...]:
        return (len(self.min),)

    @property
    def extents(self) -> Floats:
        return self.max - self.min


def aabb(
    points: ArrayLike | File, *, dim: int | None = None, **options: Unpack[ShapeOptions]
) -> Aabb:
    """The axis-aligned box, in any dimension."""
    return solve(Aabb, "aabb", points, options, dim)


@result
class Kdop(Container):
    """The points p with min <= directions @ p <= max."""

    directions: Floats
    min: Floats
    max: Floats

    _name = "kdop"
    _shown = ("directions", "min", "max")
    _struct = ("directions", "min", "max")
    _first_depth = 2

    def _dimensions(self) -> tuple[int, ...]:
        return (self.directions.shape[1],)


def kdop(
    points: ArrayLike,
    k: int | None = None,
    *,
    directions: ArrayLike | None = None,
    **options: Unpack[ShapeOptions],
) -> Kdop:
    """The k-DOP, or slabs along `directions`. By default k is 8 in the plane and 26 in space."""
    dimensions = SPACE if directions is None else np.atleast_2d(directions).shape[-1]
    return solve(Kdop, "kdop", points, {"k": k, "direction": directions, **options}, dimensions)
