"""A stand-in for a number or an array, which holds one for each row of a batch.

It behaves in every row as the plain value would, or raises TypeError. It cannot become a float, an
array or a dictionary's key, so no code can mix the rows up.
"""

import operator
from collections.abc import Callable, Iterable, Sequence
from contextvars import ContextVar
from functools import partial
from itertools import repeat
from typing import Any, NoReturn
from uuid import uuid4

import numpy as np

from ..arrays import Array, Indices, Mask

MARK = uuid4().hex
"""Encloses the number of a blank in a text."""


class Rows:
    """Those that the code is running for: all of a batch, or some `places` of the rows `within`."""

    def __init__(self, places: Indices, within: "Rows | None" = None) -> None:
        self.count, self.within = len(places), within
        self.blanks: list[tuple[Column, str]] = within.blanks if within else []
        """Each column that was put into a text, and its format."""
        self.known: dict[Any, Any] = within.known if within else {}
        """What `remembered` functions gave, and for which rows."""
        self._places = {within: places}

    def places_in(self, wider: "Rows") -> Indices:
        if wider not in self._places:
            if not self.within:
                raise TypeError("this column belongs to other rows")
            self._places[wider] = self.within.places_in(wider)[self._places[self.within]]
        return self._places[wider]


ROWS: ContextVar[Rows | None] = ContextVar("rows", default=None)


class Parting(BaseException):
    """The rows take different ways at an `if`. It is no error, so no handler may swallow it."""

    def __init__(self, sides: Mask) -> None:
        self.sides = sides


def elementwise(function: Callable[..., Any], *operands: Any) -> Any:
    """`function` treats each entry by itself, and broadcasts as numpy does."""
    if Column not in map(type, operands):
        return function(*operands)
    ndim = max([getattr(each, "ndim", 0) for each in operands])
    return Column(function(*[e.lifted(ndim) if type(e) is Column else e for e in operands]))


def by_row(function: Callable[..., Any], *arguments: Any) -> list[Any]:
    """What the function gives for each row's plain values."""
    return list(map(function, *map(_plain, arguments)))


def _plain(value: Any) -> Iterable[Any]:
    if type(value) is not Column:
        return repeat(value)
    return value.values if value.ndim else value.values.tolist()


def stack_of(value: Any, count: int) -> Array:
    """(count, ...): a column's values, or one that all rows share."""
    if type(value) is Column:
        return value.values
    return np.broadcast_to(value, (count, *np.shape(value)))


def _power(base: Any, exponent: Any) -> Any:
    """numpy's last digit is not always Python's."""
    if getattr(base, "ndim", 0) or getattr(exponent, "ndim", 0):
        return elementwise(operator.pow, base, exponent)
    return Column(np.array(by_row(pow, base, exponent), float))


def _product(left: Any, right: Any) -> Any:
    if min(left.ndim, right.ndim) < 2:
        raise TypeError("only matrices are multiplied row by row")
    return elementwise(np.matmul, left, right)


def _both_ways(function: Callable[..., Any]) -> tuple[Any, Any]:
    """An operator's method, and its reflection."""
    apply = partial(elementwise, function) if isinstance(function, np.ufunc) else function

    def method(self: "Column", other: Any) -> Any:
        return apply(self, other) if isinstance(other, _OPERANDS) else NotImplemented

    def reflection(self: "Column", other: Any) -> Any:
        return apply(other, self) if isinstance(other, _OPERANDS) else NotImplemented

    return method, reflection


def _reduction(function: Callable[..., Any]) -> Any:
    def method(self: "Column", axis: int | None = None) -> "Column":
        values = np.ascontiguousarray(self.values)  # the order of a sum follows that in memory
        if axis is None:
            return Column(function(values.reshape(len(values), -1), 1))
        return Column(function(values, _shifted(axis)))

    return method


def _shifted(axis: int) -> int:
    return axis if axis < 0 else axis + 1


class Column:
    """`values` has the rows along its first axis."""

    __slots__ = ("_rows", "_values", "ndim")

    def __init__(self, values: Array) -> None:
        rows = ROWS.get()
        assert rows and len(values) == rows.count
        self._values, self._rows = values, rows
        self.ndim = values.ndim - 1

    @property
    def values(self) -> Array:
        """Of the rows that the code is running for now, which may be fewer than it was made for."""
        if (rows := ROWS.get()) is self._rows:
            return self._values
        return self._values.take(rows.places_in(self._rows), 0) if rows else self._refuse()

    def lifted(self, ndim: int) -> Array:
        """The values, with at least `ndim` axes for each row."""
        values, missing = self.values, ndim - self.ndim
        return values[(slice(None), *[None] * missing)] if missing else values

    def __bool__(self) -> bool:
        if self.ndim:
            raise TypeError("an array is neither true nor false")
        count = np.count_nonzero(values := self.values)
        if 0 < count < len(values):
            raise Parting(values.astype(bool))
        return bool(count)

    def __format__(self, form: str) -> str:
        """A blank, to be filled in for each row once the text is finished."""
        self._rows.blanks.append((self, form))
        return f"{MARK}{len(self._rows.blanks) - 1}{MARK}"

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a column stands for many values")

    __array__ = __float__ = __hash__ = __repr__ = _refuse

    __add__, __radd__ = _both_ways(np.add)
    __sub__, __rsub__ = _both_ways(np.subtract)
    __mul__, __rmul__ = _both_ways(np.multiply)
    __truediv__, __rtruediv__ = _both_ways(np.divide)
    __pow__, __rpow__ = _both_ways(_power)
    __matmul__, __rmatmul__ = _both_ways(_product)
    __and__, __rand__ = _both_ways(np.bitwise_and)
    __or__, __ror__ = _both_ways(np.bitwise_or)
    __lt__, __gt__ = _both_ways(np.less)
    __le__, __ge__ = _both_ways(np.less_equal)
    __eq__, __ne__ = _both_ways(np.equal)[0], _both_ways(np.not_equal)[0]
    any, max, sum = map(_reduction, (np.logical_or.reduce, np.maximum.reduce, np.add.reduce))

    def __neg__(self) -> "Column":
        return Column(-self.values)

    def __abs__(self) -> "Column":
        return Column(abs(self.values))

    @property
    def mT(self) -> "Column":
        return Column(self.values.mT) if self.ndim > 1 else self._refuse()

    def __len__(self) -> int:
        return self._values.shape[1] if self.ndim else self._refuse()

    def __getitem__(self, index: Any) -> "Column":
        if not self.ndim:
            self._refuse()
        return Column(self.values[_behind_rows(index)])

    def __setitem__(self, index: Any, value: Any) -> None:
        if self._rows is not ROWS.get():  # the rows left out must keep their values
            self._refuse()
        if type(value) is Column:
            value = value.lifted(self[index].ndim)
        self._values[_behind_rows(index)] = value

    def reshape(self, *shape: int) -> "Column":
        values = self.values
        return Column(values.reshape(len(values), *shape))

    def repeat(self, counts: Sequence[int], axis: int) -> "Column":
        return Column(self.values.repeat(counts, _shifted(axis)))

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or options:
            return NotImplemented
        return _product(*inputs) if ufunc is np.matmul else elementwise(ufunc, *inputs)

    def __array_function__(self, function: Any, _: Any, arguments: Any, options: Any) -> Any:
        if options:
            return NotImplemented
        if function in (np.clip, np.zeros_like) or (function is np.where and len(arguments) == 3):
            return elementwise(function, *arguments)
        if function in (np.concatenate, np.stack):
            parts, axis = arguments[0], arguments[1] if len(arguments) > 1 else 0
            count = len(self.values)
            return Column(function([stack_of(part, count) for part in parts], _shifted(axis)))
        return NotImplemented


def _behind_rows(index: Any) -> tuple[Any, ...]:
    return slice(None), *(index if isinstance(index, tuple) else (index,))


_OPERANDS = (Column, float, int, np.ndarray, np.generic)
