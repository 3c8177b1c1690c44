"""Usage: python bench/python.py [FOLDER]

What the Python package adds to the time of a call, its batch of rectangles beside Shapely's, and
its box beside those of trimesh and Open3D on a folder of models. Times are processor time, the best
of several runs."""

import math
import sys
import time
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from unittest.mock import patch

import numpy as np
from numpy.typing import NDArray

import minbox
from minbox import _native

Points = NDArray[np.float64]
SECONDS_PER_MEASUREMENT = 0.1


def best_time(task: Callable[[], object], calls: int = 1) -> float:
    best, end = math.inf, time.process_time() + SECONDS_PER_MEASUREMENT
    while best == math.inf or time.process_time() < end:
        start = time.process_time()
        for _ in range(calls):
            task()
        best = min(best, (time.process_time() - start) / calls)
    return best


def print_table(title: str, columns: str) -> None:
    print(f"\n### {title}\n\n| {columns} |\n|---|" + "--:|" * columns.count("|"))


def measure_overhead() -> None:
    """The extension module's own share is at most the whole of its cheapest call."""
    point = np.zeros((1, 2))

    def split(function: Callable[[Points], object]) -> tuple[float, float]:
        """The time of a call in Python, and in the extension module."""
        with patch.object(_native, "solve", wraps=_native.solve) as solve:
            function(point)
        in_extension = best_time(partial(_native.solve, *solve.call_args.args), 100)
        return best_time(partial(function, point), 100) - in_extension, in_extension

    names = "box rect parallelogram parallelepiped cylinder capsule ball ellipsoid aabb kdop hull"
    others = "width diameter measure rest clusters strays certify"
    functions = {name: getattr(minbox, name) for name in f"{names} {others}".split()}
    functions["box, with options"] = partial(minbox.box, objective="area", up="z", threads=1)
    functions["fit"] = partial(minbox.fit, size=(1, 2, 3))
    cheapest = split(minbox.aabb)[1]
    print_table("Microseconds over the C call, at most (target 10)", "Function | Overhead")
    for name, function in functions.items():
        print(f"| {name} | {1e6 * (split(function)[0] + cheapest):.1f} |")


def compare_footprints() -> None:
    """Each side starts from its own input: arrays for minbox, and finished polygons for Shapely."""
    import shapely

    count, random = 100_000, np.random.default_rng(0)
    print_table("100,000 footprints (target 0.33)", "Corners | minbox ms | Of Shapely's time")
    for corners in 4, 8, 12, 30:
        angles = np.sort(random.uniform(0, 2 * np.pi, (count, corners)))
        radii = random.uniform(5, 20, (count, corners, 1))
        rings = radii * np.dstack([np.cos(angles), np.sin(angles)])
        rings += random.uniform(0, 1e4, (count, 1, 2))
        labels = np.repeat(np.arange(count), corners)
        ours = best_time(partial(minbox.rects, rings.reshape(-1, 2), labels))
        theirs = best_time(partial(shapely.oriented_envelope, shapely.polygons(rings)))
        print(f"| {corners} | {1e3 * ours:.0f} | {ours / theirs:.2f} |")


def trimesh_volume(points: Points) -> float:
    import trimesh

    return float(np.prod(trimesh.bounds.oriented_bounds(points)[1]))


def open3d_volume(points: Points) -> float:
    import open3d

    cloud = open3d.utility.Vector3dVector(points)
    return float(open3d.geometry.OrientedBoundingBox.create_from_points_minimal(cloud).volume())


def compare(folder: Path) -> None:
    peers = {"trimesh": trimesh_volume, "Open3D": open3d_volume}
    for peer in peers.values():
        peer(np.random.default_rng(0).random((9, 3)))  # the import is not timed
    print_table(
        "Time and volume, as multiples of minbox's",
        "Model | minbox ms | " + " | ".join(f"{name} time | {name} volume" for name in peers),
    )
    rows = []
    for path in sorted(path for path in folder.iterdir() if path.suffix != ".tsv"):
        points = minbox.read(path, triangles=False).points.astype(np.float64)
        box, seconds = minbox.box(points), best_time(partial(minbox.box, points))
        if box.rank == 3:
            row = []
            for peer in peers.values():
                start = time.process_time()
                volume = peer(points)
                first = time.process_time() - start
                fastest = best_time(partial(peer, points)) if first < 0.1 else first
                row += [fastest / seconds, volume / box.volume]
            rows.append(row)
            print(f"| {path.name} | {1e3 * seconds:.2f} | {' | '.join(f'{x:.4g}' for x in row)} |")
    summaries: dict[str, Callable[[tuple[float, ...]], float]]
    summaries = {"geometric mean": geometric_mean, "least": min, "greatest": max}
    for name, summary in summaries.items():
        figures = (f"{summary(column):.4g}" for column in zip(*rows, strict=True))
        print(f"| **{name}** | | {' | '.join(figures)} |")


if __name__ == "__main__":
    warnings.simplefilter("ignore", minbox.Notice)
    measure_overhead()
    compare_footprints()
    if len(sys.argv) > 1:
        compare(Path(sys.argv[1]))
