"""When no gear fits: each demand that would do if it alone were eased, by formula."""

import math
from collections.abc import Iterator

import numpy as np

from ...analytic.arrays import Array, Mask
from ...analytic.messages import Message, join, rounded_hours, say
from .demand import Demand
from .rating import rate, rounded_down
from .search import Search

_STRONGEST, _MAX_ROUNDS = 12, 6


def easing(search: Search, fits: Mask, envelope: list[float]) -> Iterator[Message]:
    """`fits` marks the candidates within the `envelope`, a diameter and a length."""
    sizes = np.array([(each.diameter, each.length) for each in search.candidates])
    yield from _more_room(search, fits, envelope, sizes)
    if not fits.any():
        across, long = np.floor(sizes.min(0)).tolist()
        yield say(
            "At this ratio no gear is under {across: mm} across, or {long: mm} long.",
            across=across,
            long=long,
        )
        return
    if most := _greatest_torque(search, fits):
        less = 100 * (1000 * most / search.demand.torque - 1)
        yield say(
            "Lower the torque to {torque: N·m} ({percent:+.3g} %).", torque=most, percent=less
        )
    elif most is not None and (check := next(iter(search.results.values())).governing):
        yield join(say("No torque is light enough."), check.message)
    if (hours := search.demand.hours) and (longest := _longest_life(search, fits)):
        less = 100 * (longest / hours - 1)
        yield say("Ask for a life of {hours: h} ({percent:+.0f} %).", hours=longest, percent=less)


def _more_room(
    search: Search, fits: Mask, envelope: list[float], sizes: Array
) -> Iterator[Message]:
    for axis in (0, 1):
        order = np.argsort(sizes[:, axis], kind="stable")
        others = (sizes[:, 1 - axis] <= envelope[1 - axis]) & ~fits
        if (index := search.smallest(others, order)) is None:
            continue
        size = math.ceil(sizes[index, axis])
        more = {"size": size, "percent": 100 * (size / envelope[axis] - 1)}
        if axis:
            yield say("Allow a length of {size: mm} ({percent:+.0f} %).", **more)
        else:
            yield say("Allow a diameter of {size: mm} ({percent:+.0f} %).", **more)


def _greatest_torque(search: Search, fits: Mask) -> float | None:
    """In N·m; 0 if none is light enough, and None if no gear passes under the one that is found.

    A roller's relief suits the torque that is asked for, and holds far less if that is far too
    much. So the strongest gears are rated again with the reliefs of the torque that was found.
    """
    most = 0.0
    for _ in range(_MAX_ROUNDS):
        ratings = (rate(search.case(index)) for index in search.strongest(fits, _STRONGEST))
        most = max(((each.life or each.static).load or 0 for each in ratings), default=0)
        if not most:
            return 0.0
        most = rounded_down(most, 3)
        asked, search = search.demand.torque / 1000, _at(search, most)
        if 0.8 < most / asked < 1.25:
            break
    for _ in range(_MAX_ROUNDS):
        if search.smallest(fits) is not None:
            return most
        most = rounded_down(0.98 * most, 3)
        search = _at(search, most)
    return None


def _at(search: Search, torque: float) -> Search:
    return Search(Demand.of(search.demand.data, torque=torque), search.candidates)


def _longest_life(search: Search, fits: Mask) -> float:
    """Of the gears that want for nothing else, less a little for rounding; or 0."""
    lives = [
        result.life.hours or 0
        for result in search.strongest(fits, _STRONGEST).values()
        if result.life
        and {c.code for c in result.checks if c.status == "fail" or c.undecided} == {"life"}
    ]
    return rounded_hours(0.95 * max(lives, default=0))
