"""The smallest box, and the other questions whose answer is a box in some pose."""

import copy
import math
import os
from collections.abc import Mapping
from typing import Any, ClassVar, Self, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import (
    SPACE,
    BoxMethod,
    BoxObjective,
    BoxOptions,
    Error,
    Floats,
    Options,
    ShapeOptions,
    Unit,
    Up,
    as_numbers,
    as_points,
)
from ._batch import Batch
from ._jobs import Attachments, find_fields, solve
from ._read import File
from ._result import Container, Posed, derive, derive_number, result

# Axes that were stored as floats, or printed with six decimals, are still a rotation.
_AXES_TOLERANCE = 1e-5


def _split_box(record: Floats) -> tuple[Floats, Floats, Floats]:
    """The centre, axes and extents of a minbox_box."""
    rows = record.reshape(5, 3)
    return rows[0], rows[1:4], rows[4]


def check_frame(center: Floats, axes: Floats, extents: Floats) -> None:
    """For a box or a rectangle that a user makes, or for rows of them."""
    if (
        not center.ndim
        or extents.shape != center.shape
        or axes.shape != (*center.shape, center.shape[-1])
    ):
        raise Error("center and extents must have d numbers each, and axes d rows of d")
    products = axes @ np.swapaxes(axes, -1, -2)
    if (abs(products - np.eye(center.shape[-1])) > _AXES_TOLERANCE).any() or (extents < 0).any():
        raise Error("the rows of axes must be perpendicular unit vectors, and no extent negative")


@result
class OrientedBox(Posed):
    """`extents` are full lengths along the rows of `axes`, which form a rotation."""

    center: Floats
    axes: Floats
    extents: Floats

    _struct = ("center", "axes", "extents")
    _shown: ClassVar[tuple[str, ...]] = ("extents", "center")

    def __post_init__(self) -> None:
        if type(self) is OrientedBox:
            parts = (np.array(part, np.float64) for part in (self.center, self.axes, self.extents))
            self.center, self.axes, self.extents = parts
            check_frame(self.center, self.axes, self.extents)

    def _record(self) -> Floats:
        if self.center.shape[-1] != 3:
            raise Error(f"this needs a box in space, not in {self.center.shape[-1]} dimensions")
        return Container._record(self)

    def _frame(self) -> Floats:
        return self._record()

    def _dimensions(self) -> tuple[int, ...]:
        return SPACE if len(self.center) == 3 else (len(self.center),)

    def _test(self, points: NDArray[np.floating[Any]]) -> bytearray:
        name = "box" if len(self.center) == 3 else "box_nd"
        return _native.contains(name, Container._record(self), points, None)

    def _with(self, name: str, *arguments: float) -> Self:
        other = copy.copy(self)
        changed = derive(name, np.append(self._record(), arguments), 15)
        other.center, other.axes, other.extents = _split_box(changed)
        return other

    @property
    def volume(self) -> float:
        return math.prod(self.extents.T if self.extents.ndim > 1 else self.extents.tolist())

    @property
    def area(self) -> float:
        return derive_number("box_area", self._record())

    @property
    def length(self) -> float:
        """The sum of the extents."""
        return sum(self.extents.T if self.extents.ndim > 1 else self.extents.tolist())

    @property
    def corners(self) -> Floats:
        """Corner i of the 8 is on the positive side of axis k where bit k of i is set."""
        return derive("box_corners", self._record(), 8, 3)

    @property
    def yaw(self) -> float:
        """For an upright box, the heading of the first axis about the third, in degrees."""
        return derive_number("box_yaw", self._record()) / math.pi * 180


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


class Boxes(Batch[Box], of=Box):
    """What boxes() gives."""

    __module__ = "minbox"


def box(
    points: ArrayLike | File,
    *,
    objective: BoxObjective = "volume",
    up: Up = None,
    method: BoxMethod = "certified",
    floor: bool = False,
    pad: float | None = None,
    tolerance: float | None = None,
    dim: int | None = None,
    **options: Unpack[BoxOptions],
) -> Box:
    """The smallest box in any orientation, or with its third axis along `up`.

    `points` has a row per point, in the plane or in space. The "constant" method also takes any
    other dimension. The search stops at a relative gap of `tolerance`, by default 1e-10.
    `floor` leaves out the plane that the object stands on, and lets the box reach down to it.
    """
    chosen = {
        "objective": objective != "volume" and objective,
        "method": method != "certified" and method,
        "up": up,
        "floor": floor,
        "pad": pad,
        "tolerance": tolerance,
    }
    return solve(
        Box, "box", points, chosen | options, dim or (None if method == "constant" else SPACE)
    )


def all_boxes(
    points: ArrayLike,
    *,
    objective: BoxObjective = "volume",
    up: Up = None,
    tolerance: float | None = None,
    **options: Unpack[Options],
) -> list[Box]:
    """Every box that ties with the smallest, best first. The time is cubic in the hull's size."""
    chosen = {"all": True, "objective": objective, "up": up, "tolerance": tolerance, **options}
    fields = find_fields("box", as_points(points, SPACE), chosen)
    report = fields["lower_bound"], fields["converged"], fields["rank"]
    return [Box(*_split_box(row), *report) for row in fields["boxes"]]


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


def _pack_cartons(cartons: Mapping[str, ArrayLike], up: Up) -> tuple[tuple[bytes, ...], bytes, int]:
    if not isinstance(cartons, Mapping):
        raise TypeError("cartons must be a dictionary with a size for each name, or a table's path")
    sizes = [as_numbers("a carton's size", size, 2, 3) for size in cartons.values()]
    if not sizes or not all(0 < min(s) < math.inf and not math.isnan(sum(s)) for s in sizes):
        raise Error("there must be a carton, and each needs positive sides, one of them finite")
    if up is None and len(set(map(len, sizes))) > 1:
        raise Error("a sheet keeps the points flat and a carton does not; to mix them, give up=")
    names = tuple(str(name).encode(errors="surrogateescape") for name in cartons)
    sides = np.array([(*size, math.inf)[:3] for size in sizes])
    return names, sides.tobytes(), max(map(len, sizes))


def fit(
    points: ArrayLike | File,
    size: ArrayLike | None = None,
    *,
    cartons: Mapping[str, ArrayLike] | str | os.PathLike[str] | None = None,
    clearance: float | str = 0.0,
    any_pose: bool = False,
    up: Up = None,
    floor: bool = False,
    rest: bool = False,
    triangles: ArrayLike | None = None,
    unit: Unit | None = None,
    tolerance: float | None = None,
    **options: Unpack[ShapeOptions],
) -> Fit:
    """Whether the points go into a carton of this size, with `clearance` on every side.

    A side may be math.inf, and two sides stand for a sheet. Given `cartons`, a size for each name
    or the path of a table, it finds the one of least volume that fits. `any_pose` stops at the
    first pose that fits. Sizes such as "10x8x4in" are converted to the points' `unit`. With
    `rest`, the mesh of these `triangles` lies as on a bed, and turns only about the vertical.
    """
    if (size is None) == (cartons is None):
        raise TypeError("fit() takes either a size or some cartons")
    chosen: dict[str, Any] = {"size": size, "clearance": clearance, "any_pose": bool(any_pose)}
    chosen |= {
        "up": up,
        "floor": floor,
        "rest": rest,
        "unit": unit,
        "tolerance": tolerance,
        **options,
    }
    beside = Attachments(triangles)
    if isinstance(cartons, str | os.PathLike):
        chosen["cartons"] = cartons
    elif cartons is not None:
        beside.cartons = _pack_cartons(cartons, up)
    return solve(Fit, "fit", points, chosen, SPACE, beside)


@result
class Rest(OrientedBox):
    """The least upright box of the pose. Its third axis points away from the bed."""

    contact_area: float

    _shown = ("contact_area", "extents", "axes")


def rest(points: ArrayLike, triangles: ArrayLike | None = None, **options: Unpack[Options]) -> Rest:
    """The stable pose in which most of a mesh touches the bed. By default the hull is the mesh."""
    return solve(Rest, "rest", points, options, SPACE, Attachments(triangles))


@result
class Measure(Box):
    """The least box of a particle, and its other measures.

    `elongation` is the middle extent over the longest, and `flatness` the shortest over the middle.
    `sphericity` is the area of a ball of the hull's volume, over the hull's area. `part_volume`
    and `part_area` are those of a closed mesh itself, and otherwise None.
    """

    diameter: float
    width: float
    ball_radius: float
    hull_volume: float
    hull_area: float
    elongation: float
    flatness: float
    sphericity: float
    part_volume: float | None
    part_area: float | None

    _shown = ("extents", "diameter", "width", "hull_volume", "sphericity", "converged")


class Measures(Boxes, of=Measure):
    """What measures() gives."""

    __module__ = "minbox"


def measure(
    points: ArrayLike,
    triangles: ArrayLike | None = None,
    *,
    tolerance: float | None = None,
    **options: Unpack[ShapeOptions],
) -> Measure:
    """The usual measures of one particle."""
    chosen = {"tolerance": tolerance, **options}
    return solve(Measure, "measure", points, chosen, SPACE, Attachments(triangles))
