"""Displacement and stress throughout each part."""

from dataclasses import replace
from functools import reduce

import numpy as np

from ...analytic.estimates import contacts_of
from ...meshes.faces import AXIAL
from ...meshes.volume import Volume, volume
from ..elasticity.body import Deformed
from ..solver import FESolution
from .tensors import COMPONENTS, TENSOR, principal, von_mises, with_traction
from .traction import Traction

# The components' signs in the mirror image about the mid-plane.
_MIRROR = {"displacement": (1, 1, -1), "stress": (1, 1, 1, 1, -1, -1)}


def part_field(solution: FESolution, part: str) -> Volume:
    """The whole part, in single precision, with its stress as xx, yy, zz, xy, yz, xz."""
    own = (field for field in solution.fields if field.elastic.body.part == part)
    solved = reduce(Volume.joined, (_volume(solution, field) for field in own))
    stress, contacts = solved.data["stress"], contacts_of(solution.subject)
    mirrored = solution.model.mirrored
    for interface, force in zip(solution.model.interfaces, solution.pressed.forces, strict=True):
        contact = contacts[interface.name]
        for side, face in enumerate((interface.first, interface.second)):
            if contact.friction and force.any() and face.body.part == part:
                traction = Traction(contact, side, interface, force, mirrored)
                own, added = traction.near(solved.points, solved.coating)
                stress[own] += added
    stress = stress[:, *COMPONENTS]
    roots = principal(stress)
    data = {"stress": stress, "von_mises": von_mises(stress), "principal": roots}
    data = solved.data | data | {"max_shear": (roots[:, 0] - roots[:, 2]) / 2}
    data = {name: values.astype(np.float32, order="C") for name, values in data.items()}
    if not mirrored:
        return replace(solved, data=data)
    both = {
        name: np.concatenate((values, values * np.array(_MIRROR.get(name, 1), np.float32)))
        for name, values in data.items()
    }
    return replace(replace(solved, data={}).mirrored(np.zeros(3), AXIAL), data=both)


def _volume(solution: FESolution, field: Deformed) -> Volume:
    """Under each strip, the surface's stress is corrected to the pressure, as the figures' is."""
    body, outputs = field.elastic.body, field.elastic.response.recovery.outputs
    frames, nodes = body.sweep.frames(body.sweep.nodes), outputs.nodes
    stress = field.stress(np.arange(len(nodes)), np.arange(len(frames)))
    for interface, force in zip(solution.model.interfaces, solution.pressed.forces, strict=True):
        for face in (interface.first, interface.second):
            if face.body is body:
                columns, stations = face.nodes
                surface = np.ix_(outputs.grids[0][0, columns], stations)
                pressure = face.on_nodes(force / interface.area)
                stress[surface] = with_traction(
                    stress[surface], body.section.normals[columns], pressure
                )
    # At each station, each of the six local components as a tensor in x, y and z.
    turned = frames.mT[:, None] @ np.eye(6)[:, TENSOR] @ frames[:, None]
    tensors = (stress.swapaxes(0, 1) @ turned.reshape(-1, 6, 9)).swapaxes(0, 1)
    tensors = tensors.reshape(len(nodes), -1, 3, 3)
    return volume(body, {"displacement": field.displacement(nodes), "stress": tensors})
