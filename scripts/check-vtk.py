"""Checks a run's VTK series, as VTK reads it, against its JSON result and its Tecplot file.

Usage: check-vtk.py FOLDER RESULT.json
"""

import json
import math
import sys
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkCommonDataModel import VTK_BIQUADRATIC_QUAD
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

PLOT_POINTS = [(i / 4, j / 4, 0) for j in range(5) for i in range(5)]


def read_series(folder):
    """VTK has no reader for the .pvd list, which is ParaView's; it reads each grid in it."""
    for entry in ElementTree.parse(folder / "channel.pvd").iter("DataSet"):
        reader = vtkXMLUnstructuredGridReader()
        reader.SetFileName(str(folder / entry.get("file")))
        reader.Update()
        yield float(entry.get("timestep")), reader.GetOutput()


def interpolate(grid, index, local):
    """x, y, u, v and p inside a cell by VTK's own shape functions: this tests the node order."""
    cell, position, weights = grid.GetCell(index), [0.0] * 3, [0.0] * 9
    cell.EvaluateLocation(reference(0), local, position, weights)

    def field(name, component):
        values = grid.GetPointData().GetArray(name)
        return sum(
            weight * values.GetComponent(cell.GetPointId(node), component)
            for node, weight in enumerate(weights)
        )

    return [*position[:2], field("velocity", 0), field("velocity", 1), field("pressure", 0)]


def tecplot_rows(path):
    rows = (line.split() for line in path.read_text().splitlines())
    return [[float(word) for word in row] for row in rows if len(row) == 5 and row[0] != "TEXT"]


def largest_pressure_jump(grid):
    pressures = defaultdict(list)
    for point in range(grid.GetNumberOfPoints()):
        pressures[grid.GetPoint(point)].append(grid.GetPointData().GetScalars().GetValue(point))
    return max(max(values) - min(values) for values in pressures.values())


def check(folder, result):
    case, series = result["case"], list(read_series(folder))
    cells = range(case["nx"] * case["ny"])
    assert [time for time, _ in series] == [row["t"] for row in result["trace"]]

    for step, (time, grid) in enumerate(series):
        assert grid.GetFieldData().GetArray("TimeValue").GetValue(0) == time
        assert grid.GetNumberOfCells() == len(cells)
        assert all(grid.GetCellType(cell) == VTK_BIQUADRATIC_QUAD for cell in cells)
        seen = [interpolate(grid, cell, local) for cell in cells for local in PLOT_POINTS]
        for ours, theirs in zip(seen, tecplot_rows(folder / f"soln{step}.dat"), strict=True):
            for a, b in zip(ours, theirs, strict=False):
                assert math.isclose(a, b, rel_tol=1e-5, abs_tol=1e-12), (step, ours, theirs)

    last = series[-1][1]
    for cell, pressure in zip(cells, result["cell_pressure"], strict=True):
        assert interpolate(last, cell, (0.5, 0.5, 0))[4] == pressure
    jump = largest_pressure_jump(last)
    assert jump > 0.01 if case["element"] == "crouzeix-raviart" else jump < 1e-12, jump
    print(f"{case['element']}: {len(series)} grids agree; largest pressure jump {jump:.3g}")


if __name__ == "__main__":
    check(Path(sys.argv[1]), json.loads(Path(sys.argv[2]).read_text()))
