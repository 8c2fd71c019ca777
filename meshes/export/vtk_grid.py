"""A grid as pyvista's, which by itself would copy the cells several times."""

from typing import Any

import pyvista as pv
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkCellArray

from .vtu import Grid


def vtk_grid(grid: Grid) -> Any:
    found, cells = pv.UnstructuredGrid(), vtkCellArray()
    cells.SetData(numpy_to_vtk(grid.offsets, deep=True), numpy_to_vtk(grid.connectivity, deep=True))
    found.points = grid.points
    found.SetCells(numpy_to_vtk(grid.types, deep=True), cells)
    found.point_data.update(grid.point_data)
    found.cell_data.update(grid.cell_data)
    found.set_active_scalars(None)
    return found
