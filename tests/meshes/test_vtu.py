"""The VTU writer, against the two libraries that read its files."""

import meshio
import numpy as np
import pytest
import pyvista as pv
from rollgear.meshes.export.vtk_grid import vtk_grid
from rollgear.meshes.export.vtu import Grid, write_vtu
from rollgear.meshes.volume import Volume


# With 2¹⁸ points, the scalars fill one block of the compression exactly.
@pytest.mark.parametrize("count", [40, 1 << 18])
def test_every_array_comes_back(tmp_path, count):
    random = np.random.default_rng(count)
    cells = {"hexahedron27": (3, 27), "wedge18": (5, 18)}
    cells = {kind: random.integers(count, size=shape) for kind, shape in cells.items()}
    data = {"a <b>": random.random(count), "stress": random.random((6, count)).T}
    part = Volume(random.random((count, 3)), cells, np.ones(count, bool), data)
    write_vtu(path := tmp_path / "part.vtu", {"part": part})

    nodes = np.concatenate([block.ravel() for block in cells.values()])
    for grid in (pv.read(path), vtk_grid(Grid.of({"part": part}))):
        assert grid.celltypes.tolist() == [29] * 3 + [32] * 5
        assert grid.get_cell(7).point_ids == cells["wedge18"][4].tolist()
        assert (grid.cell_connectivity == nodes).all() and grid.cell_data["coating"].all()
    for read in (pv.read(path), meshio.read(path), vtk_grid(Grid.of({"part": part}))):
        assert (read.points == part.points).all()
        for name, values in data.items():
            assert (read.point_data[name] == values.astype(np.float32)).all()
