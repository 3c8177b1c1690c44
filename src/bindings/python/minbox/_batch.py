"""A result for each label, held as arrays. The loop over the labels runs in C."""

import functools
import inspect
import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, make_dataclass
from typing import Any, ClassVar, Concatenate, Generic, ParamSpec, Self, TypeVar, cast, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import Error
from ._result import Result, show

_Result = TypeVar("_Result", bound=Result)
_Options = ParamSpec("_Options")
_ROWS_SHOWN = 10


@dataclass(slots=True)
class Labelled:
    """What a plural function hands to the singular one in place of its points."""

    points: ArrayLike
    labels: ArrayLike


def code_labels(labels: ArrayLike, count: int) -> tuple[NDArray[Any], NDArray[np.uint32]]:
    """The different labels, ascending, and each point's place among them."""
    keys = np.asarray(labels)
    if keys.shape != (count,) or np.ma.is_masked(labels):
        raise Error(f"labels must have shape ({count},), one for each point, not {keys.shape}")
    # NumPy gives a list one type, which would merge 1 with "1", or round large integers.
    if isinstance(labels, list | tuple) and keys.dtype.kind in "fSU":
        if keys.tolist() != list(labels):
            raise Error("labels must be all strings or all numbers of one type, and none NaN")
    if (keys != keys).any():
        raise Error("a label is NaN")
    if not (keys[:-1] <= keys[1:]).all():
        different, places = np.unique(keys, return_inverse=True)
        return different, places.astype(np.uint32)
    is_first = np.ones(count, np.bool_)
    is_first[1:] = keys[1:] != keys[:-1]
    return keys[is_first], np.cumsum(is_first, dtype=np.uint32) - np.uint32(1)


def _objects(items: list[Any]) -> NDArray[np.object_]:
    return np.fromiter(items, np.object_, len(items))


def _ragged(values: Any, lengths: NDArray[np.float64]) -> list[Any]:
    counts = np.nan_to_num(lengths).astype(np.int64)
    return [values[end - n : end] for n, end in zip(counts, counts.cumsum(), strict=True)]


def _as_array(column: tuple[Any, ...], has_points: NDArray[np.bool_]) -> NDArray[Any]:
    kind, depth, rows, width, data, sizes = column
    lengths = np.frombuffer(sizes)
    if kind == "text":
        texts = [text.decode(errors="surrogateescape") for text in _ragged(data, lengths)]
        return np.where(np.isnan(lengths), np.array(None), _objects(texts))
    values: NDArray[Any] = np.frombuffer(data)
    if kind == "flag":
        is_undecided = np.isnan(values) & has_points
        return (
            np.where(is_undecided, np.array(None), values == 1)
            if is_undecided.any()
            else values == 1
        )
    if kind == "integer":
        values = np.nan_to_num(values, nan=-1).astype(np.int64)
    if len(lengths):
        rows_of = values.reshape(-1, width) if depth == 2 else values
        return _objects(_ragged(rows_of, lengths / (width if depth == 2 else 1)))
    return values.reshape(-1, *(rows, width)[2 - depth :])


def _as_value(cell: Any) -> Any:
    """A column has NaN where a single result has None."""
    return (None if cell != cell else cell.item()) if isinstance(cell, np.generic) else cell


class Batch(Generic[_Result]):
    """The attributes of a result as arrays, with a row for each `label`, ascending.

    `points` counts each label's points, and a label without any has NaN. `batch[row]` gives one
    result, and a slice, a mask or a list of rows gives another batch.
    """

    __module__ = "minbox"
    __slots__ = ("_arrays", "_kind")
    _classes: ClassVar[dict[type[Result], type["Batch[Any]"]]] = {}

    def __init_subclass__(cls, *, of: type[Result]) -> None:
        Batch._classes[of] = cls

    def __init__(self, kind: type[_Result], arrays: dict[str, NDArray[Any]]) -> None:
        self._kind = kind
        self._arrays = arrays

    @staticmethod
    def of(kind: type[_Result], labels: NDArray[Any], columns: dict[str, Any]) -> "Batch[_Result]":
        has_points = np.frombuffer(columns["points"][4]) > 0
        arrays = {key: _as_array(column, has_points) for key, column in columns.items()}
        return Batch._classes.get(kind, Batch)(kind, {"label": labels, **arrays})

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self._kind, self._arrays)

    def __len__(self) -> int:
        return len(self._arrays["label"])

    def _stacked(self) -> _Result:
        """One result whose fields have all the rows."""
        return self._kind(*map(self._arrays.get, self._kind.field_names()))

    def __getattr__(self, name: str) -> NDArray[Any]:
        if not name.startswith("_") and name in self._arrays:
            return self._arrays[name]
        if name.startswith("_") or not isinstance(getattr(self._kind, name, None), property):
            raise AttributeError(f"a batch has no attribute {name!r}")
        if any(array.dtype == np.object_ for key, array in self._arrays.items() if key[0] == "_"):
            return _objects([getattr(row, name) for row in self])
        return cast(NDArray[Any], getattr(self._stacked(), name))

    def __dir__(self) -> list[str]:
        properties = inspect.getmembers(self._kind, lambda member: isinstance(member, property))
        return sorted({*self._arrays, *dict(properties), "columns"})

    @overload
    def __getitem__(self, rows: int | np.integer[Any]) -> _Result: ...
    @overload
    def __getitem__(self, rows: slice | list[int] | list[bool] | NDArray[Any]) -> Self: ...
    def __getitem__(self, rows: Any) -> Any:
        if isinstance(rows, slice) or np.ndim(rows) == 1:
            chosen = rows if isinstance(rows, slice) else np.arange(len(self))[rows]
            return type(self)(self._kind, {key: each[chosen] for key, each in self._arrays.items()})
        row = operator.index(rows)
        values = (self._arrays[name][row] for name in self._kind.field_names())
        return self._kind(*map(_as_value, values))

    def __iter__(self) -> Iterator[_Result]:
        return (self[row] for row in range(len(self)))

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Batch)
            and np.array_equal(self.label, other.label)
            and np.array_equal(self.points, other.points)
            and list(self[self.points > 0]) == list(other[other.points > 0])
        )

    def columns(self) -> dict[str, NDArray[Any]]:
        """A column for each number, named as by --csv, such as `extents_0`, for a data frame."""
        return {
            "_".join([key, *map(str, index)]): array[:, *index]
            for key, array in self._arrays.items()
            if not key.startswith("_")
            for index in np.ndindex(array.shape[1:])
        }

    def __array__(self, dtype: object = None, copy: object = None) -> NDArray[np.object_]:
        """The rows of columns() as dataclasses, so that pandas.DataFrame(batch) loses nothing."""
        columns = self.columns()
        rows = zip(*(column.tolist() for column in columns.values()), strict=True)
        row_class = make_dataclass("Row", columns)
        return _objects([row_class(*row) for row in rows])

    def __repr__(self) -> str:
        first = self[:_ROWS_SHOWN]
        rows = zip(first.label.tolist(), first, strict=True)
        lines = [f"  {show(label)}: {result!r}" for label, result in rows]
        rest = ["  ..."] if len(self) > _ROWS_SHOWN else []
        return "\n".join([f"{type(self).__name__} of {len(self)} labels", *lines, *rest])


def plural(
    single: Callable[Concatenate[ArrayLike, _Options], _Result], name: str
) -> Callable[Concatenate[ArrayLike, ArrayLike, _Options], Batch[_Result]]:
    """The function that does what `single` does, for each label."""

    @functools.wraps(single)
    def each(points: ArrayLike, labels: ArrayLike, *args: Any, **options: Any) -> Any:
        return single(cast(ArrayLike, Labelled(points, labels)), *args, **options)

    first, *others = inspect.signature(single).parameters.values()
    each.__dict__["__signature__"] = inspect.Signature(
        [first, first.replace(name="labels"), *others]
    )
    each.__name__ = each.__qualname__ = name
    each.__module__ = "minbox"
    each.__doc__ = (
        f"{single.__name__}() for the points of each label, as a Batch. Labels are numbers or "
        "strings, one for each point."
    )
    return cast(Callable[..., Batch[_Result]], each)
