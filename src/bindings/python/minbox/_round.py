"""Balls, ellipsoids, cylinders and capsules."""

from typing import Literal, Unpack

from numpy.typing import ArrayLike

from ._arguments import BallMethod, Floats, Integers, ShapeOptions, Up
from ._jobs import solve
from ._result import Container, derive, derive_number, result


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
    _struct = ("center", "radius")

    def _dimensions(self) -> tuple[int, ...]:
        return (len(self.center),)


def ball(
    points: ArrayLike,
    *,
    method: BallMethod | None = None,
    tolerance: float | None = None,
    dim: int | None = None,
    **options: Unpack[ShapeOptions],
) -> Ball:
    """The smallest ball, in any dimension. It is exact unless given a tolerance."""
    return solve(Ball, "ball", points, {"method": method, "tolerance": tolerance, **options}, dim)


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
    _struct = ("center", "axes", "radii")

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
    _struct = ("center", "axis", "radius", "height")

    @property
    def volume(self) -> float:
        return derive_number("cylinder_volume", self._record())


def cylinder(
    points: ArrayLike,
    *,
    objective: Literal["volume", "radius"] = "volume",
    up: Up = None,
    tolerance: float | None = None,
    **options: Unpack[ShapeOptions],
) -> Cylinder:
    """The least cylinder, by default to a tolerance of 1e-6. With `up`, that is its axis."""
    chosen = {"objective": objective, "up": up, "tolerance": tolerance, **options}
    return solve(Cylinder, "cylinder", points, chosen)


@result
class Capsule(Container):
    """The points within `radius` of the segment between the two rows of `ends`."""

    ends: Floats
    radius: float
    volume: float
    lower_bound: float

    _name = "capsule"
    _shown = ("radius", "volume", "ends")
    _struct = ("ends", "radius")
    _first_depth = 2


def capsule(points: ArrayLike, **options: Unpack[ShapeOptions]) -> Capsule:
    """A tight capsule. It is a local optimum, and its lower bound is loose."""
    return solve(Capsule, "capsule", points, options)
