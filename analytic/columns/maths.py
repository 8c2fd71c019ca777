"""`math`, and a few of the builtins, for numbers and columns alike."""

import math
from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from ..arrays import Array
from .column import ROWS, Column, stack_of
from .flow import rowwise

acos, asinh, cos, sin = map(rowwise, (math.acos, math.asinh, math.cos, math.sin))
degrees, exp, radians, sqrt = map(rowwise, (math.degrees, math.exp, math.radians, math.sqrt))
hypot = rowwise(math.hypot)
isclose = rowwise(math.isclose)
log = rowwise(math.log)


def number(value: Any) -> float:
    """`float`."""
    return value if type(value) is Column else float(value)  # pyright: ignore[reportReturnType]


def greatest(*values: float) -> float:
    """`max`, at which rows do not part."""
    return reduce(np.maximum, values) if Column in map(type, values) else max(values)


def least(*values: float) -> float:
    """`min`, likewise."""
    return reduce(np.minimum, values) if Column in map(type, values) else min(values)


def array(items: Sequence[Any]) -> Array:
    """`np.array`, of numbers or of lists of them."""
    if not ROWS.get():
        return np.array(items)
    return np.stack([array(item) if isinstance(item, list | tuple) else item for item in items])


def interp(at: float, x: Array, y: Array) -> float:
    """`np.interp`, as the sum of the rises up to there."""
    passed = np.minimum(np.maximum((at - x[:-1]) / (x[1:] - x[:-1]), 0), 1)
    return y[0] + ((y[1:] - y[:-1]) * passed).sum()


def unshared(values: Array) -> Array:
    """An array that may be written to for each row by itself."""
    if (rows := ROWS.get()) and type(values) is not Column:
        return Column(stack_of(values, rows.count).copy())  # pyright: ignore[reportReturnType]
    return values
