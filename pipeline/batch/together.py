"""Checking cases that differ only in their numbers in one pass, with a column for each number.

Each outcome is the one that the case would have alone. A case that is in error, or that meets code
which takes no columns, is left over.
"""

import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import repeat
from typing import Any

import numpy as np

from ...analytic.columns.column import Column
from ...analytic.columns.flow import each_way, side_by_side
from ...analytic.columns.texts import filled
from ...analytic.estimates import estimate
from ...reports.batch.summary import Summary
from ..assess import assess
from ..cases.base import MAX_NAME, Case
from ..cases.load import build_case
from ..life.levels import Levels, formula_levels
from ..result import Result
from ..store import json_lines
from .job import Job
from .outcome import Method, Outcome, evaluate

_KINDS = ("assembly", "contact")
_FEWEST = 4
"""Cases that repay a pass with columns."""
_TURN = 0.1
"""In seconds."""


def evaluate_many(jobs: Sequence[Job]) -> dict[int, Outcome]:
    """By place. Those left over go one by one for a short turn, and the rest must come again."""
    found, end = evaluate_together(jobs), time.perf_counter() + _TURN
    for place, job in enumerate(jobs):
        if place not in found:
            found[place] = evaluate(job, Method())
            if time.perf_counter() > end:
                break
    return found


def evaluate_together(jobs: Sequence[Job]) -> dict[int, Outcome]:
    """By the formulas. The keys are the places of the jobs that are not left over."""
    families: dict[object, list[tuple[int, str, list[float]]]] = defaultdict(list)
    for place, job in enumerate(jobs):
        if _suits(job):
            numbers: list[float] = []
            families[_form(job.data | {"name": ""}, numbers)].append(
                (place, job.data["name"], numbers)
            )
    found: dict[int, Outcome] = {}
    # Once it has seen a block this large freed, glibc keeps freed memory for the next matrices.
    np.empty(30_000_000, np.uint8)
    for family in families.values():
        if len(family) >= _FEWEST:
            places, names, table = zip(*family, strict=True)
            with side_by_side(len(family)):
                columns = (_column(each) for each in np.array(table).T)
                data = _with_numbers(jobs[places[0]].data, columns)
                labels = Column(np.array(places)), Column(np.array(names, object))
                each_way(_Pass(data, *labels, found).solve)
    return found


def _suits(job: Job) -> bool:
    # A duty compares the messages of two loads, and a blank hides what they will say.
    if job.fault or job.data.get("kind") not in _KINDS or "duty" in job.data:
        return False
    # Only the first name of a family is validated.
    return len(job.data["name"]) <= MAX_NAME and job.data["name"].isprintable()


def _form(table: dict[str, Any], numbers: list[float]) -> tuple[object, ...]:
    """All of a case but its `numbers`, which are appended."""
    form: list[object] = [*table]
    for value in table.values():
        if type(value) is float:
            numbers.append(value)
            form.append(None)
        else:
            form.append(_form(value, numbers) if type(value) is dict else repr(value))
    return tuple(form)


def _column(values: np.ndarray) -> Column | float:
    bits = values.view(np.int64)
    return float(values[0]) if (bits == bits[0]).all() else Column(values.copy())


def _with_numbers(value: Any, numbers: Iterator[Any]) -> Any:
    if type(value) is dict:
        return {key: _with_numbers(inner, numbers) for key, inner in value.items()}
    return next(numbers) if type(value) is float else value


class _Pass:
    """In three stages, so that rows which part in one need not repeat the one before."""

    def __init__(
        self, data: dict[str, Any], places: Column, names: Column, found: dict[int, Outcome]
    ) -> None:
        self._data, self._places, self._names, self._found = data, places, names, found

    def solve(self) -> None:
        with suppress(Exception):
            case = build_case(self._data, "")
            levels = formula_levels(case)
            for loading in levels[1].analysis.loadings:
                estimate(loading.subject)
            each_way(lambda: self._judge(case, levels))

    def _judge(self, case: Case, levels: Levels) -> None:
        with suppress(Exception):
            result = replace(assess(case, levels), name=self._names)
            lines = Column(np.array(list(json_lines(result)), object))
            each_way(lambda: self._keep(result, lines))

    def _keep(self, result: Result, lines: Column) -> None:
        summaries = map(Summary, *map(_cells, Summary.of(result, "formulas")))
        status = repeat(int(result.verdict == "fail"))
        outcomes = map(Outcome, status, summaries, lines.values)
        self._found.update(zip(self._places.values.tolist(), outcomes, strict=True))


def _cells(value: object) -> Iterable[Any]:
    if isinstance(value, Column):
        return value.values.tolist()
    return filled(value) if isinstance(value, str) else repeat(value)
