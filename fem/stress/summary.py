"""The figures of a solved model."""

from dataclasses import astuple, replace
from typing import Any, NamedTuple

import numpy as np

from ...analytic.arrays import Array
from ...analytic.bodies import Assembly
from ...analytic.estimates import contacts_of
from ...analytic.life.fatigue import LINE_PRESSURE_POWER as POWER
from ...analytic.roller.bending import bending_stress
from ...analytic.roller.web import web_stress
from ...meshes.grading import weights_of
from ..elasticity.section import inner_nodes
from ..results import BodyStress, CoatingStress, EdgeSensitivity, FEContact, FEResults
from ..solver import FESolution
from .patch import Patch, Subsurface
from .tensors import von_mises


class Measured(NamedTuple):
    figures: FEResults
    contacts: dict[str, FEContact]
    patches: dict[str, list[Patch]]
    """Each contact's strips, the one of highest pressure first."""
    subsurface: dict[str, dict[str, Subsurface]]
    """Under that strip, by contact and body."""


def measure(solution: FESolution) -> Measured:
    """Each contact's pressures and subsurface stresses, and the element's displacements."""
    pairs = list(zip(solution.model.interfaces, solution.pressed.forces, strict=True))
    contacts, patches, subsurface = {}, {}, {}
    for name, contact in contacts_of(solution.subject).items():
        own = [Patch(solution, contact, i, force) for i, force in pairs if i.name == name]
        patches[name] = own = sorted(own, key=lambda patch: -patch.design_pressure)
        loaded = [patch for patch in own if patch is own[0] or patch.force.any()]
        found = _under(loaded)
        subsurface[name] = found[0]
        contacts[name] = _contact(loaded, found)
    return Measured(_whole(solution), contacts, patches, subsurface)


def _under(patches: list[Patch], scale: float = 1.0) -> list[dict[str, Subsurface]]:
    """For each strip, by body."""
    faces = ((patch, (patch.interface.first, patch.interface.second)) for patch in patches)
    return [{f.body.part: patch.subsurface(f, scale) for f in pair} for patch, pair in faces]


def _body(found: list[BodyStress]) -> BodyStress:
    """The greatest of each figure, over one body's strips."""
    worst = max(found, key=lambda stress: stress.max_shear)
    layers = [astuple(stress.coating) for stress in found if stress.coating]
    return replace(
        worst,
        max_von_mises=max(stress.max_von_mises for stress in found),
        coating=CoatingStress(*map(max, zip(*layers, strict=True))) if layers else None,
    )


def _edge(patches: list[Patch]) -> dict[str, Any]:
    """The figures of the most loaded sharp edge, if any is loaded."""
    edges = [(mean, p.edge_lengths[edge]) for p in patches for edge, mean in p.edge_means().items()]
    if not edges:
        return {"edge_singular": False}
    pressure, length = max(edges)
    sensitivity = [
        EdgeSensitivity(
            scale * length,
            max(patch.judged_pressure(scale) for patch in patches),
            max(s.figures.max_von_mises for each in _under(patches, scale) for s in each.values()),
        )
        for scale in (0.5, 2.0)
    ]
    return {
        "edge_singular": True,
        "edge_pressure": pressure,
        "edge_length": length,
        "edge_sensitivity": sensitivity,
    }


def _contact(patches: list[Patch], found: list[dict[str, Subsurface]]) -> FEContact:
    first, solution = patches[0], patches[0].solution
    copies = 2 if solution.model.mirrored else 1
    bodies = {part: _body([each[part].figures for each in found]) for part in found[0]}
    worst = max(bodies.values(), key=lambda stress: stress.max_shear)
    totals = [float(patch.row_forces.sum()) for patch in patches]
    subject = solution.subject
    seat = isinstance(subject, Assembly) and subject.part(first.contact.name) is subject.seat
    lines = {}
    if first.contact.length:
        loads = (patch.samples()[0].weights @ patch.line_load for patch in patches)
        lengths = (weights_of(p.interface.along) @ (p.line_load > 0) for p in patches)
        lines["peak_line_load"] = max(float(load.max()) for load in loads)
        lines["loaded_length"] = copies * float(sum(lengths))
    if first.interface.band and first.contact.length and sum(totals):
        moment = sum(float(p.row_forces @ abs(p.interface.along)) for p in patches)
        lines["load_centroid"] = moment / sum(totals)
        damage = sum(weights_of(p.interface.along) @ p.row_pressures**POWER for p in patches)
        lines["fatigue_pressure"] = float(copies * damage / first.contact.length) ** (1 / POWER)
    return FEContact(
        # A hole's two sides oppose each other; as in Hertz's estimate, the greater one is given.
        force=copies * (max(totals) if seat else sum(totals)),
        peak_pressure=max(float(patch.pressure.max()) for patch in patches),
        design_pressure=first.design_pressure,
        mid_pressure=max(patch.mid_pressure for patch in patches),
        half_width=first.half_width,
        area=copies * sum(float(p.interface.area[p.force > 0].sum()) for p in patches),
        max_shear=worst.max_shear,
        max_shear_depth=worst.max_shear_depth,
        max_von_mises=max(stress.max_von_mises for stress in bodies.values()),
        bodies=bodies,
        **_edge(patches),
        **lines,
    )


def axis_displacement(solution: FESolution) -> tuple[Array, Array]:
    """z along the meshed part of the element's axis, and the displacement (x, y) there.

    A hollow roller's is the mean around its bore.
    """
    field = solution.fields[0]
    body = field.elastic.body
    nodes = inner_nodes(body.section.points)
    around = weights_of(body.sweep.nodes) / (2 * np.pi)
    return body.section.points[nodes, 0], around @ field.displacement(nodes)[..., :2]


def _whole(solution: FESolution) -> FEResults:
    subject, model, pressed = solution.subject, solution.model, solution.pressed
    travel = next(iter(pressed.travel.values()))
    unknowns, solved = np.sum([field.elastic.unknowns for field in solution.fields], 0).tolist()
    figures = FEResults(
        mesh=solution.level,
        unknowns=unknowns,
        solved_unknowns=solved,
        contact_points=sum(force.size for force in pressed.forces),
        iterations=pressed.steps,
        mirrored=model.mirrored,
        equilibrium_residual=solution.residual,
    )
    if not isinstance(subject, Assembly):
        return replace(figures, approach=travel)
    z, moved = axis_displacement(solution)
    rows = [(i, force.sum(1)) for i, force in zip(model.interfaces, pressed.forces, strict=True)]
    levers = np.concatenate([i.lever for i, _ in rows])
    forces = np.vstack([np.outer(load, i.normal[:2]) for i, load in rows])
    webs = []
    for mate in (mate for mate in subject.mates if mate.web):
        own = [(i.along, load) for i, load in rows if i.name == mate.name]
        webs.append(web_stress(mate, *np.hstack(own), half=model.mirrored))
    return replace(
        figures,
        ring_approach=travel,
        centre_displacement=float(np.hypot(*(np.interp(0, z, each) for each in moved.T))),
        bending_stress=bending_stress(subject.element, levers, forces),
        bore_stress=_bore_stress(solution) if subject.element.bore else None,
        web_stress=max(webs, default=None),
    )


def _bore_stress(solution: FESolution) -> float:
    field = solution.fields[0]
    bore = field.elastic.response.recovery.outputs.grids[-1][-1]
    return float(
        von_mises(field.stress(bore, np.arange(len(field.elastic.body.sweep.nodes)))).max()
    )
