#!/usr/bin/env python3
"""Usage: minbox-check CERTIFICATE POINTS [BOX.json]

Proves that no box around the points is below the certificate's bound, that the box holds them,
and that the other numbers of BOX.json agree with that box and those points.
POINTS has a line of x y z for each point, as `minbox points FILE` prints; - is standard input.
The bound and the enclosure are checked in integers. See docs/internals/certificate.md."""

import json
import re
import sys
from collections.abc import Iterator, Sequence
from itertools import product
from math import atan2, degrees, isfinite, isqrt, prod
from pathlib import Path
from typing import Any

Vector = Sequence[int]
Cell = list[tuple[int, int]]
UNIT = 2**62  # The ends of a cell are multiples of 1 / UNIT, for 56 halvings.
CYCLES = ((0, 1, 2), (1, 2, 0), (2, 0, 1))
DEGREES = {"volume": 3, "area": 2, "length": 1}
ROUNDING = 2**-47  # The relative error of a number that takes a few operations to derive.
ABOUT_THE_RUN = ("seconds", "gap", "deviation")  # The points tell nothing about these.


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def dot(a: Vector, b: Vector) -> int:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return [a[j] * b[k] - a[k] * b[j] for _, j, k in CYCLES]


def times(number: float, scale: int) -> int:
    """The exact product, for a scale that is a multiple of the number's denominator."""
    numerator, denominator = number.as_integer_ratio()
    return numerator * scale // denominator


def rotate(d: Vector, i: int, one: int, r: Vector, squares: Vector) -> int:
    """d . Q_i at the Rodrigues vector r / one, times one squared."""
    _, j, k = CYCLES[i]
    across = d[j] * (r[i] * r[j] + r[k] * one) + d[k] * (r[i] * r[k] - r[j] * one)
    return d[i] * (one * one + squares[i] - squares[j] - squares[k]) + 2 * across


def value_of(degree: int, a: int, b: int, c: int) -> int:
    return a * b * c if degree == 3 else 2 * (a * b + b * c + c * a) if degree == 2 else a + b + c


class Proof:
    """Checks a certificate as it reads it, and raises ValueError at the first fault."""

    def __init__(self, text: str, points: list[list[float]]) -> None:
        self.words: Iterator[str] = (match[0] for match in re.finditer(r"\S+", text))
        require([self.word(), self.word()] == ["minbox-certificate", "1"], "unknown format")
        self.objective, bound = self.word(), self.word()
        require(self.objective in DEGREES and "0x" in bound, "unknown objective or bound")
        self.bound = float.fromhex(bound)
        self.w, *self.xyz = (self.integer() for _ in range(4))
        self.norm = self.w**2 + dot(self.xyz, self.xyz)
        require(self.norm > 0, "the quaternion is zero")
        finite = {i: p for i, p in enumerate(points) if all(map(isfinite, p))}
        self.scale = max((x.as_integer_ratio()[1] for p in finite.values() for x in p), default=1)
        self.points = {i: [times(x, self.scale) for x in p] for i, p in finite.items()}
        self.left_out = len(points) - len(finite)
        self.node([(-27 * UNIT // 64, 27 * UNIT // 64)] * 3)
        require(not self.word(), "there are words after the tree")

    def word(self) -> str:
        return next(self.words, "")

    def integer(self) -> int:
        word = self.word()
        require(re.fullmatch("-?[0-9]+", word), f"the certificate has {word!r} for an integer")
        return int(word)

    def node(self, cell: Cell) -> None:
        word = self.word()
        if word == "leaf":
            self.leaf(cell)
        elif word == "out":
            require(sum(max(lo, -hi, 0) for lo, hi in cell) > UNIT, "a needed cell is left out")
        else:
            require(word in ("x", "y", "z"), f"the certificate has {word!r} for a node")
            k = "xyz".index(word)
            lo, hi = cell[k]
            require(hi - lo > 54, "a side is halved more than 56 times")
            for half in (lo, (lo + hi) // 2), ((lo + hi) // 2, hi):
                self.node([*cell[:k], half, *cell[k + 1 :]])

    def chord(self) -> tuple[Vector, int]:
        """A weighted sum of differences of points, in the base frame, and its total weight."""
        d, total = [0, 0, 0], 0
        for _ in range(self.integer()):
            weight, p, q = self.integer(), self.integer(), self.integer()
            require(weight >= 0, "a weight is negative")
            require(p in self.points and q in self.points, f"point {p} or {q} is missing")
            d = [d[k] + weight * (self.points[p][k] - self.points[q][k]) for k in range(3)]
            total += weight
        require(total > 0, "a chord has no weight")
        return [rotate(d, i, self.w, self.xyz, [v * v for v in self.xyz]) for i in range(3)], total

    def leaf(self, cell: Cell) -> None:
        chords = [self.chord() for _ in range(3)]
        weight = prod(total for _, total in chords)
        d = [[x * (weight // total) for x in chord] for chord, total in chords]
        numerator, denominator = self.bound.as_integer_ratio()
        degree = DEGREES[self.objective]
        needed = numerator * (weight * self.norm * self.scale) ** degree
        for pairs in product(*(((lo, lo), (lo, hi), (hi, hi)) for lo, hi in cell)):
            r, squares = [u + v for u, v in pairs], [4 * u * v for u, v in pairs]
            a, b, c = (rotate(d[i], i, 2 * UNIT, r, squares) for i in range(3))
            require(degree == 1 or min(a, b, c) >= 0, "a width is negative")
            value = value_of(degree, a, b, c) * denominator
            require(value >= needed * (4 * UNIT**2 + sum(squares)) ** degree, "a leaf is too low")

    def box(self, center: list[float], axes: list[list[float]], extents: list[float]) -> float:
        """Confirms that the box holds the points, and returns its value. Doubles cannot hold a
        rotation, so the axes are made exactly perpendicular, and each face may move out by 2^-48
        of the longest extent and two of the least doubles."""
        require(len(center) == len(axes) == len(extents) == 3, "the box is not in space")
        scale = 2**49 * max(self.scale, *(x.as_integer_ratio()[1] for x in center + extents))
        middle, halves = [times(x, scale) for x in center], [times(x, scale) // 2 for x in extents]
        slack = (max(halves) >> 47) + (scale >> 1073)
        first, second = ([times(x, 2**128) for x in axis] for axis in axes[:2])
        third = cross(first, second)
        require(any(third) and min(halves) >= 0, "the box has parallel axes or a negative extent")
        for axis, half in zip((first, cross(third, first), third), halves):
            reach, at = isqrt((half + slack) ** 2 * dot(axis, axis)), dot(middle, axis)
            scaled = [x * (scale // self.scale) for x in axis]
            for i, p in self.points.items():
                require(abs(dot(p, scaled) - at) <= reach, f"point {i} lies outside the box")
        degree = DEGREES[self.objective]
        return value_of(degree, *(2 * half for half in halves)) / int(scale**degree)

    def has_rank(self, rank: float) -> bool:
        """Do the points span so many dimensions, and no more but for the rounding of doubles?"""
        points = list(self.points.values())
        largest = max(abs(x) for p in points for x in p)
        rest, divisor = [[x - y for x, y in zip(p, points[0])] for p in points], 1
        for spanned in range(3):
            far = max(rest, key=lambda p: dot(p, p))
            square = dot(far, far)
            if spanned == rank or square == 0:
                return spanned == rank and isqrt(square) // divisor <= largest >> 44
            rest = [[x * square - y * dot(p, far) for x, y in zip(p, far)] for p in rest]
            divisor *= square
        return rank == 3


def has_number(value: Any) -> bool:
    items = value.values() if isinstance(value, dict) else value
    is_nested = isinstance(value, (list, dict))
    return any(map(has_number, items)) if is_nested else isinstance(value, float)


def agree(given: Any, derived: Any, slack: Any) -> bool:
    """Compares numbers or nested lists. The slack is one number, or nested like them."""
    if isinstance(derived, list):
        slacks = slack if isinstance(slack, list) else [slack] * len(derived)
        return len(given) == len(derived) and all(map(agree, given, derived, slacks))
    return isinstance(given, float) and abs(given - derived) <= slack


def derive(box: dict[str, Any]) -> dict[str, tuple[Any, Any]]:
    """What follows from the centre, axes and extents, each with the error that it may have."""
    center, axes, extents = box["center"], box["axes"], box["extents"]
    far = ROUNDING / 4 * (sum(map(abs, center)) + sum(extents)) + 2**-1070
    signs = [[0.5 if n >> k & 1 else -0.5 for k in range(3)] for n in range(8)]
    offsets: Any = [[s * extent for s, extent in zip(corner, extents)] for corner in signs]
    columns = list(zip(*axes))
    derived: dict[str, tuple[Any, Any]] = {
        "center": (center, 0),
        "extents": (extents, 0),
        "axes": ([cross(axes[j], axes[k]) for _, j, k in CYCLES], ROUNDING),
        "corners": ([[x + dot(p, c) for x, c in zip(center, columns)] for p in offsets], far),
    }
    for name, degree in DEGREES.items():
        value = value_of(degree, *extents)
        derived[name] = value, ROUNDING * value + 2**-1070 * max(1, *extents)
    to_world = [[*column, x] for column, x in zip(columns, center)]
    from_world = [[*axis, -dot(axis, center)] for axis in axes]
    for name, rows in ("to_world", to_world), ("from_world", from_world):
        derived[name] = [*rows, [0, 0, 0, 1]], [[ROUNDING] * 3 + [far]] * 3 + [0]
    return derived


def is_rotation(quaternion: Any, axes: Any) -> bool:
    x, y, z, w = quaternion
    basis = [[int(i == k) for i in range(3)] for k in range(3)]
    rows = [[rotate(e, i, w, (x, y, z), (x * x, y * y, z * z)) for e in basis] for i in range(3)]
    return agree(axes, rows, ROUNDING)


def is_yaw(yaw: float, axes: Any) -> bool:
    """Yaw is measured from x, or from y if the third axis is nearest to x."""
    up = [abs(x) for x in axes[2]]
    zero = int(up[0] > max(up[1:]))
    error = abs(yaw - degrees(atan2(0 - axes[1][zero], axes[0][zero])))
    return abs(yaw) <= 180 and min(error, 360 - error) <= 360 * ROUNDING


def check_box(proof: Proof, box: dict[str, Any]) -> float:
    """Checks every number of a result, and returns its box's value."""
    value = proof.box(box["center"], box["axes"], box["extents"])
    derived = derive(box)
    tests: dict[str, Any] = {
        "lower_bound": lambda bound: bound <= proof.bound,
        "points": lambda count: count == len(proof.points),
        "strays": lambda count: count in range(proof.left_out + 1),
        "rank": proof.has_rank,
        "quaternion": lambda quaternion: is_rotation(quaternion, box["axes"]),
        "yaw": lambda yaw: is_yaw(yaw, box["axes"]),
        "boxes": lambda ties: all(check_box(proof, tie) >= 0 for tie in ties),
        **dict.fromkeys(ABOUT_THE_RUN, lambda number: number >= 0),
    }
    for key, given in box.items():
        if key in tests:
            require(tests[key](given), f"the box's {key} is wrong")
        elif key in derived:
            require(agree(given, *derived[key]), f"the box's {key} is wrong")
        else:
            require(not has_number(given), f"the box's {key} cannot be checked")
    return value


def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "the box has a key twice")
    return dict(pairs)


def read(name: str) -> str:
    data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
    return data.decode(json.detect_encoding(data))


def main(certificate: str, points_file: str, box_file: str = "") -> None:
    rows = [row for line in read(points_file).splitlines() if (row := line.split("#")[0].split())]
    require({len(row) for row in rows} in ({2}, {3}), "give the points as `minbox points` does")
    proof = Proof(read(certificate), [[*map(float, row), 0.0][:3] for row in rows])
    found = f"no box around the {len(proof.points)} points has {proof.objective} < {proof.bound!r}"
    if box_file:
        box = json.loads(read(box_file), parse_int=float, object_pairs_hook=unique_keys)
        value = check_box(proof, box)
        found += f"\nthe given box holds them, with {proof.objective} {value!r}"
    print(found)


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        print(__doc__)
        sys.exit(0 if sys.argv[1:] in (["--help"], ["-h"]) else 2)
    try:
        main(*sys.argv[1:])
    except (json.JSONDecodeError, LookupError, TypeError, AttributeError):
        sys.exit("minbox-check: not proved: the box must be one result of `minbox box --json`")
    except (ValueError, OverflowError, OSError) as error:
        sys.exit(f"minbox-check: not proved: {error}")
