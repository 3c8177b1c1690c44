"""The extension module. Arrays go in through the buffer protocol, and come out as bytearrays.

A job gives its answer, or None, and its messages: "STATUS PART TEXT", each ended by a zero byte.
"""

from typing import Any, TypeAlias

from numpy.typing import NDArray

_Array: TypeAlias = NDArray[Any] | bytes
_Options: TypeAlias = list[tuple[str, bytes | None]]

VERSION: str

class Error(ValueError): ...

def set_array_type(make_array: type, /) -> None: ...
def solve(
    command: str,
    points: _Array,
    options: _Options,
    triangles: _Array,
    labels: _Array,
    label_count: int,
    records: _Array,
    cartons: tuple[tuple[bytes, ...], bytes, int] | None,
    model: object,
    /,
) -> tuple[dict[str, Any] | None, bytes]: ...
def run(
    command: str, paths: tuple[bytes, ...] | _Array, options: _Options, /
) -> tuple[bytearray | None, bytes]: ...
def read(
    path: bytes, data: bytes | None, options: _Options, wants_triangles: bool, /
) -> tuple[Any, bytes]: ...
def hull_planes(points: _Array, /) -> object: ...
def contains(name: str, record: _Array, points: _Array, planes: object, /) -> bytearray: ...
def iou(first: _Array, second: _Array, are_boxes: bool, are_paired: bool, /) -> bytearray: ...
def derive(name: str, records: _Array, /) -> bytearray: ...
def grains(
    cells: _Array, is_signed: bool, takes_centers: bool, sides: tuple[float, ...], /
) -> tuple[bytearray, ...]: ...
def accumulator_create(dimension: int, threads: int, skips: bool, /) -> object: ...
def accumulator_add(accumulator: object, chunk: _Array, first: int, indices: _Array, /) -> None: ...
def accumulator_points(accumulator: object, /) -> tuple[bytearray, bytearray]: ...
