"""Frictionless unilateral contact as a quadratic programme, for the beam and for FE alike."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from .arrays import Array, Indices, Mask, spans_of
from .columns.flow import stacked
from .errors import SolverError

_MAX_STEPS = 400
_PATIENCE = 6
# Up to this many points, those that do not touch stay in the system, with a compliance so many
# times their own that they carry nothing. numpy then solves a whole stack in one call.
_FEW, _SLACK = 64, 1e60
Solver = Callable[[Array, Array], Array]


class Equilibrium(NamedTuple):
    forces: Array
    motions: Array
    steps: int


class Zone(NamedTuple):
    """Points that feel the rest of a problem only through a few `shapes`, (points, shapes)."""

    compliance: Array
    gap: Array
    shapes: Array


def solve_contact_lcp(
    compliance: Array,
    gap: Array,
    closing: Array,
    load: Array,
    touching: Mask,
    solve: Solver = np.linalg.solve,
) -> Equilibrium:
    """Minimise ½fᵀCf + gᵀf with f ≥ 0 and closingᵀf = load, by block principal pivoting.

    `closing` (points, motions) is how far each rigid motion closes each gap; the motions are the
    multipliers of the balance. `touching` is a first guess, which affects only the step count.
    """
    same = np.eye(len(load))
    return solve_zones([Zone(compliance, gap, closing)], 0 * same, same, load, touching, solve)


def solve_zones(
    zones: Sequence[Zone],
    coupling: Array,
    rigid: Array,
    load: Array,
    touching: Mask,
    solve: Solver = np.linalg.solve,
) -> Equilibrium:
    """The same for C = D + U·coupling·Uᵀ and closing = U·rigid, without ever forming C.

    D holds the zones' compliances along its diagonal, and U their shapes.
    """
    parts = [(z.compliance, np.concatenate((z.gap[:, None], z.shapes), 1)) for z in zones]
    problem = coupling, rigid, load, touching, *(each for part in parts for each in part)
    forces, motions, steps = stacked(partial(_pivot, solve), *problem)
    if not steps:
        raise SolverError(
            "the contact solution did not converge. Check that the contacts can hold the element, "
            "and that relief and misalignment are of the order of the elastic approach."
        )
    return Equilibrium(forces, motions, steps)


class _Zones(NamedTuple):
    """One zone of each problem of a stack."""

    compliance: Array
    sides: Array
    """Its gap, and then its shapes."""
    response: Array
    """The forces on the touching points that close each of the sides there."""

    def update(self, solve: Solver, touching: Mask, changed: Indices) -> None:
        if touching.shape[1] > _FEW:
            for each in changed:
                points, response = touching[each].nonzero()[0], self.response[each]
                matrix = self.compliance[each].take(points, 0).take(points, 1)
                response[:] = 0.0
                response[points] = solve(matrix, self.sides[each, points])
        elif len(changed):
            slack, sides, own = (each.take(changed, 0) for each in (*self[:2], touching))
            slack.reshape(len(own), -1)[:, :: own.shape[1] + 1] *= np.where(own, 1, _SLACK)
            self.response[changed] = np.linalg.solve(slack.mT, sides) * own[..., None]


def _pivot(
    solve: Solver, coupling: Array, rigid: Array, load: Array, touching: Array, *parts: Array
) -> tuple[Array, Array, Array]:
    """Forces, motions and steps of each problem of a stack. No steps stand for no solution."""
    pairs = zip(parts[::2], parts[1::2], strict=True)
    zones = [_Zones(compliance, sides, np.zeros_like(sides)) for compliance, sides in pairs]
    spans, count = spans_of([zone.sides.shape[1] for zone in zones]), len(load)
    forces, found, steps = np.zeros(touching.shape), np.zeros_like(load), np.zeros(count, int)
    unsolved, fewest, stalled = np.arange(count), np.full(count, np.inf), np.zeros(count, int)
    links, wrong = np.concatenate((coupling, rigid.mT), 1), np.ones_like(touching)
    for step in range(1, _MAX_STEPS + 1):
        try:
            for zone, own in zip(zones, spans, strict=True):
                zone.update(solve, touching[:, own], np.flatnonzero(wrong[:, own].any(1)))
            pushing, elastic, gap, motions, unbalanced = _trial(zones, links, load)
        except np.linalg.LinAlgError:
            break
        pulls = pushing < -1e-10 * pushing.max(1, keepdims=True)
        wrong = np.where(touching, pulls, gap < -1e-10 * abs(elastic).max(1, keepdims=True))
        faults = wrong.sum(1)
        stalled, fewest = (stalled + 1) * (faults >= fewest), np.minimum(faults, fewest)
        # Exchanging all at once can cycle; Murty's one-at-a-time rule cannot.
        for slow in (stalled > _PATIENCE).nonzero()[0]:
            wrong[slow, : wrong[slow].nonzero()[0][-1]] = False
        touching = touching ^ wrong
        if not faults.all():
            done = (faults == 0) & (abs(unbalanced).max(1) <= 1e-6 * abs(load).max(1))
            own, left = unsolved[done], faults.nonzero()[0]
            forces[own], found[own], steps[own] = np.maximum(pushing[done], 0), motions[done], step
            if not len(left):
                break
            zones = [_Zones(*(each.take(left, 0) for each in zone)) for zone in zones]
            state: tuple[Array, ...] = unsolved, fewest, stalled, links, load, touching, wrong
            unsolved, fewest, stalled, links, load, touching, wrong = (e[left] for e in state)
    return forces, found, steps


def _trial(zones: list[_Zones], links: Array, load: Array) -> list[Array]:
    """Forces, each zone's own yield, gaps, motions, and the load that is left unbalanced.

    Shapes of the heights y close the touching points' gaps with the forces f = D⁻¹(Uy − g). Then
    y = rigid·motions − coupling·Uᵀf, and rigidᵀUᵀf = load. `links` is the coupling above rigidᵀ.
    """
    (count, unknowns, size), shapes = links.shape, spans_of([z.sides.shape[2] - 1 for z in zones])
    carried = np.zeros((count, size, unknowns + 1))
    for zone, own in zip(zones, shapes, strict=True):
        work = zone.sides.mT[:, 1:] @ zone.response
        carried[:, own, own], carried[:, own, -1] = work[..., 1:], work[..., 0]
    system = links @ carried
    system[:, :size, size:-1] = -links[:, size:].mT
    system[:, size:, -1] += load
    diagonal = system.reshape(count, -1)[:, :: unknowns + 2]
    diagonal[:, :size] += 1
    # A trace of stiffness keeps a motion finite while nothing yet resists it.
    diagonal[:, size:] = 1e-13 * carried.trace(0, 1, 2)[:, None]
    heights = np.linalg.solve(system[..., :-1], system[..., -1:])

    found, opposed, sums = [], np.full((count, 1, 1), -1.0), []
    for zone, own in zip(zones, shapes, strict=True):
        shares = np.concatenate((opposed, heights[:, own]), 1)
        elastic = zone.compliance @ (pushing := zone.response @ shares)
        found.append((pushing, elastic, elastic - zone.sides @ shares))
        sums.append(zone.sides.mT[:, 1:] @ pushing)
    joined = [np.concatenate(each, 1)[..., 0] for each in zip(*found, strict=True)]
    balance = links[:, size:] @ np.concatenate(sums, 1)
    return [*joined, heights[:, size:, 0], balance[..., 0] - load]
