"""A meshed model. Every body is a 2D section swept along a straight or circular path.

A section's coordinates are (p, q) and the path's is s. A block has p in the rolling direction, q
along its outward normal and s along z. A body of revolution has p = z, q = r and s = θ.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ..analytic.arrays import Array, Indices, spans_of
from ..analytic.bodies import Band
from ..analytic.materials import Solid
from .grading import nodes_of

End = Literal["free", "mirror", "pinned", "joined"]


@dataclass(frozen=True, eq=False)
class Layer:
    """A structured sheet of nine-node quadrilaterals of one material."""

    grid: Indices
    """Nodes, (rows downwards from the surface, columns along it)."""
    depths: Array
    places: Array
    """The columns' places along the surface."""
    coating: bool

    @property
    def cells(self) -> Indices:
        return cells_of(self.grid)


def cells_of(grid: Indices) -> Indices:
    """A grid's cells, row by row, with their nodes in VTK's order."""
    order = ((0, 0), (0, 2), (2, 2), (2, 0), (0, 1), (1, 2), (2, 1), (1, 0), (1, 1))
    rows, columns = grid.shape
    return np.stack(
        [grid[i : rows - 2 + i : 2, j : columns - 2 + j : 2].ravel() for i, j in order], 1
    )


@dataclass(frozen=True, eq=False)
class Section:
    """Layers under the contact surface, and six-node triangles in the rest."""

    points: Array
    layers: tuple[Layer, ...]
    triangles: Indices
    normals: Array
    """Outward normal at each column of the surface."""
    clamped: Indices
    mirror: Indices
    """Nodes on planes of symmetry, which do not move along p."""
    face: Indices
    """Nodes on the side that meets other bodies, within the layers and beyond them."""

    @property
    def surface(self) -> Indices:
        return self.layers[0].grid[0]


@dataclass(frozen=True, eq=False)
class SweepPath:
    """The path of a section. A step ds at height q is (base + curvature·q)·ds long."""

    edges: Array
    ends: tuple[End, End]
    curvature: float
    base: float
    origin: Array
    axes: Array
    """Rows: the directions of p, q and s at s = 0."""

    @property
    def closed(self) -> bool:
        return self.ends[0] == "joined"

    @cached_property
    def nodes(self) -> Array:
        """A closed path's last node repeats its first."""
        return nodes_of(self.edges)

    def frames(self, s: Array) -> Array:
        """The directions of p, q and s at each s, (len(s), 3, 3)."""
        cos, sin = np.cos(self.curvature * s)[:, None], np.sin(self.curvature * s)[:, None]
        p, q, along = self.axes
        return np.stack((p + 0 * cos, cos * q + sin * along, cos * along - sin * q), 1)

    def positions(self, points: Array, s: Array) -> Array:
        """(len(points), len(s), 3)."""
        turn = self.curvature * s
        forward = s * np.sinc(turn / np.pi)
        sag = -s * np.sin(turn / 2) * np.sinc(turn / (2 * np.pi))
        path = self.origin + self.base * (
            np.outer(forward, self.axes[2]) + np.outer(sag, self.axes[1])
        )
        return path + np.tensordot(points, self.frames(s)[:, :2], (1, 1))


@dataclass(frozen=True, eq=False)
class Body:
    part: str
    section: Section
    sweep: SweepPath
    solid: Solid
    driven: bool = False
    carried: bool = False
    """A pin whose load enters evenly throughout its volume, as its own weight would."""

    @property
    def unsupported(self) -> bool:
        """No node of it is held."""
        return self.sweep.closed and not len(self.section.clamped)

    @property
    def floating(self) -> bool:
        """Held by its contacts alone."""
        return self.unsupported and not self.carried

    @property
    def halved(self) -> bool:
        """A block of which only p ≥ 0 is meshed."""
        return not self.sweep.closed and len(self.section.mirror) > 0


def nodes_under(shares: Array) -> Indices:
    """The mesh nodes that take the main `shares`, (stations, nodes), of some station's force."""
    return np.flatnonzero((shares >= 0.499 * shares.max(1, keepdims=True)).any(0))


@dataclass(frozen=True, eq=False)
class Face:
    """One body's side of an interface: how the interface's points load its mesh."""

    body: Body
    columns: Array
    """Share of each section station's force on each surface column."""
    stations: Array
    """Share of each path station's force on each path node."""
    slant: Array
    """(along, across): force along the surface's own normal per force along the interface's."""

    def oriented(self, table: Array) -> Array:
        """Turns (along, across) into (section, path), and back."""
        return table if self.body.sweep.closed else table.T

    @cached_property
    def nodes(self) -> tuple[Indices, Indices]:
        """The mesh's surface columns and path nodes that lie under the strip."""
        return nodes_under(self.columns), nodes_under(self.stations)

    def on_nodes(self, table: Array) -> Array:
        """A field (along, across) at `nodes`."""
        columns, stations = self.nodes
        by_column, by_station = self.columns[:, columns].T, self.stations[:, stations]
        even = np.outer(by_column.sum(1), by_station.sum(0))
        return by_column @ self.oriented(table) @ by_station / even


@dataclass(frozen=True, eq=False)
class Interface:
    """Candidate contact points of two faces, on a grid in their common tangent plane.

    A point stands for itself and its mirror image across the strip's centre line: the small
    sideways shift of a patch under load is not followed.
    """

    name: str
    first: Face
    second: Face
    centre: Array
    normal: Array
    """From the first body into the second."""
    along: Array
    across: Array
    gap: Array
    """(along, across), from the curvatures alone."""
    area: Array
    lever: Array
    """The z at which each row's force crosses the element's axis."""
    band: Band | None = None
    sharp: tuple[bool, bool, bool] = (False, False, False)
    """Whether an edge of one body bears on the other at: the first row, the last, the border."""
    facing: Array | float = 1.0
    """Each column's part of its force that acts along `normal`. Round a whole hole the forces
    are radial, and `across` is an arc."""


@dataclass(frozen=True, eq=False)
class Model:
    bodies: tuple[Body, ...]
    interfaces: tuple[Interface, ...]
    mirrored: bool
    """Only z ≥ 0 is meshed."""

    @property
    def parts(self) -> list[str]:
        return list(dict.fromkeys(body.part for body in self.bodies))

    @cached_property
    def spans(self) -> list[slice]:
        """Each interface's place among the contact points of all."""
        return spans_of(interface.gap.size for interface in self.interfaces)

    def faces_of(self, body: Body) -> dict[int, Face]:
        """By the number of their interface."""
        pairs = enumerate((each.first, each.second) for each in self.interfaces)
        return {index: face for index, pair in pairs for face in pair if face.body is body}
