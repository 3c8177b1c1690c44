"""What all results share."""

from dataclasses import dataclass, fields
from typing import Any, ClassVar, TypeVar, dataclass_transform

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import Floats, as_floats, as_points

_Class = TypeVar("_Class")


@dataclass_transform(eq_default=False)
def result(cls: type[_Class]) -> type[_Class]:
    """Makes a dataclass that pickles under its public name. A frozen one would be slow to make."""
    made = dataclass(eq=False, repr=False, slots=True)(cls)
    made.__module__ = "minbox"
    return made


def _show(value: object) -> str:
    if isinstance(value, np.ndarray):
        if value.size > 9:
            return f"<{' x '.join(map(str, value.shape))} array>"
        return _show(value.tolist())
    if isinstance(value, list):
        return f"[{', '.join(map(_show, value))}]"
    return f"{value:.10g}" if isinstance(value, float) else repr(value)


@result
class Result:
    """Compares by value, and shows its main attributes."""

    _shown: ClassVar[tuple[str, ...]] = ()

    def __repr__(self) -> str:
        shown = (f"{name}={_show(getattr(self, name))}" for name in self._shown)
        return f"{type(self).__name__}({', '.join(shown)})"

    def __getstate__(self) -> object:
        """Pickle's protocols 0 and 1 refuse a class with slots unless it has this method."""
        return object.__getstate__(self)

    def __eq__(self, other: object) -> bool:
        names = (field.name for field in fields(self))
        return type(self) is type(other) and all(
            np.array_equal(getattr(self, name), getattr(other, name)) for name in names
        )


@result
class Container(Result):
    """A shape that holds points."""

    _name: ClassVar[str]  # for the extension module

    def _record(self) -> Floats:
        raise NotImplementedError

    def _dimensions(self) -> tuple[int, ...]:
        return (2, 3)

    def _test(self, points: NDArray[np.floating[Any]]) -> bytearray:
        return _native.contains(self._name, self._record(), points, None)

    def contains(self, points: ArrayLike) -> NDArray[np.bool_]:
        """Whether each point, along the last axis, is inside or on the boundary.

        It is true for every point that the shape was found for, with no tolerance.
        """
        array = as_floats(points)
        rows = array.reshape(-1, array.shape[-1]) if array.ndim and array.shape[-1] else array
        inside = np.frombuffer(self._test(as_points(rows, self._dimensions())), np.bool_)
        return inside.reshape(array.shape[:-1])[()]
