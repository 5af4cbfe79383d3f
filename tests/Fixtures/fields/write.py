"""Writes the folders beside it, other than solvers/. Needs python3-vtk9, python3-h5py and python3-dolfinx.

Every mesh has u = x + 2y + 3z on its points. Those in grids/ also have w = (x, y, z) there, in single precision,
and on each cell the mean c of u over its points.
"""
import itertools
import os
import zlib
from pathlib import Path

import h5py
import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk, vtk_to_numpy

os.chdir(Path(__file__).parent)
for folder in "grids", "cells", "pieces", "hdf", "dolfinx":
    Path(folder).mkdir(exist_ok=True)

LATTICE = [(x, y, z) for z in (0, 2) for y in (0, 0.25, 0.5) for x in (1, 1.5, 2, 2.5)]


def add(data, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    data.AddArray(array)


def points_of(coordinates):
    points = vtk.vtkPoints()
    points.SetData(numpy_to_vtk(np.array(coordinates, float), deep=True))
    return points


def with_fields(grid):
    points = np.array([grid.GetPoint(i) for i in range(grid.GetNumberOfPoints())])
    u = points @ [1, 2, 3]
    means = []
    for cell in range(grid.GetNumberOfCells()):
        ids = vtk.vtkIdList()
        grid.GetCellPoints(cell, ids)
        means.append(np.mean([u[ids.GetId(i)] for i in range(ids.GetNumberOfIds())]))
    add(grid.GetPointData(), "u", u)
    add(grid.GetPointData(), "w", points.astype(np.float32))
    add(grid.GetCellData(), "c", means)
    add(grid.GetFieldData(), "TimeValue", [0.5])
    note = vtk.vtkStringArray()
    note.SetName("a note")
    note.InsertNextValue("two words")
    grid.GetFieldData().AddArray(note)
    grid.GetPointData().SetActiveScalars("u")
    grid.GetPointData().SetActiveVectors("w")
    grid.GetPointData().GetArray("w").SetComponentName(1, "second")
    return grid


def write(writer, grid, path, *settings):
    writer.SetInputData(grid)
    writer.SetFileName(path)
    for setting in settings:
        getattr(writer, "Set" + setting)()
    assert writer.Write()


def write_legacy(grid, path, form, version=51):
    writer = vtk.vtkDataSetWriter() if version == 51 else getattr(vtk, grid.GetClassName() + "Writer")()
    writer.SetFileVersion(version)
    write(writer, grid, path, "FileTypeTo" + form)


def grids():
    image = vtk.vtkImageData()
    image.SetExtent(2, 5, 0, 2, 0, 1)
    image.SetSpacing(0.5, 0.25, 2)
    rectilinear = vtk.vtkRectilinearGrid()
    rectilinear.SetDimensions(4, 3, 2)
    for axis, values in zip("XYZ", np.transpose(LATTICE)):
        getattr(rectilinear, f"Set{axis}Coordinates")(numpy_to_vtk(np.unique(values), deep=True))
    structured = vtk.vtkStructuredGrid()
    structured.SetDimensions(4, 3, 2)
    structured.SetPoints(points_of(LATTICE))
    voxels = vtk.vtkUnstructuredGrid()
    voxels.SetPoints(points_of(LATTICE + [(9, 9, 9)]))
    voxels.InsertNextCell(vtk.VTK_VERTEX, 1, [24])
    voxels.InsertNextCell(vtk.VTK_TRIANGLE, 3, [0, 1, 24])
    for first in 0, 1, 2, 4, 5, 6:
        voxels.InsertNextCell(vtk.VTK_VOXEL, 8, [first + step for step in (0, 1, 4, 5, 12, 13, 16, 17)])
    return {"vti": image, "vtr": rectilinear, "vts": structured, "vtu": voxels}


def write_grids():
    for ending, grid in grids().items():
        write(vtk.vtkXMLDataSetWriter(), with_fields(grid), f"grids/usual.{ending}")
        for form in "ASCII", "Binary":
            write_legacy(grid, f"grids/{ending}-{form.lower()}.vtk", form)
    grid = with_fields(grids()["vtu"])
    write(vtk.vtkXMLUnstructuredGridWriter(), grid, "grids/ascii.vtu", "DataModeToAscii")
    for form in "ASCII", "Binary":
        write_legacy(grid, f"grids/vtu-{form.lower()}-4.2.vtk", form, 42)
    choices = ["inline", "base64", "raw"], ["None", "ZLib", "LZ4"], ["UInt32", "UInt64"], ["Little", "Big"]
    for place, packing, header, order in itertools.product(*choices):
        writer = vtk.vtkXMLUnstructuredGridWriter()
        writer.SetEncodeAppendedData(place == "base64")
        writer.SetBlockSize(200)
        write(writer, grid, f"grids/{place}-{packing}-{header}-{order}.vtu".lower(),
              "DataModeToBinary" if place == "inline" else "DataModeToAppended",
              "CompressorTypeTo" + packing, "HeaderTypeTo" + header, f"ByteOrderTo{order}Endian")


def write_polygons():
    surface = vtk.vtkPolyData()
    surface.SetPoints(points_of(LATTICE[:12]))
    surface.Allocate()
    surface.InsertNextCell(vtk.VTK_LINE, 2, [0, 1])
    surface.InsertNextCell(vtk.VTK_QUAD, 4, [0, 1, 5, 4])
    surface.InsertNextCell(vtk.VTK_POLYGON, 6, [1, 2, 3, 7, 6, 5])
    surface.InsertNextCell(vtk.VTK_TRIANGLE_STRIP, 4, [8, 4, 11, 7])
    write(vtk.vtkXMLPolyDataWriter(), with_fields(surface), "cells/surface.vtp")
    write_legacy(surface, "cells/surface-5.1.vtk", "Binary")
    write_legacy(surface, "cells/surface-4.2.vtk", "ASCII", 42)


def reference_cell(name, size):
    cell = getattr(vtk, "vtk" + name)()
    cell.GetPointIds().SetNumberOfIds(size)
    cell.GetPoints().SetNumberOfPoints(size)
    if name in ("LagrangeQuadrilateral", "LagrangeHexahedron", "LagrangeWedge"):
        cell.SetUniformOrderFromNumPoints(size)
    cell.Initialize()
    return cell.GetCellType(), np.reshape(cell.GetParametricCoords(), (-1, 3))


def write_cells():
    """Each Lagrange cell of degree 2, followed by the quadratic cell with as many points."""
    for lagrange, quadratic, size in [
        ("Curve", "QuadraticEdge", 3), ("Triangle", "QuadraticTriangle", 6), ("Quadrilateral", "BiQuadraticQuad", 9),
        ("Tetra", "QuadraticTetra", 10), ("Wedge", "BiQuadraticQuadraticWedge", 18),
        ("Hexahedron", "TriQuadraticHexahedron", 27),
    ]:
        cells = [reference_cell("Lagrange" + lagrange, size), reference_cell(quadratic, size)]
        grid = vtk.vtkUnstructuredGrid()
        grid.SetPoints(points_of(np.vstack([points for _, points in cells])))
        for index, (kind, _) in enumerate(cells):
            grid.InsertNextCell(kind, size, range(index * size, (index + 1) * size))
        write(vtk.vtkXMLUnstructuredGridWriter(), grid, f"cells/{lagrange.lower()}.vtu", "DataModeToAscii")
    write_legacy(grid, "cells/hexahedron.vtk", "ASCII")

    # VTK renumbers the hexahedra of an old file as it reads them, and that renumbering is its own inverse.
    old = Path("cells/hexahedron-old.vtu")
    write(vtk.vtkXMLUnstructuredGridWriter(), grid, str(old), "DataModeToAscii")
    old.write_text(old.read_text().replace('version="2.2"', 'version="1.0"').replace('version="2.1"', 'version="1.0"'))
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(old))
    reader.Update()
    renumbered = reader.GetOutput()
    assert list(vtk_to_numpy(renumbered.GetCells().GetConnectivityArray())) != list(range(54))
    write_legacy(renumbered, "cells/hexahedron-old.vtk", "ASCII", 42)
    write(vtk.vtkXMLUnstructuredGridWriter(), renumbered, str(old), "DataModeToAscii")
    old.write_text(old.read_text().replace('version="2.2"', 'version="1.0"').replace('version="2.1"', 'version="1.0"'))


def write_pieces():
    source = vtk.vtkRTAnalyticSource()
    source.SetWholeExtent(0, 6, 0, 2, 0, 0)
    image = vtk.vtkArrayCalculator()
    image.SetInputConnection(source.GetOutputPort())
    for axis, name in enumerate("xyz"):
        image.AddCoordinateScalarVariable(name, axis)
    image.SetFunction("x + 2*y + 3*z")
    image.SetResultArrayName("u")
    image.Update()
    whole = vtk.vtkAppendFilter()
    whole.SetInputData(image.GetOutput().NewInstance())
    whole.GetInput().DeepCopy(image.GetOutput())
    pieces = vtk.vtkExtractUnstructuredGridPiece()
    pieces.SetInputConnection(whole.GetOutputPort())
    for writer, producer, path in [
        (vtk.vtkXMLPImageDataWriter(), image, "image.pvti"),
        (vtk.vtkXMLPUnstructuredGridWriter(), pieces, "cells.pvtu"),
        (vtk.vtkXMLUnstructuredGridWriter(), pieces, "together.vtu"),
    ]:
        writer.SetInputConnection(producer.GetOutputPort())
        writer.SetFileName("pieces/" + path)
        writer.SetNumberOfPieces(2)
        writer.SetGhostLevel(1)
        if hasattr(writer, "SetEndPiece"):
            writer.SetEndPiece(1)
        assert writer.Write()


def write_hdf():
    values = np.arange(6.0)
    with h5py.File("hdf/data.h5", "w") as file:
        file["plain"] = values
        file["single"] = values.astype(np.float32)
        file["short"] = values.astype(np.int16)
        file["soft"] = h5py.SoftLink("/plain")
        file["loop"] = h5py.SoftLink("/loop")
        file.create_group("near")["loop"] = h5py.SoftLink("loop")
        file.create_dataset("packed", data=values, chunks=(4,), compression="gzip", shuffle=True, fletcher32=True)
        file.create_dataset("claimed", shape=(10**8,), dtype=float)
        file.create_dataset("huge", shape=(10**12,), dtype=float, chunks=(4,))
        bomb = file.create_dataset("bomb", shape=(6,), dtype=float, chunks=(6,), compression="gzip")
        bomb.id.write_direct_chunk((0,), zlib.compress(bytes(10**6)))
    with h5py.File("hdf/latest.h5", "w", libver="latest") as file:
        file.create_dataset("packed", data=values, chunks=(4,), compression="gzip")
        file.create_group("soft")["loop"] = h5py.SoftLink("loop")
        file.create_group("links")["away"] = h5py.ExternalLink("data.h5", "/plain")
    with h5py.File("hdf/outside.h5", "w") as file:
        file.create_dataset("stored", shape=(6,), dtype=float, external=[("data.h5", 0, 48)])


def write_dolfinx():
    import basix
    import ufl
    from dolfinx import fem, io, mesh
    from mpi4py import MPI

    for name in "hexahedron", "tetrahedron":
        shape = getattr(basix.CellType, name)
        points = basix.create_element(basix.ElementFamily.P, shape, 2, basix.LagrangeVariant.equispaced).points
        domain = ufl.Mesh(ufl.VectorElement("Lagrange", name, 2))
        cell = mesh.create_mesh(MPI.COMM_SELF, np.arange(len(points))[None], points, domain)
        u = fem.Function(fem.FunctionSpace(cell, ("Lagrange", 2)), name="u")
        u.interpolate(lambda x: x[0] + 2 * x[1] + 3 * x[2])
        with io.XDMFFile(cell.comm, f"dolfinx/{name}.xdmf", "w") as file:
            file.write_mesh(cell)
            file.write_function(u)
        with io.VTKFile(cell.comm, f"dolfinx/{name}.pvd", "w") as file:
            file.write_function(u)


write_grids()
write_polygons()
write_cells()
write_pieces()
write_hdf()
write_dolfinx()
