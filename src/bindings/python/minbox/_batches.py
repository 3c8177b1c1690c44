"""A box, or the measures of a particle, for each label. The loop over the labels runs in C."""

import operator
from collections.abc import Iterator
from dataclasses import fields
from typing import Any, ClassVar, Unpack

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
    Integers,
    Options,
    Points,
    Settings,
    Up,
    as_points,
    settings,
)
from ._boxes import Box, box_settings, split_box
from ._calls import derive, explain, solve
from ._result import Result, result

_BOX_NUMBERS = 15


@result
class Boxes(Result):
    """The attributes of Box, with a row for each label, ascending.

    `points` counts each label's points. `boxes[row]` gives the Box in that row.
    """

    label: NDArray[Any]
    points: Integers
    center: Floats
    axes: Floats
    extents: Floats
    lower_bound: Floats
    converged: NDArray[np.bool_]
    rank: Integers

    _shown: ClassVar[tuple[str, ...]] = ("label", "volume")

    def __len__(self) -> int:
        return len(self.label)

    def __getitem__(self, row: int) -> Box:
        row = operator.index(row)
        report = self.lower_bound.item(row), self.converged.item(row), self.rank.item(row)
        return Box(self.center[row], self.axes[row], self.extents[row], *report)

    def __iter__(self) -> Iterator[Box]:
        return map(self.__getitem__, range(len(self)))

    def _derive(self, name: str, *shape: int) -> Floats:
        return derive(
            name, np.hstack([self.center, self.axes.reshape(-1, 9), self.extents]), *shape
        )

    @property
    def volume(self) -> Floats:
        return self.extents[:, 0] * self.extents[:, 1] * self.extents[:, 2]

    @property
    def area(self) -> Floats:
        return self._derive("box_area")

    @property
    def length(self) -> Floats:
        return self.extents[:, 0] + self.extents[:, 1] + self.extents[:, 2]

    @property
    def corners(self) -> Floats:
        return self._derive("box_corners", 8, 3)

    @property
    def quaternion(self) -> Floats:
        return self._derive("box_quaternion", 4)

    @property
    def yaw(self) -> Floats:
        return np.degrees(self._derive("box_yaw"))

    @property
    def to_world(self) -> Floats:
        return self._derive("box_to_world", 4, 4)

    @property
    def from_world(self) -> Floats:
        return self._derive("box_from_world", 4, 4)


def _labelled(points: ArrayLike, labels: ArrayLike, skips: bool) -> tuple[Points, NDArray[Any]]:
    """The points that count, and their labels."""
    array = as_points(points, SPACE)
    keys = np.asarray(labels)
    if keys.shape != (len(array),) or np.ma.is_masked(labels):
        raise Error(f"labels must have shape ({len(array)},), one for each point, not {keys.shape}")
    # NumPy gives a list one type, which would merge 1 with "1", or round large integers.
    if isinstance(labels, list | tuple) and keys.dtype.kind in "fSU":
        if keys.tolist() != list(labels):
            raise Error("labels must be all strings or all numbers of one type, and none NaN")
    if skips and not np.isfinite(array).all():
        is_finite = np.isfinite(array).all(axis=1)
        array, keys = array[is_finite], keys[is_finite]
    if (keys != keys).any():
        raise Error("a label is NaN")
    return array, keys


def _solve_each(
    are_boxes: bool, array: Points, keys: NDArray[Any], chosen: Settings
) -> tuple[tuple[Any, ...], Floats]:
    """Gives the fields of Boxes, and a row for each of the measures that follow a box."""
    if not (keys[:-1] <= keys[1:]).all():
        order = np.argsort(keys, kind="stable")
        keys, array = keys[order], array[order]
    is_start = np.ones(len(keys) + 1, np.bool_)
    is_start[1:-1] = keys[1:] != keys[:-1]
    starts = np.flatnonzero(is_start)
    label = keys[starts[:-1]]
    try:
        numbers = np.frombuffer(_native.solve_batch(are_boxes, array, chosen, starts))
    except _native.Failure as failure:
        raise explain(failure, f"label {label.item(failure.args[2])!r}: ") from None
    # A row is the box, any of the 8 measures, and 3 numbers of the report.
    rows = numbers.reshape(-1, _BOX_NUMBERS + (3 if are_boxes else 11))
    pose = rows[:, :3], rows[:, 3:12].reshape(-1, 3, 3), rows[:, 12:_BOX_NUMBERS]
    report = rows[:, -3], rows[:, -2] != 0, rows[:, -1].astype(np.int64)
    return (label, np.diff(starts), *pose, *report), rows[:, _BOX_NUMBERS:-3].T


def boxes(
    points: ArrayLike,
    labels: ArrayLike,
    *,
    objective: BoxObjective = "volume",
    up: Up = None,
    method: BoxMethod = "certified",
    tolerance: float | None = None,
    **options: Unpack[BoxOptions],
) -> Boxes:
    """box() for the points of each label. Labels are numbers or strings, one for each point."""
    chosen = box_settings(options, tolerance, up, objective, method)
    array, keys = _labelled(points, labels, options.get("skip_non_finite", False))
    return Boxes(*_solve_each(True, array, keys, chosen)[0])


@result
class Measure(Box):
    """The least box of a particle, and its other measures.

    `elongation` is the middle extent over the longest, and `flatness` the shortest over the middle.
    `sphericity` is the area of a ball of the hull's volume, over the hull's area.
    """

    diameter: float
    width: float
    ball_radius: float
    hull_volume: float
    hull_area: float
    elongation: float
    flatness: float
    sphericity: float

    _shown = ("extents", "diameter", "width", "hull_volume", "sphericity", "converged")


def measure(
    points: ArrayLike, *, tolerance: float | None = None, **options: Unpack[Options]
) -> Measure:
    """The usual measures of one particle."""
    array = as_points(points, SPACE)
    parts, _, lower, _, converged, rank, _ = solve("measure", array, settings(options, tolerance))
    others = np.frombuffer(parts[0])[_BOX_NUMBERS:].tolist()
    return Measure(*split_box(parts[0]), lower, converged, rank, *others)


@result
class Measures(Boxes):
    """The attributes of Measure, with a row for each label, ascending."""

    diameter: Floats
    width: Floats
    ball_radius: Floats
    hull_volume: Floats
    hull_area: Floats
    elongation: Floats
    flatness: Floats
    sphericity: Floats

    _shown = ("label", "volume", "diameter", "sphericity")

    def __getitem__(self, row: int) -> Measure:
        values = (getattr(self, each.name)[operator.index(row)] for each in fields(Measure))
        return Measure(*(value if value.ndim else value.item() for value in values))


def measures(
    points: ArrayLike,
    labels: ArrayLike,
    *,
    tolerance: float | None = None,
    **options: Unpack[Options],
) -> Measures:
    """measure() for the points of each label."""
    array, keys = _labelled(points, labels, options.get("skip_non_finite", False))
    of_boxes, others = _solve_each(False, array, keys, settings(options, tolerance))
    return Measures(*of_boxes, *others)
