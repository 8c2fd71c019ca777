"""Names for array types, and the places of arrays that are joined."""

from collections.abc import Iterable
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
"""Of floats. numpy's stubs lose the dtype in too many operations to state it."""
Indices = NDArray[np.integer]
Mask = NDArray[np.bool_]


Points = NDArray[np.complexfloating]
"""Of the plane, as x + iy."""


Point2 = tuple[float, float]
Point3 = tuple[float, float, float]


def spans_of(counts: Iterable[int]) -> list[slice]:
    """Where parts of these lengths lie when they are joined."""
    return [slice(*span) for span in pairwise(accumulate(counts, initial=0))]
