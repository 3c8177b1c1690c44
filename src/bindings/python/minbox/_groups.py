"""Choosing the right points: clusters, strays, the bodies of a mesh and the grains of a volume."""

import math
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._arguments import SPACE, Error, Floats, Integers, Options, as_numbers
from ._jobs import Attachments, solve
from ._result import Result, integers, result


@result
class Groups(Result):
    """`labels` has each point's group, counted from 0, or -1 if the point was left out."""

    labels: Integers
    sizes: Integers
    gap: float

    _shown = ("sizes", "gap")


def clusters(points: ArrayLike, gap: float | None = None, **options: Unpack[Options]) -> Groups:
    """Joins points that are at most `gap` apart. By default it comes from their spacing."""
    return solve(Groups, "clusters", points, {"gap": gap, **options})


def bodies(points: ArrayLike, triangles: ArrayLike, **options: Unpack[Options]) -> Groups:
    """The connected pieces of a mesh, joined at equal positions, each with its cavities."""
    return solve(Groups, "bodies", points, options, SPACE, Attachments(triangles))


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
    """The points of small, detached clusters.

    With `triangles`, a body stays whole if one of its points does, or if its area is large.
    """
    return solve(Strays, "strays", points, {"gap": gap, **options}, SPACE, Attachments(triangles))


@result
class Grains(Result):
    """Corners that span each grain's hull, as `points` and `labels` for boxes() or measures().

    `label`, `cells` and the cells' own `volume` and `area` have a row for each grain, in the order
    of those functions' results. For an image they are the area and the perimeter.
    """

    points: Floats
    labels: Integers
    label: Integers
    cells: Integers
    volume: Floats
    area: Floats

    _shown = ("label", "cells")


def grains(
    cells: ArrayLike, voxel: ArrayLike | None = None, *, voxel_centers: bool = False
) -> Grains:
    """Takes a mask or labels, in an image or a volume, as whole cells. 0 is the background.

    `voxel` has a cell's sides in the order of the array's axes, and the last axis is x.
    `voxel_centers` takes the cells' centres instead, which suits slanted grains.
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
    found = _native.grains(array, array.dtype.kind == "i", voxel_centers, (*sides, 0.0)[:3])
    label = integers(found[0], np.int64)
    points = np.frombuffer(found[3]).reshape(-1, array.ndim)
    labels, counts = label.repeat(integers(found[2])), integers(found[1], np.int64)
    return Grains(points, labels, label, counts, np.frombuffer(found[4]), np.frombuffer(found[5]))
