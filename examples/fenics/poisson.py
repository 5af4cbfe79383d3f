"""-div grad u = f on the unit square, with the flux given on the side x = 1 and the value on the others."""
import argparse

import numpy as np
import ufl
from dolfinx import fem, io, mesh
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI

from bin.poisson import mms_g_xmax, mms_solution, mms_source

parser = argparse.ArgumentParser()
parser.add_argument("cells", type=int)
parser.add_argument("output")
parser.add_argument("--degree", type=int, default=1)
parser.add_argument("--slip", action="store_true", help="plant a fault: integrate the flux by the midpoint rule")
options = parser.parse_args()

square = mesh.create_unit_square(MPI.COMM_WORLD, options.cells, options.cells)
space = fem.FunctionSpace(square, ("Lagrange", options.degree))
x = ufl.SpatialCoordinate(square)

flux_edges = np.sort(mesh.locate_entities_boundary(square, 1, lambda p: np.isclose(p[0], 1)))
tags = mesh.meshtags(square, 1, flux_edges, np.ones_like(flux_edges))
ds = ufl.Measure("ds", domain=square, subdomain_data=tags)(1, degree=1 if options.slip else 6)

given = fem.Function(space)
given.interpolate(fem.Expression(mms_solution(x), space.element.interpolation_points()))
fixed = fem.locate_dofs_geometrical(space, lambda p: np.isclose(p[0], 0) | np.isclose(p[1], 0) | np.isclose(p[1], 1))

u, v = ufl.TrialFunction(space), ufl.TestFunction(space)
solution = LinearProblem(
    ufl.inner(ufl.grad(u), ufl.grad(v)) * ufl.dx,
    mms_source(x) * v * ufl.dx(degree=6) + mms_g_xmax(x) * v * ds,
    bcs=[fem.dirichletbc(given, fixed)],
    petsc_options={"ksp_type": "preonly", "pc_type": "lu"},
).solve()

solution.name = "u"
with io.VTKFile(square.comm, options.output, "w") as file:
    file.write_function(solution)
