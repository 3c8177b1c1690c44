"""The extension module. Arrays go in through the buffer protocol, and come out as bytearrays."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

_Array: TypeAlias = NDArray[Any]
_Settings: TypeAlias = tuple[int, int, float, int, int, int, tuple[float, ...], int]

VERSION: str

class Failure(Exception):
    """Its arguments are the status, its text as bytes, and the index of the set in a batch."""

def solve(
    name: str, points: _Array, settings: _Settings, extra: _Array | bytes, keeps_hull: bool, /
) -> tuple[list[bytearray], float, float, float, bool, int, object]: ...
def solve_batch(
    are_boxes: bool, points: _Array, settings: _Settings, starts: _Array, /
) -> bytearray: ...
def contains(name: str, record: _Array, points: _Array, hull: object, /) -> bytearray: ...
def derive(name: str, records: _Array, /) -> bytearray: ...
def grains(
    cells: _Array, is_signed: bool, sides: tuple[float, ...], /
) -> tuple[bytearray, bytearray, bytearray, bytearray]: ...
def read(
    path: bytes,
    data: bytes | None,
    format: str | None,
    columns: str | None,
    label: str | None,
    dimension: int,
    delimiter: bytes,
    decimal: bytes,
    has_triangles: bool,
    has_objects: bool,
    unit: str | None,
    scale: float,
    voxel: tuple[float, ...],
    /,
) -> tuple[
    bytearray,
    int,
    int,
    bytearray,
    bytearray,
    bytearray,
    list[bytes],
    bytearray,
    str,
    str | None,
    int,
    bytes,
]: ...
def accumulator_create(dimension: int, settings: _Settings, /) -> object: ...
def accumulator_add(
    accumulator: object, chunk: _Array, first_index: int, indices: _Array | bytes, /
) -> None: ...
def accumulator_points(accumulator: object, /) -> tuple[bytearray, bytearray]: ...
