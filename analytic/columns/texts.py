"""A text that was written with columns, as each row would have written it."""

from collections.abc import Callable, Iterable, Iterator
from itertools import repeat
from typing import Any

from .column import MARK, ROWS

Writer = Callable[[list[Any], str], Iterable[str]]


def formatted(values: list[Any], form: str) -> Iterable[str]:
    return map(format, values, repeat(form))


def filled(text: str, write: Writer = formatted) -> Iterator[str]:
    """`write` turns a blank's values and its format into their texts."""
    rows = ROWS.get()
    assert rows
    parts: list[Iterable[str]] = []
    for index, part in enumerate(text.split(MARK)):
        if index % 2:
            column, form = rows.blanks[int(part)]
            parts.append(write(column.values.tolist(), form))
        else:
            parts.append(repeat(part, rows.count))
    return map("".join, zip(*parts, strict=True))
