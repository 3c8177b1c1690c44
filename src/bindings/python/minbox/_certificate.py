"""A proof of a box's lower bound, and its check in integer arithmetic."""

from typing import Unpack

import numpy as np
from minbox_check import Proof
from numpy.typing import ArrayLike

from ._arguments import SPACE, BoxObjective, Error, Options, as_points
from ._boxes import Box
from ._jobs import Attachments, solve
from ._result import result


@result
class CertifiedBox(Box):
    """A box, and the text that proves its lower bound."""

    certificate: str


def certify(
    points: ArrayLike,
    *,
    objective: BoxObjective = "volume",
    tolerance: float | None = None,
    indices: ArrayLike | None = None,
    **options: Unpack[Options],
) -> CertifiedBox:
    """As box(), with a certificate. It calls the points by `indices`, such as an accumulator's."""
    chosen = {"certify": True, "objective": objective, "tolerance": tolerance, **options}
    return solve(CertifiedBox, "box", points, chosen, SPACE, Attachments(indices=indices))


def check(certificate: str, points: ArrayLike, box: Box | None = None) -> float:
    """Returns the bound that a certificate proves, and raises Error if it proves none.

    Given a box, it also proves that the box holds the points and claims no higher bound. It uses
    Python's integers alone, and none of the library.
    """
    rows = as_points(points, SPACE).astype(np.float64).tolist()
    try:
        proof = Proof(certificate, [[*row, 0.0][:3] for row in rows])
        if box is not None:
            proof.box(box.center.tolist(), box.axes.tolist(), box.extents.tolist())
    except (ValueError, OverflowError) as error:
        raise Error(f"not proved: {error}") from None
    if box is not None and box.lower_bound > proof.bound:
        raise Error("not proved: the box claims a higher lower bound")
    return float(proof.bound)
