"""Choosing the right points: clusters, strays, the bodies of a mesh and the grains of a volume."""

import math
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import (
    SPACE,
    Error,
    Floats,
    Integers,
    Options,
    as_numbers,
    as_points,
    as_triangles,
    settings,
)
from ._calls import explain, integers, solve
from ._result import Result, result

_NO_GROUP = 2**32 - 1


@result
class Groups(Result):
    """`labels` has each point's group, counted from 0, or -1 if the point was left out."""

    labels: Integers
    sizes: Integers
    gap: float

    _shown = ("sizes", "gap")


def _groups(parts: list[bytearray]) -> Groups:
    labels = integers(parts[0], np.uint32)
    labels[labels == _NO_GROUP] = -1
    return Groups(labels, integers(parts[1]), np.frombuffer(parts[2]).item())


def _gap(gap: float | None) -> Floats:
    if gap is not None and not 0 < gap < math.inf:
        raise Error(f"gap must be positive and finite, not {gap}")
    return np.array(gap or 0, np.float64)


def clusters(points: ArrayLike, gap: float | None = None, **options: Unpack[Options]) -> Groups:
    """Joins points that are at most `gap` apart. By default it comes from their spacing."""
    return _groups(solve("clusters", as_points(points, SPACE), settings(options), _gap(gap))[0])


def bodies(points: ArrayLike, triangles: ArrayLike, **options: Unpack[Options]) -> Groups:
    """The connected pieces of a mesh, joined at equal positions, each with its cavities."""
    array = as_points(points, SPACE)
    corners = as_triangles(triangles, array)
    if not len(corners):
        raise Error("there are no triangles; clusters() splits bare points")
    return _groups(solve("bodies", array, settings(options), corners)[0])


@result
class Strays(Result):
    """`indices` ascend. np.delete(points, indices, axis=0) gives the other points."""

    indices: Integers
    gap: float

    _shown = ("indices", "gap")


def strays(
    points: ArrayLike,
    gap: float | None = None,
    *,
    triangles: ArrayLike | None = None,
    **options: Unpack[Options],
) -> Strays:
    """The points of every cluster that has less than 1% of the largest cluster's points.

    With `triangles`, a body stays whole if one of its points does, or if its area is large.
    """
    array = as_points(points, SPACE)
    extra = _gap(gap).reshape(1).view(np.uint32)
    if triangles is not None:
        extra = np.concatenate([extra, as_triangles(triangles, array).ravel()])
    parts = solve("strays", array, settings(options), extra)[0]
    return Strays(integers(parts[0]), np.frombuffer(parts[1]).item())


@result
class Grains(Result):
    """Corners that span each grain's hull, as `points` and `labels` for boxes() or measures().

    `label` and `cells` have a row for each grain, in the order of those functions' results.
    """

    points: Floats
    labels: Integers
    label: Integers
    cells: Integers

    _shown = ("label", "cells")


def grains(cells: ArrayLike, voxel: ArrayLike | None = None) -> Grains:
    """Takes a mask or labels, in an image or a volume, as whole cells. 0 is the background.

    `voxel` has a cell's sides in the order of the array's axes, and the last axis is x.
    """
    array = np.asarray(np.ma.filled(cells, 0))
    if array.ndim not in SPACE or array.dtype.kind not in "biu":
        raise Error(f"cells must be integers on 2 or 3 axes, not {array.dtype} {array.shape}")
    if array.dtype.kind == "b":  # any byte but 0 is true, and Pillow's masks have 255
        array = array.view(np.uint8) != 0
    array = array.astype(array.dtype.newbyteorder("="), copy=False)
    sides = (1.0,) * array.ndim if voxel is None else as_numbers("voxel", voxel, array.ndim)
    if not all(0 < side < math.inf for side in sides):
        raise Error(f"voxel must be positive and finite, not {sides}")
    try:
        found = _native.grains(array, array.dtype.kind == "i", (*sides, 0.0)[:3])
    except _native.Failure as failure:
        raise explain(failure) from None
    label = integers(found[0], np.int64)
    points = np.frombuffer(found[3]).reshape(-1, array.ndim)
    return Grains(points, label.repeat(integers(found[2])), label, integers(found[1], np.int64))
