"""The smallest box, ball, cylinder and other containers around points, with a lower bound.

    points = minbox.read("part.stl").points
    box = minbox.box(points)
    print(box.extents, box.volume, box.lower_bound)

Points are an array with a row per point. Functions are named as the commands of `minbox`, and the
attributes of their results as its JSON keys. Each function that takes points also accepts:

    threads          the most to use, by default 1; -1 for all
    work_limit       the steps after which a search stops with its best result; math.inf for none
    skip_non_finite  whether to leave out points with a NaN or an infinity, instead of raising Error
    rounding         how far rounding may have moved a coordinate; by default their digits tell

A plural, such as boxes(points, labels), gives a Batch with a row for each label. run() does
whatever the command does.
"""

from ._accumulator import Accumulator
from ._arguments import Error, Notice
from ._batch import Batch, plural
from ._boxes import (
    Box,
    Boxes,
    Fit,
    Measure,
    Measures,
    OrientedBox,
    Rest,
    all_boxes,
    box,
    fit,
    measure,
    rest,
)
from ._certificate import CertifiedBox, certify, check
from ._groups import Grains, Groups, Strays, bodies, clusters, grains, strays
from ._hull import Diameter, Hull, Width, diameter, hull, width
from ._native import VERSION
from ._overlap import iou
from ._read import File, read
from ._result import Container, Result
from ._round import Ball, Capsule, Cylinder, Ellipsoid, ball, capsule, cylinder, ellipsoid
from ._run import Record, run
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

aabbs = plural(aabb, "aabbs")
balls = plural(ball, "balls")
boxes = plural(box, "boxes")
capsules = plural(capsule, "capsules")
cylinders = plural(cylinder, "cylinders")
diameters = plural(diameter, "diameters")
ellipsoids = plural(ellipsoid, "ellipsoids")
fits = plural(fit, "fits")
hulls = plural(hull, "hulls")
kdops = plural(kdop, "kdops")
measures = plural(measure, "measures")
parallelepipeds = plural(parallelepiped, "parallelepipeds")
parallelograms = plural(parallelogram, "parallelograms")
rects = plural(rect, "rects")
widths = plural(width, "widths")

__version__ = VERSION
__all__ = [
    "Aabb",
    "Accumulator",
    "Ball",
    "Batch",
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
    "Record",
    "Rect",
    "Rest",
    "Result",
    "Strays",
    "Width",
    "aabb",
    "aabbs",
    "all_boxes",
    "ball",
    "balls",
    "bodies",
    "box",
    "boxes",
    "capsule",
    "capsules",
    "certify",
    "check",
    "clusters",
    "cylinder",
    "cylinders",
    "diameter",
    "diameters",
    "ellipsoid",
    "ellipsoids",
    "fit",
    "fits",
    "grains",
    "hull",
    "hulls",
    "iou",
    "kdop",
    "kdops",
    "measure",
    "measures",
    "parallelepiped",
    "parallelepipeds",
    "parallelogram",
    "parallelograms",
    "read",
    "rect",
    "rects",
    "rest",
    "run",
    "strays",
    "width",
    "widths",
]
