"""A column acts in each row as the plain value does, or refuses."""

import math
from functools import lru_cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rollgear.analytic.columns import maths
from rollgear.analytic.columns.column import Column
from rollgear.analytic.columns.flow import (
    each_way,
    mapped,
    rejoined,
    remembered,
    side_by_side,
    unless,
)
from rollgear.analytic.columns.texts import filled

samples = st.lists(st.floats(0.1, 9), min_size=1, max_size=9)
ALONG = np.linspace(0, 3, 4)


def stepped(x):
    value = x ** (1 / 3) if 1 < x <= 4 else max(2 / x, maths.log(x), 0.5)
    value *= 2
    return value - x


def with_arrays(x):
    """With four rows, numpy alone would pair them with the four places."""
    profile = np.concatenate((np.maximum(ALONG - x, 0) ** 2, maths.array([x, 1.0])))
    return (profile[:, None] @ profile[None, :]).sum(0)[1:].max() + maths.interp(
        x, ALONG, x * ALONG
    )


def settling(x):
    return unless(x > 1, x, lambda: settling(x / 2))


@pytest.mark.parametrize("function", [stepped, with_arrays, settling])
@given(values=samples)
def test_each_row_gets_its_own_result(function, values):
    with side_by_side(len(values)):
        found = rejoined(function)(Column(np.array(values))).values
    assert found.tolist() == [function(value) for value in values]


@pytest.mark.parametrize(
    "use",
    [
        float,
        int,
        round,
        str,
        hash,
        list,
        math.sqrt,
        np.asarray,
        np.mean,
        np.add.reduce,
        lambda x: np.array([x, 1.0]),
        lambda x: np.add(ALONG, x, out=ALONG.copy()),
        lambda x: ALONG.copy().__setitem__(slice(None), x),
        lambda x: bool(x * ALONG),
        lambda x: (x * ALONG) @ ALONG,
    ],
)
def test_what_would_mix_the_rows_is_refused(use):
    with side_by_side(4), pytest.raises(TypeError):
        use(Column(ALONG + 1))


@pytest.mark.parametrize("use", [lambda x: 1 / x, lambda x: (x - 1) ** 0.5, maths.log])
def test_no_row_turns_into_infinity_or_nan(use):
    with side_by_side(4), pytest.raises((ArithmeticError, TypeError, ValueError)):
        use(Column(ALONG))


def test_mapping_leaves_a_fault_to_the_plain_numbers():
    assert mapped(stepped, ALONG + 1).tolist() == [stepped(x + 1) for x in ALONG.tolist()]
    assert mapped(lambda x: x * 1e308, ALONG).tolist() == [0, 1e308, math.inf, math.inf]


def test_a_column_serves_only_the_rows_that_it_was_made_for():
    with side_by_side(4):
        x = Column(ALONG)
        (_, low), (_, high) = each_way(lambda: x + 1 if x > 1 else x - 1)
        with pytest.raises(TypeError, match="other rows"):
            low + high


def test_rows_that_part_keep_what_was_found_before():
    calls = []

    @remembered
    @lru_cache
    def doubled(x):
        calls.append(x)
        return 2 * x

    def text():
        return list(filled(f"{doubled(x):.1f} {'over' if x > 1 else 'under'} {doubled(0.5)}"))

    with side_by_side(4):
        x = Column(ALONG)
        doubled(x)
        found = {tuple(places.tolist()): texts for places, texts in each_way(text)}
    assert found == {
        (0, 1): ["0.0 under 1.0", "2.0 under 1.0"],
        (2, 3): ["4.0 over 1.0", "6.0 over 1.0"],
    }
    assert len(calls) == 2
