"""Volumes as VTU files. VTK and meshio take several times as long, with their own zlib."""

import math
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import NamedTuple

import numpy as np
from isal.isal_zlib import compress

from ...analytic.arrays import Array
from ..volume import Volume, merged

_CELL_TYPES = {"hexahedron27": 29, "wedge18": 32, "tetra10": 24, "triangle": 5}
_NUMBERS = {"f4": "Float32", "f8": "Float64", "i4": "Int32", "u1": "UInt8"}
_BITS = 12
_BLOCK = 1 << 20
_HEAD = """<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="0.1" byte_order="LittleEndian" header_type="UInt32" \
compressor="vtkZLibDataCompressor">
<UnstructuredGrid><Piece NumberOfPoints="{}" NumberOfCells="{}">
{}
</Piece></UnstructuredGrid>
<AppendedData encoding="raw">
_"""


class Grid(NamedTuple):
    """As VTK holds it."""

    points: Array
    connectivity: Array
    offsets: Array
    """Where each cell's nodes begin, and where the last cell's end."""
    types: Array
    point_data: dict[str, Array]
    cell_data: dict[str, Array]

    @classmethod
    def bare(cls, points: Array, blocks: Mapping[int, Array]) -> "Grid":
        """From each VTK cell type's nodes, (cells, nodes)."""
        counts = [len(block) for block in blocks.values()]
        sizes = np.repeat([0, *(block.shape[1] for block in blocks.values())], [1, *counts])
        nodes = np.concatenate([block.ravel() for block in blocks.values()], dtype=np.int32)
        types = np.repeat(list(blocks), counts).astype(np.uint8)
        return cls(points, nodes, sizes.cumsum(dtype=np.int32), types, {}, {})

    @classmethod
    def of(cls, parts: Mapping[str, Volume]) -> "Grid":
        """With several parts, the cell data `part` counts them from 1."""
        whole, numbers = merged(parts)
        grid = cls.bare(whole.points, {_CELL_TYPES[kind]: c for kind, c in whole.cells.items()})
        grid.point_data.update({name: data.astype(np.float32) for name, data in whole.data.items()})
        coated = np.concatenate([whole.coating[block].all(1) for block in whole.cells.values()])
        grid.cell_data["coating"] = coated.astype(np.uint8)
        if len(parts) > 1:
            grid.cell_data["part"] = np.concatenate(numbers)
        return grid


def write_vtu(path: Path, parts: Mapping[str, Volume], rounded: bool = False) -> None:
    """`rounded` keeps each field to 1/4096 of its greatest value, which compresses to a third."""
    grid = Grid.of(parts)
    for values in grid.point_data.values() if rounded else ():
        _round(values)
    cells = {"connectivity": grid.connectivity, "offsets": grid.offsets[1:], "types": grid.types}
    sections = {"PointData": grid.point_data, "CellData": grid.cell_data}
    tags, data = [], []
    for section, arrays in (sections | {"Points": {"Points": grid.points}, "Cells": cells}).items():
        tags.append(f"<{section}>")
        for name, values in arrays.items():
            width = f' NumberOfComponents="{values.shape[1]}"' if values.ndim > 1 else ""
            tags.append(
                f'<DataArray type="{_NUMBERS[values.dtype.str[1:]]}" Name="{escape(name)}"{width} '
                f'format="appended" offset="{sum(map(len, data))}"/>'
            )
            data += _compressed(values)
        tags.append(f"</{section}>")
    with path.open("wb") as file:
        file.write(_HEAD.format(len(grid.points), len(grid.types), "\n".join(tags)).encode())
        file.writelines([*data, b"\n</AppendedData>\n</VTKFile>\n"])


def _compressed(values: Array) -> list[bytes]:
    """Blocks, after their count, their size, that of a shorter last one, and their packed sizes."""
    raw = np.ascontiguousarray(values, values.dtype.newbyteorder("<")).data.cast("B")
    blocks = [compress(raw[start : start + _BLOCK]) for start in range(0, len(raw), _BLOCK)]
    sizes = [len(blocks), _BLOCK, len(raw) % _BLOCK, *map(len, blocks)]
    return [np.array(sizes, "<u4").tobytes(), *blocks]


def _round(values: Array) -> None:
    """In place, to multiples of a power of two."""
    step = np.float32(2.0 ** (math.frexp(max(values.max(), -values.min()))[1] - _BITS))
    values /= step
    np.rint(values, out=values)
    values *= step
    values += 0  # −0 would compress worse
