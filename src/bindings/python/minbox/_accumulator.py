"""Points in chunks."""

import threading
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._arguments import SPACE, Error, Floats, Integers, as_indices, as_points
from ._result import integers


class Accumulator:
    """Keeps, with their indices, only the points that span the hull of all that it is given.

    Their smallest container is that of all the points. It can be pickled, and shared by threads.
    """

    __module__ = "minbox"

    def __init__(self, dim: int = 3, *, threads: int = 1, skip_non_finite: bool = False) -> None:
        if dim not in SPACE or (threads < 1 and threads != -1):
            raise Error(
                f"dim must be 2 or 3, and threads -1 or at least 1, not {dim} and {threads}"
            )
        self._dim = dim
        self._options: dict[str, Any] = {"threads": threads, "skip_non_finite": skip_non_finite}
        self._handle = _native.accumulator_create(dim, threads, skip_non_finite)
        self._count = 0
        self._lock = threading.Lock()

    def add(self, points: ArrayLike, indices: ArrayLike | None = None) -> None:
        """Adds a chunk. By default its points are numbered on from all those added before."""
        array = as_points(points, (self._dim,))
        self._add(array, as_indices(indices, array), len(array))

    def merge(self, other: "Accumulator") -> None:
        """Adds the points that another accumulator keeps, with the indices that they have there."""
        points, indices = other._kept()
        self._add(as_points(points, (self._dim,)), indices, other._count)

    def _add(self, points: NDArray[Any], indices: NDArray[Any], count: int) -> None:
        with self._lock:
            first = self._count
            self._count += count  # a signal may be raised after the points went in
            try:
                _native.accumulator_add(self._handle, points, first, indices)
            except (Error, MemoryError):
                self._count = first
                raise

    def _kept(self) -> tuple[Floats, Integers]:
        with self._lock:
            points, indices = _native.accumulator_points(self._handle)
        return np.frombuffer(points).reshape(-1, self._dim), integers(indices, np.int64)

    @property
    def points(self) -> Floats:
        """A copy of the points that are kept."""
        return self._kept()[0]

    @property
    def indices(self) -> Integers:
        """Their indices."""
        return self._kept()[1]

    def __repr__(self) -> str:
        return f"Accumulator({len(self.indices)} of {self._count} points kept, dim={self._dim})"

    def __getstate__(self) -> tuple[Any, ...]:
        return self._dim, self._options, *self._kept(), self._count

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        dim, options, points, indices, count = state
        Accumulator.__init__(self, dim, **options)
        self._add(points, as_indices(indices, points), count)
