"""How much boxes, or rectangles, overlap."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from . import _native
from ._arguments import Error, Floats
from ._batch import Batch
from ._boxes import OrientedBox, check_frame
from ._slabs import Rect

Shapes: TypeAlias = OrientedBox | Rect | Batch[Any] | Sequence[OrientedBox | Rect]


def _records(shapes: Shapes) -> tuple[Floats, int]:
    """The doubles of each shape's struct, and their dimension, which is 0 if there is none."""
    if isinstance(shapes, Sequence):
        parts = [np.array([getattr(each, key) for each in shapes], float) for key in Rect._struct]
    else:
        parts = [np.asarray(getattr(shapes, key, None), float) for key in Rect._struct]
    center, axes, extents = parts
    if center.shape == (0,):
        return np.empty((0, 0)), 0
    if center.ndim not in (1, 2) or center.shape[-1] not in (2, 3) or extents.ndim == 0:
        raise TypeError("iou() takes boxes or rectangles: one, a list or a batch of them")
    check_frame(center, axes, extents)
    flat_axes = axes.reshape(*center.shape[:-1], center.shape[-1] ** 2)
    return np.ascontiguousarray(np.concatenate([center, flat_axes, extents], -1)), center.shape[-1]


def iou(first: Shapes, second: Shapes, *, paired: bool = False) -> Any:
    """The volume of the intersection of two boxes over that of their union, from 0 to 1.

    Rectangles go by area. Two shapes give a number, a batch and a shape an array, and two batches
    a matrix with a row for each of the first. With `paired`, two batches are compared row by row.
    """
    (a, dimension), (b, other) = _records(first), _records(second)
    if dimension and other and dimension != other:
        raise Error("a box cannot be compared with a rectangle")
    if paired and a.shape[:-1] != b.shape[:-1]:
        raise Error("paired= needs as many shapes on each side")
    scores = np.frombuffer(_native.iou(a, b, 3 in (dimension, other), paired))
    shaped = scores.reshape(a.shape[:-1] + (() if paired else b.shape[:-1]))
    return shaped if shaped.ndim else shaped.item()
