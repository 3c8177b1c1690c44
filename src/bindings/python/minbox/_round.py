"""Balls, ellipsoids, cylinders and capsules."""

from typing import Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike

from ._arguments import BallMethod, Error, Floats, Integers, ShapeOptions, Up
from ._jobs import solve
from ._read import File
from ._result import Posed, derive, derive_number, result


def _frame_of(center: Floats, axes: Floats) -> Floats:
    if center.shape[-1] != 3:
        raise Error(f"this needs a shape in space, not in {center.shape[-1]} dimensions")
    rows = center.shape[:-1]
    return np.concatenate(
        [center, np.broadcast_to(axes, (*rows, 3, 3)).reshape(*rows, 9), 0 * center], -1
    )


@result
class Ball(Posed):
    """`support` has the indices of the points that fix it."""

    center: Floats
    radius: float
    support: Integers
    lower_bound: float
    converged: bool
    volume: float

    _name = "ball"
    _shown = ("radius", "center", "converged")
    _struct = ("center", "radius")

    def _frame(self) -> Floats:
        return _frame_of(self.center, np.eye(3))

    def _dimensions(self) -> tuple[int, ...]:
        return (len(self.center),)


def ball(
    points: ArrayLike | File,
    *,
    method: BallMethod | None = None,
    pad: float | None = None,
    tolerance: float | None = None,
    dim: int | None = None,
    **options: Unpack[ShapeOptions],
) -> Ball:
    """The smallest ball, in any dimension. It is exact unless given a tolerance."""
    return solve(
        Ball, "ball", points, {"method": method, "pad": pad, "tolerance": tolerance, **options}, dim
    )


@result
class Ellipsoid(Posed):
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
    _struct = ("center", "axes", "radii")

    def _frame(self) -> Floats:
        return _frame_of(self.center, self.axes)

    def _dimensions(self) -> tuple[int, ...]:
        return (len(self.center),)


def ellipsoid(
    points: ArrayLike,
    *,
    tolerance: float | None = None,
    dim: int | None = None,
    **options: Unpack[ShapeOptions],
) -> Ellipsoid:
    """The ellipsoid of least volume, in any dimension, by default to a tolerance of 1e-6."""
    return solve(Ellipsoid, "ellipsoid", points, {"tolerance": tolerance, **options}, dim)


@result
class Cylinder(Posed):
    """`axis` has unit length, and `lower_bound` is on the objective."""

    center: Floats
    axis: Floats
    radius: float
    height: float
    lower_bound: float
    converged: bool

    _name = "cylinder"
    _shown = ("radius", "height", "volume", "center", "axis", "lower_bound", "converged")
    _struct = ("center", "axis", "radius", "height")

    def _frame(self) -> Floats:
        return derive("cylinder_box", self._record(), 15)

    @property
    def volume(self) -> float:
        return derive_number("cylinder_volume", self._record())


def cylinder(
    points: ArrayLike | File,
    *,
    objective: Literal["volume", "radius"] = "volume",
    up: Up = None,
    floor: bool = False,
    pad: float | None = None,
    tolerance: float | None = None,
    **options: Unpack[ShapeOptions],
) -> Cylinder:
    """The least cylinder, by default to a tolerance of 1e-6. With `up`, that is its axis."""
    chosen = {
        "objective": objective,
        "up": up,
        "floor": floor,
        "pad": pad,
        "tolerance": tolerance,
        **options,
    }
    return solve(Cylinder, "cylinder", points, chosen)


@result
class Capsule(Posed):
    """The points within `radius` of the segment between the rows of `ends`, `height` apart."""

    ends: Floats
    radius: float
    volume: float
    lower_bound: float
    height: float
    center: Floats

    _name = "capsule"
    _shown = ("radius", "volume", "ends")
    _struct = ("ends", "radius")
    _first_depth = 2

    def _frame(self) -> Floats:
        return derive("capsule_box", self._record(), 15)


def capsule(
    points: ArrayLike, *, pad: float | None = None, **options: Unpack[ShapeOptions]
) -> Capsule:
    """A tight capsule. It is a local optimum, and its lower bound is loose."""
    return solve(Capsule, "capsule", points, {"pad": pad, **options})
