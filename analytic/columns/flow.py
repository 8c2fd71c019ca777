"""Running code on columns. With no rows at hand, a decorated function acts as the plain one."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import WRAPPER_ASSIGNMENTS, wraps
from inspect import unwrap
from typing import Any, TypeVar, cast

import numpy as np

from ..arrays import Array, Indices
from .column import ROWS, Column, Parting, Rows, by_row, stack_of

Function = TypeVar("Function", bound=Callable[..., Any])
Value = TypeVar("Value")
# A matrix for each of so many rows stays in the processor's cache.
_BLOCK = 250


@contextmanager
def _running(rows: Rows | None) -> Iterator[None]:
    earlier = ROWS.set(rows)
    try:
        yield
    finally:
        ROWS.reset(earlier)


@contextmanager
def side_by_side(count: int) -> Iterator[None]:
    """Inside, columns have `count` rows. What Python's own numbers would raise, raises."""
    rows = Rows(np.arange(count))
    try:
        with _running(rows), np.errstate(all="raise", under="ignore"):
            yield
    finally:  # their columns refer back to the rows, and so would wait for the collector
        rows.blanks.clear()
        rows.known.clear()


def each_way(work: Callable[[], Any], most: int | None = None) -> list[tuple[Indices, Any]]:
    """Call `work` for at `most` so many rows, and anew for each side whenever they part.

    Returns the places of the rows of each call that came to its end, and its result.
    """
    rows = ROWS.get()
    assert rows
    count, found = rows.count, []
    blocks = np.array_split(np.arange(count), -(-count // (most or count)))
    waiting = [(places, Rows(places, rows) if blocks[1:] else rows) for places in blocks]
    while waiting:
        places, own = waiting.pop()
        try:
            with _running(own):
                found.append((places, work()))
        except Parting as parting:
            sides = parting.sides.nonzero()[0], (~parting.sides).nonzero()[0]
            waiting += ((places[side], Rows(side, own)) for side in sides)
    return found


def rejoined(function: Function, most: int | None = None) -> Function:
    """Rows that part inside the function go on together after it.

    It must change nothing, and return a number, an array, or a tuple of them.
    """

    @wraps(function)
    def run(*arguments: Any) -> Any:
        if not (rows := ROWS.get()):
            return function(*arguments)
        ways = each_way(lambda: _opened(function(*arguments)), most)
        return _joined(ways, rows.count)

    return cast(Function, run)


def in_blocks(function: Function) -> Function:
    """As `rejoined`, for a function that builds a matrix for each row."""
    return rejoined(function, _BLOCK)


def mapped(function: Callable[[Any], float], values: Array) -> Array:
    """The function of each of the values, in one pass."""
    with suppress(FloatingPointError), side_by_side(len(values)):
        return stack_of(rejoined(function)(Column(values)), len(values))
    return np.array([function(value) for value in values.tolist()])


def unless(condition: Any, usual: Value, other: Callable[[], Value]) -> Value:
    """`other() if condition else usual`, after which the rows go on together."""
    if type(condition) is Column:
        return rejoined(lambda: other() if condition else usual)()
    return other() if condition else usual


def _opened(result: Any) -> Any:
    rows = ROWS.get()
    assert rows
    if isinstance(result, tuple):
        return tuple(map(_opened, result))
    return stack_of(result, rows.count)


def _joined(ways: list[tuple[Indices, Any]], count: int) -> Any:
    places, results = zip(*ways, strict=True)
    if isinstance(results[0], tuple):
        members = zip(*results, strict=True)
        return tuple(_joined(list(zip(places, each, strict=True)), count) for each in members)
    if len(ways) == 1:
        return Column(results[0])
    values = np.empty((count, *results[0].shape[1:]), np.result_type(*results))
    for own, result in ways:
        values[own] = result
    return Column(values)


def rowwise(function: Function) -> Function:
    """For a function from plain values to a number or a tuple of them: a call for each row."""

    @wraps(function)
    def run(*arguments: Any) -> Any:
        if Column not in map(type, arguments):
            return function(*arguments)
        found = by_row(function, *arguments)
        if not isinstance(found[0], tuple):
            return Column(np.array(found))
        return getattr(found[0], "_make", tuple)(map(Column, np.array(found).T))

    return cast(Function, run)


def stacked(function: Callable[..., tuple[Array, ...]], *arguments: Any) -> list[Any]:
    """Call a function whose arguments and results all have the rows along their first axis."""
    if rows := ROWS.get():
        stacks = (np.ascontiguousarray(stack_of(each, rows.count)) for each in arguments)
        return list(map(Column, function(*stacks)))
    return [each[0] for each in function(*(np.asarray(each)[None] for each in arguments))]


def remembered(cached: Function) -> Function:
    """Rows that part later keep what it gave. A function under `lru_cache` needs it too."""
    function = unwrap(cached)

    @wraps(cached, (*WRAPPER_ASSIGNMENTS, "cache_clear"))
    def run(*arguments: Any) -> Any:
        if not (rows := ROWS.get()):
            return cached(*arguments)
        key, outer = (function, *map(id, arguments)), rows
        while outer and (outer, key) not in rows.known:
            outer = outer.within
        if outer:
            return rows.known[outer, key][0]
        try:
            hash(arguments)
        except TypeError:
            found = function(*arguments)
        else:
            with _running(None):
                found = cached(*arguments)
        # The arguments are kept, so that nothing else takes their identity.
        rows.known[rows, key] = found, arguments
        return found

    return cast(Function, run)
