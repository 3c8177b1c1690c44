"""What all results share."""

import functools
import math
from dataclasses import dataclass, fields
from typing import Any, ClassVar, TypeVar, cast, dataclass_transform

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Floats, Integers, as_floats, as_points

_Class = TypeVar("_Class")


@dataclass_transform(eq_default=False)
def result(cls: type[_Class]) -> type[_Class]:
    """Makes a dataclass that pickles under its public name. A frozen one would be slow to make."""
    made = dataclass(eq=False, repr=False, slots=True)(cls)
    made.__module__ = "minbox"
    return made


def integers(data: bytearray, dtype: type[np.integer[Any]] = np.intp) -> Integers:
    return np.frombuffer(data, dtype).astype(np.int64, copy=False)


def derive(name: str, records: Floats, *shape: int) -> Floats:
    """What the library computes from a shape's record, or from each row of them."""
    return np.frombuffer(_native.derive(name, records)).reshape((*records.shape[:-1], *shape))


def derive_number(name: str, records: Floats) -> float:
    """A number for one record, and within a batch an array of them."""
    found = derive(name, records)
    return cast(float, found if found.ndim else found.item())


def show(value: object) -> str:
    if isinstance(value, np.ndarray):
        if value.size > 9:
            return f"<{' x '.join(map(str, value.shape))} array>"
        return show(value.tolist())
    if isinstance(value, list):
        return f"[{', '.join(map(show, value))}]"
    return f"{value:.10g}" if isinstance(value, float) else repr(value)


class _Extras:
    """What a result holds beside its fields, and does not compare."""

    __slots__ = ("_keys", "_model", "_planes")
    _keys: dict[str, Any]  # all of its record
    _planes: object  # the library's own hull
    _model: object  # a file's exact surfaces, or None


@result
class Result(_Extras):
    """Compares by value, and shows its main attributes.

    A key that only some options add, such as `floor` or `strays`, is an attribute where it exists.
    """

    _shown: ClassVar[tuple[str, ...]] = ()

    @classmethod
    @functools.cache
    def field_names(cls) -> tuple[str, ...]:
        return tuple(field.name for field in fields(cls))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in getattr(self, "_keys", ()):
            raise AttributeError(f"this {type(self).__name__} has no attribute {name!r}")
        return self._keys[name]

    def __repr__(self) -> str:
        shown = (f"{name}={show(getattr(self, name))}" for name in self._shown)
        return f"{type(self).__name__}({', '.join(shown)})"

    def __getstate__(self) -> object:
        """Pickle's protocols 0 and 1 refuse a class with slots unless it has this method."""
        return object.__getstate__(self)

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and all(
            np.array_equal(getattr(self, name), getattr(other, name)) for name in self.field_names()
        )


@result
class Container(Result):
    """A shape that holds points."""

    _name: ClassVar[str]  # for the extension module
    _struct: ClassVar[tuple[str, ...]]  # the fields of its C struct, in order
    _first_depth: ClassVar[int] = 1  # the axes of the first of them, in one shape

    def _record(self) -> Floats:
        """The doubles of its struct, or a row of them for each shape of a batch."""
        parts = [np.asarray(getattr(self, name), np.float64) for name in self._struct]
        rows = parts[0].shape[: -self._first_depth]
        flat = [part.reshape(*rows, math.prod(part.shape[len(rows) :])) for part in parts]
        return np.ascontiguousarray(np.concatenate(flat, axis=-1))

    def _dimensions(self) -> tuple[int, ...]:
        return (2, 3)

    def _test(self, points: NDArray[np.floating[Any]]) -> bytearray:
        record = self._record()
        if record.ndim != 1:
            raise TypeError("contains() takes one shape, not a batch of them")
        return _native.contains(self._name, record, points, None)

    def contains(self, points: ArrayLike) -> NDArray[np.bool_]:
        """Whether each point, along the last axis, is inside or on the boundary.

        It is true for every point that the shape was found for, with no tolerance.
        """
        array = as_floats(points)
        rows = array.reshape(-1, array.shape[-1]) if array.ndim and array.shape[-1] else array
        inside = np.frombuffer(self._test(as_points(rows, self._dimensions())), np.bool_)
        return inside.reshape(array.shape[:-1])[()]


@result
class Posed(Container):
    """A container with a frame of its own, whose origin is its centre. A round one's axis is z."""

    def _frame(self) -> Floats:
        """The record of a box in that frame."""
        raise NotImplementedError

    @property
    def quaternion(self) -> Floats:
        """The rotation from its frame to the world's, as x, y, z, w."""
        return derive("box_quaternion", self._frame(), 4)

    @property
    def to_world(self) -> Floats:
        """The 4 x 4 matrix that takes a column (x, y, z, 1) from its frame to the world."""
        return derive("box_to_world", self._frame(), 4, 4)

    @property
    def from_world(self) -> Floats:
        """The inverse of `to_world`: it centres the points and aligns them with the axes."""
        return derive("box_from_world", self._frame(), 4, 4)
