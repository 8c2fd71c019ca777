"""Cases that are checked in one pass give, to the last digit, what each gives alone."""

import random

import pytest
from conftest import CASES
from hypothesis import given, settings
from hypothesis import strategies as st
from rollgear.pipeline.batch import together
from rollgear.pipeline.batch.job import Job
from rollgear.pipeline.batch.outcome import Method, evaluate
from rollgear.pipeline.batch.together import evaluate_many, evaluate_together
from rollgear.pipeline.cases.load import overlay, read_case

STEEL = {"material": "52100", "limits": None}
DESIGNS = {
    "sharp roller": ("roller", {}),
    "relieved roller": ("roller-relieved", STEEL),
    "tilted roller": ("roller", STEEL | {"track.tilt": 0.3, "element.length": 56.0}),
    "hollow, sliding": ("roller", STEEL | {"element.bore": 3.0, "friction": 0.1}),
    "profiles": (
        "roller",
        {
            "element.relief.profile": "logarithmic",
            "ring.relief": {"profile": "crown", "radius": 900.0},
            "cage.relief": {"profile": "table", "points": [[0, 0.01], [1, 0]]},
            "factors.k1": 0.8,
        },
    ),
    "soft and dented": (
        "roller",
        {"material": "40X", "limits.subsurface_yield": "warn", "ring.case_depth": 0.15},
    ),
    "ball": ("ball", {"friction": 0.1}),
    "groove": ("ball-in-groove", {}),
    "coating": ("coated-ring", {}),
    "close fit": ("pin-in-hole", {"material": "52100"}),
    "finite roller": ("profiled-roller", {}),
    "line": ("roller-on-plate", {}),
}


def scattered(value, draw):
    if isinstance(value, dict):
        return {key: scattered(inner, draw) for key, inner in value.items()}
    return value * draw() if isinstance(value, int | float) else value


def jobs_of(case, changes, seed=0, count=12, spread=0.2):
    """Every number differs from row to row, by up to `spread`."""
    data, draw = overlay(read_case(CASES / f"{case}.toml"), changes), random.Random(seed).uniform
    rows = (scattered(data, lambda: draw(1 - spread, 1 + spread)) for _ in range(count))
    return [Job(f"row {n}", row | {"name": f"row {n}"}, {}) for n, row in enumerate(rows)]


def alone(jobs):
    """The outcomes of those that are not in error."""
    outcomes = (evaluate(job, Method()) for job in jobs)
    return {place: outcome for place, outcome in enumerate(outcomes) if outcome.status < 2}


@pytest.mark.parametrize("design", DESIGNS)
@settings(max_examples=4)
@given(seed=st.integers(0, 10**6))
def test_no_valid_case_is_left_over_or_changed(design, seed):
    jobs = jobs_of(*DESIGNS[design], seed)
    expected = alone(jobs)
    assert len({outcome.line[20:] for outcome in expected.values()}) > 1
    assert evaluate_together(jobs) == expected


def test_blocks_and_verdicts_of_every_sort():
    jobs = jobs_of("roller", {"material": "52100", "limits.contact_stress": 2600}, count=320)
    found = evaluate_together(jobs)
    assert {outcome.summary.verdict for outcome in found.values()} == {"pass", "fail"}
    assert found == alone(jobs)


def test_bad_rows_cost_only_themselves():
    jobs = jobs_of("roller", {}, count=14)
    faults = {
        1: {"element.diameter": -8.0},
        3: {"ring.force": 9000.0},
        4: {"material.nu": 0.6},
        6: {"ring.radius": -1.0},
        8: {"ring.radius": 0.0},
        9: {"ring.width": 1e30},
        11: {"name": "x" * 501},
    }
    for place, fault in faults.items():
        jobs[place] = jobs[place]._replace(data=overlay(jobs[place].data, fault))
    found = evaluate_together(jobs)
    assert found.keys() == set(range(14)) - faults.keys()
    assert found == alone(jobs)


def test_names_stay_text():
    names = ['a "b", \\n', "%s {0}", "ролик ⌀8", '","', "<0>"]
    jobs = jobs_of("ball", {"material.name": "100% {steel}"}, count=5)
    jobs = [j._replace(data=j.data | {"name": n}) for j, n in zip(jobs, names, strict=True)]
    found = evaluate_together(jobs)
    assert [found[place].summary.name for place in range(5)] == names
    assert found == alone(jobs)


def test_other_cases_go_one_by_one_for_a_turn(monkeypatch):
    duty = {"duty": [{"share": 1, "load": 1.5}]}
    others = [*jobs_of("oiled-ball", {}, count=4), *jobs_of("ball", duty, count=4)]
    jobs = [*others, *jobs_of("ball", {}, count=4)]
    expected = dict(enumerate(evaluate(job, Method()) for job in jobs))
    monkeypatch.setattr(together, "_TURN", 1e9)
    assert evaluate_many(jobs) == expected
    monkeypatch.setattr(together, "_TURN", -1)
    assert evaluate_many(jobs) == {place: expected[place] for place in (0, 8, 9, 10, 11)}
