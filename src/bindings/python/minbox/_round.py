"""Balls, ellipsoids, cylinders and capsules."""

from typing import Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import (
    BALL_METHODS,
    CYLINDER_OBJECTIVES,
    SPACE,
    BallMethod,
    Floats,
    Integers,
    Options,
    Up,
    as_points,
    as_points_in_any_dimension,
    choose,
    settings,
)
from ._calls import derive_number, integers, record, solve
from ._result import Container, result


@result
class Ball(Container):
    """`support` has the indices of the points that fix it."""

    center: Floats
    radius: float
    support: Integers
    lower_bound: float
    converged: bool

    _name = "ball"
    _shown = ("radius", "center", "converged")

    def _record(self) -> Floats:
        return record(self.center, self.radius)

    def _dimensions(self) -> tuple[int, ...]:
        return (len(self.center),)


def ball(
    points: ArrayLike,
    *,
    method: BallMethod | None = None,
    tolerance: float | None = None,
    dim: int | None = None,
    **options: Unpack[Options],
) -> Ball:
    """The smallest ball, in any dimension. It is exact unless given a tolerance."""
    number = choose("method", method, BALL_METHODS) if method else 0
    chosen = settings(options, tolerance, method=number)
    array = as_points_in_any_dimension(points, dim)
    parts, radius, lower, _, converged, _, _ = solve("ball", array, chosen)
    return Ball(np.frombuffer(parts[0]), radius, integers(parts[1]), lower, converged)


@result
class Ellipsoid(Container):
    """`radii` run along the rows of `axes`, longest first."""

    center: Floats
    axes: Floats
    radii: Floats
    volume: float
    lower_bound: float
    converged: bool
    rank: int

    _name = "ellipsoid"
    _shown = ("radii", "volume", "center", "lower_bound", "converged")

    def _record(self) -> Floats:
        return record(self.center, self.axes, self.radii)

    def _dimensions(self) -> tuple[int, ...]:
        return (len(self.center),)


def ellipsoid(
    points: ArrayLike,
    *,
    tolerance: float | None = None,
    dim: int | None = None,
    **options: Unpack[Options],
) -> Ellipsoid:
    """The ellipsoid of least volume, in any dimension, by default to a tolerance of 1e-6."""
    array = as_points_in_any_dimension(points, dim)
    chosen = settings(options, tolerance)
    parts, volume, lower, _, converged, rank, _ = solve("ellipsoid", array, chosen)
    center, axes, radii = (np.frombuffer(part) for part in parts)
    return Ellipsoid(center, axes.reshape(len(center), -1), radii, volume, lower, converged, rank)


@result
class Cylinder(Container):
    """`axis` has unit length, and `lower_bound` is on the objective."""

    center: Floats
    axis: Floats
    radius: float
    height: float
    lower_bound: float
    converged: bool

    _name = "cylinder"
    _shown = ("radius", "height", "volume", "center", "axis", "lower_bound", "converged")

    def _record(self) -> Floats:
        return record(self.center, self.axis, self.radius, self.height)

    @property
    def volume(self) -> float:
        return derive_number("cylinder_volume", self._record())


def cylinder(
    points: ArrayLike,
    *,
    objective: Literal["volume", "radius"] = "volume",
    up: Up = None,
    tolerance: float | None = None,
    **options: Unpack[Options],
) -> Cylinder:
    """The least cylinder, by default to a tolerance of 1e-6. With `up`, that is its axis."""
    chosen = settings(options, tolerance, up, choose("objective", objective, CYLINDER_OBJECTIVES))
    parts, _, lower, _, converged, _, _ = solve("cylinder", as_points(points, SPACE), chosen)
    numbers = np.frombuffer(parts[0])
    radius, height = numbers[6:].tolist()
    return Cylinder(numbers[:3], numbers[3:6], radius, height, lower, converged)


@result
class Capsule(Container):
    """The points within `radius` of the segment between the two rows of `ends`."""

    ends: Floats
    radius: float
    volume: float
    lower_bound: float

    _name = "capsule"
    _shown = ("radius", "volume", "ends")

    def _record(self) -> Floats:
        return record(self.ends, self.radius)


def capsule(points: ArrayLike, **options: Unpack[Options]) -> Capsule:
    """A tight capsule. It is a local optimum, and its lower bound is loose."""
    parts, volume, lower, *_ = solve("capsule", as_points(points, SPACE), settings(options))
    numbers = np.frombuffer(parts[0])
    return Capsule(numbers[:6].reshape(2, 3), numbers.item(6), volume, lower)
