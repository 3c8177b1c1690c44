"""The smallest box, ball, cylinder and other containers around points, with a lower bound.

    points = minbox.read("part.stl").points
    box = minbox.box(points)
    print(box.extents, box.volume, box.lower_bound)

Points are an array with a row per point. Functions are named as the commands of `minbox`, and the
attributes of their results as its JSON keys. Each function that takes points also accepts:

    threads          the most to use, by default 1; -1 for all
    work_limit       the steps after which a search stops with its best result; math.inf for none
    skip_non_finite  whether to leave out points with a NaN or an infinity, instead of raising Error
"""

from ._accumulator import Accumulator
from ._arguments import Error
from ._batches import Boxes, Measure, Measures, boxes, measure, measures
from ._boxes import Box, Fit, OrientedBox, Rest, all_boxes, box, fit, rest
from ._certificate import CertifiedBox, certify, check
from ._groups import Grains, Groups, Strays, bodies, clusters, grains, strays
from ._hull import Diameter, Hull, Width, diameter, hull, width
from ._native import VERSION
from ._read import File, Notice, read
from ._result import Container, Result
from ._round import Ball, Capsule, Cylinder, Ellipsoid, ball, capsule, cylinder, ellipsoid
from ._slabs import (
    Aabb,
    Kdop,
    Parallelepiped,
    Parallelogram,
    Rect,
    aabb,
    kdop,
    parallelepiped,
    parallelogram,
    rect,
)

__version__ = VERSION
__all__ = [
    "Aabb",
    "Accumulator",
    "Ball",
    "Box",
    "Boxes",
    "Capsule",
    "CertifiedBox",
    "Container",
    "Cylinder",
    "Diameter",
    "Ellipsoid",
    "Error",
    "File",
    "Fit",
    "Grains",
    "Groups",
    "Hull",
    "Kdop",
    "Measure",
    "Measures",
    "Notice",
    "OrientedBox",
    "Parallelepiped",
    "Parallelogram",
    "Rect",
    "Rest",
    "Result",
    "Strays",
    "Width",
    "aabb",
    "all_boxes",
    "ball",
    "bodies",
    "box",
    "boxes",
    "capsule",
    "certify",
    "check",
    "clusters",
    "cylinder",
    "diameter",
    "ellipsoid",
    "fit",
    "grains",
    "hull",
    "kdop",
    "measure",
    "measures",
    "parallelepiped",
    "parallelogram",
    "read",
    "rect",
    "rest",
    "strays",
    "width",
]
