"""The smallest box, and the other questions whose answer is a box in some pose."""

import copy
import math
from collections.abc import Mapping
from typing import Any, ClassVar, Self, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import (
    BOX_METHODS,
    BOX_OBJECTIVES,
    SPACE,
    BoxMethod,
    BoxObjective,
    BoxOptions,
    Error,
    Floats,
    Options,
    Settings,
    Up,
    as_numbers,
    as_points,
    as_points_in_any_dimension,
    as_triangles,
    choose,
    settings,
)
from ._calls import derive, derive_number, record, solve
from ._result import Container, result


def split_box(data: bytearray | Floats) -> tuple[Floats, Floats, Floats]:
    """The centre, axes and extents of a minbox_box."""
    rows = np.ndarray((5, 3), np.float64, data)
    return rows[0], rows[1:4], rows[4]


@result
class OrientedBox(Container):
    """`extents` are full lengths along the rows of `axes`, which form a rotation."""

    center: Floats
    axes: Floats
    extents: Floats

    def _record(self) -> Floats:
        if len(self.center) != 3:
            raise Error(f"this needs a box in space, not in {len(self.center)} dimensions")
        return record(self.center, self.axes, self.extents)

    def _dimensions(self) -> tuple[int, ...]:
        return SPACE if len(self.center) == 3 else (len(self.center),)

    def _test(self, points: NDArray[np.floating[Any]]) -> bytearray:
        name = "box" if len(self.center) == 3 else "box_nd"
        return _native.contains(name, record(self.center, self.axes, self.extents), points, None)

    def _with(self, name: str, *arguments: float) -> Self:
        other = copy.copy(self)
        changed = derive(name, record(self._record(), *arguments), 15)
        other.center, other.axes, other.extents = split_box(changed)
        return other

    @property
    def volume(self) -> float:
        return float(math.prod(self.extents.tolist()))

    @property
    def area(self) -> float:
        return derive_number("box_area", self._record())

    @property
    def length(self) -> float:
        """The sum of the extents."""
        return float(self.extents.sum())

    @property
    def corners(self) -> Floats:
        """Corner i of the 8 is on the positive side of axis k where bit k of i is set."""
        return derive("box_corners", self._record(), 8, 3)

    @property
    def quaternion(self) -> Floats:
        """The rotation from the box's frame to the world's, as x, y, z, w."""
        return derive("box_quaternion", self._record(), 4)

    @property
    def yaw(self) -> float:
        """For an upright box, the heading of the first axis about the third, in degrees."""
        return math.degrees(derive_number("box_yaw", self._record()))

    @property
    def to_world(self) -> Floats:
        """The 4 x 4 matrix that takes a column (x, y, z, 1) from the box's frame to the world."""
        return derive("box_to_world", self._record(), 4, 4)

    @property
    def from_world(self) -> Floats:
        """The inverse of `to_world`: it centres the points and aligns them with the axes."""
        return derive("box_from_world", self._record(), 4, 4)


@result
class Box(OrientedBox):
    """No box around the points has a value of the objective below `lower_bound`."""

    lower_bound: float
    converged: bool
    rank: int

    _shown: ClassVar[tuple[str, ...]] = ("extents", "volume", "center", "lower_bound", "converged")

    def padded(self, margin: float) -> Self:
        """The box with every side moved out by `margin`."""
        if not math.isfinite(margin):
            raise Error(f"margin must be finite, not {margin}")
        return self._with("box_padded", margin)

    def nearest_frame(self, quaternion: ArrayLike, *, keep_up: bool = False) -> Self:
        """The same box in whichever of its 24 frames, or 4 upright ones, is nearest x, y, z, w."""
        rotation = as_numbers("quaternion", quaternion, 4)
        if not any(rotation) or not all(map(math.isfinite, rotation)):
            raise Error(f"quaternion must be finite and not zero, not {rotation}")
        return self._with("box_nearest_frame", *rotation, keep_up)


def box_settings(
    options: Mapping[str, object], tolerance: float | None, up: Up, objective: str, method: str
) -> Settings:
    return settings(
        options,
        tolerance,
        up,
        choose("objective", objective, BOX_OBJECTIVES),
        choose("method", method, BOX_METHODS),
    )


def box(
    points: ArrayLike,
    *,
    objective: BoxObjective = "volume",
    up: Up = None,
    method: BoxMethod = "certified",
    tolerance: float | None = None,
    dim: int | None = None,
    **options: Unpack[BoxOptions],
) -> Box:
    """The smallest box in any orientation, or with its third axis along `up`.

    `points` has a row per point, in the plane or in space. The "constant" method also takes any
    other dimension. The search stops at a relative gap of `tolerance`, by default 1e-10.
    """
    if method == "constant" or dim is not None:
        points = as_points_in_any_dimension(points, dim)
        if method == "constant" and points.shape[1] not in SPACE:
            plain = settings(options, tolerance, up, choose("objective", objective, BOX_OBJECTIVES))
            parts, _, lower, _, converged, rank, _ = solve("box_nd", points, plain)
            center, axes, extents = (np.frombuffer(part) for part in parts)
            return Box(center, axes.reshape(len(center), -1), extents, lower, converged, rank)
    chosen = box_settings(options, tolerance, up, objective, method)
    parts, _, lower, _, converged, rank, _ = solve("box", as_points(points, SPACE), chosen)
    return Box(*split_box(parts[0]), lower, converged, rank)


def all_boxes(
    points: ArrayLike,
    *,
    objective: BoxObjective = "volume",
    up: Up = None,
    tolerance: float | None = None,
    **options: Unpack[Options],
) -> list[Box]:
    """Every box that ties with the smallest, best first. The time is cubic in the hull's size."""
    chosen = settings(options, tolerance, up, choose("objective", objective, BOX_OBJECTIVES))
    parts, _, lower, _, converged, rank, _ = solve("all_boxes", as_points(points, SPACE), chosen)
    rows = np.frombuffer(parts[0]).reshape(-1, 15)
    return [Box(*split_box(row), lower, converged, rank) for row in rows]


@result
class Fit(OrientedBox):
    """The tight box of the pose, whose axes follow the carton's sides. It is true if it fits.

    `scale` is the factor on the carton that the pose needs, and no pose needs less than
    `lower_bound`. `fits` is None if the search stopped undecided.
    """

    fits: bool | None
    scale: float
    lower_bound: float
    converged: bool
    carton: str | None

    _shown = ("fits", "scale", "extents", "carton")

    def __bool__(self) -> bool:
        return self.fits is True


def _sides(size: ArrayLike) -> tuple[float, ...]:
    sides = as_numbers("a carton's size", size, 2, 3)
    if not 0 < min(sides) < math.inf or math.isnan(sum(sides)):
        raise Error(f"a carton's sides must be positive, and one of them finite, not {size!r}")
    return sides


def fit(
    points: ArrayLike,
    size: ArrayLike | None = None,
    *,
    cartons: Mapping[str, ArrayLike] | None = None,
    clearance: float = 0.0,
    any_pose: bool = False,
    up: Up = None,
    tolerance: float | None = None,
    **options: Unpack[Options],
) -> Fit:
    """Whether the points go into a carton of this size, with `clearance` on every side.

    A side may be math.inf, and two sides stand for a sheet. Given `cartons`, a size for each name,
    it finds the one of least volume that fits. `any_pose` stops at the first pose that fits.
    """
    array = as_points(points, SPACE)
    if cartons is not None and not isinstance(cartons, Mapping):
        raise TypeError("cartons must be a dictionary with a size for each name")
    if (size is None) == (not cartons):
        raise TypeError("fit() takes either a size or some cartons")
    sizes = list(map(_sides, [size] if size is not None else (cartons or {}).values()))
    if up is None and min(map(len, sizes)) == 2:
        if array.shape[1] != 2:
            raise Error("two sides are for points in the plane; give a third side, or up=")
        if max(map(len, sizes)) == 3:
            raise Error(
                "a sheet keeps the points flat and a carton does not; to mix them, give up="
            )
        up = "z"
    if not 0 <= 2 * clearance < max(map(min, sizes)):
        raise Error(f"clearance must not be negative, and must leave room, not {clearance}")
    chosen = settings({**options, "any_pose": any_pose}, tolerance, up)
    extra = record(clearance, np.array([(*sides, math.inf)[:3] for sides in sizes]))
    parts, scale, lower, _, converged, _, _ = solve("fit", array, chosen, extra)
    verdict, index = np.frombuffer(parts[1]).tolist()
    fits = (False, True, None)[int(verdict)]
    name = list(cartons)[int(index)] if cartons and index >= 0 else None
    return Fit(*split_box(parts[0]), fits, scale, lower, converged, name)


@result
class Rest(OrientedBox):
    """The least upright box of the pose. Its third axis points away from the bed."""

    contact_area: float

    _shown = ("contact_area", "extents", "axes")


def rest(points: ArrayLike, triangles: ArrayLike | None = None, **options: Unpack[Options]) -> Rest:
    """The stable pose in which most of a mesh touches the bed. By default the hull is the mesh."""
    array = as_points(points, SPACE)
    extra = b"" if triangles is None else as_triangles(triangles, array)
    parts, contact_area, *_ = solve("rest", array, settings(options), extra)
    return Rest(*split_box(parts[0]), contact_area)
