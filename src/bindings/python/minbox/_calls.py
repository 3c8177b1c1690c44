"""Calls the extension module, and turns its bytes into arrays and its failures into errors."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._arguments import Error, Floats, Integers, Points, Settings

_NON_FINITE = -3
_ADVICE = {_NON_FINITE: "; pass skip_non_finite=True to leave such points out"}


def explain(failure: _native.Failure, subject: str = "") -> Error:
    status, text, _ = failure.args
    return Error(subject + text.decode(errors="replace") + _ADVICE.get(status, ""))


def solve(
    name: str, points: Points, settings: Settings, extra: NDArray[Any] | bytes = b""
) -> tuple[list[bytearray], float, float, float, bool, int, object]:
    """Gives the result's parts, its value, both bounds, converged, the rank, and any hull."""
    try:
        return _native.solve(name, points, settings, extra, name == "hull")
    except _native.Failure as failure:
        raise explain(failure) from None


def integers(data: bytearray, dtype: type[np.integer[Any]] = np.intp) -> Integers:
    return np.frombuffer(data, dtype).astype(np.int64, copy=False)


def derive(name: str, records: Floats, *shape: int) -> Floats:
    """A result of this shape for one record, or for each row of them."""
    return np.frombuffer(_native.derive(name, records)).reshape(*records.shape[:-1], *shape)


def derive_number(name: str, record: Floats) -> float:
    return float(np.frombuffer(_native.derive(name, record))[0])


def record(*parts: Floats | float) -> Floats:
    """The doubles of a shape's struct, in order."""
    return np.concatenate(parts, axis=None, dtype=np.float64)
