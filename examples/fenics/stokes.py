"""-div grad w + grad p = f, div w = g on the unit square by Taylor-Hood elements, with w given all round."""
import argparse

import numpy as np
import ufl
from dolfinx import fem, io, mesh
from dolfinx.fem.petsc import LinearProblem
from mpi4py import MPI

from bin.stokes import mms_solution_w1, mms_solution_w2, mms_source_1, mms_source_2, mms_source_3

parser = argparse.ArgumentParser()
parser.add_argument("cells", type=int)
parser.add_argument("output")
parser.add_argument("--slip", action="store_true", help="plant a fault: interpolate the source linearly")
options = parser.parse_args()


def interpolated(expression, space):
    function = fem.Function(space)
    function.interpolate(fem.Expression(expression, space.element.interpolation_points()))
    return function


square = mesh.create_unit_square(MPI.COMM_WORLD, options.cells, options.cells)
cell = square.ufl_cell()
pair = ufl.MixedElement([ufl.VectorElement("Lagrange", cell, 2), ufl.FiniteElement("Lagrange", cell, 1)])
space = fem.FunctionSpace(square, pair)
velocities, _ = space.sub(0).collapse()
pressures, _ = space.sub(1).collapse()
x = ufl.SpatialCoordinate(square)

force = ufl.as_vector([mms_source_1(x), mms_source_2(x)])
if options.slip:
    force = interpolated(force, fem.VectorFunctionSpace(square, ("Lagrange", 1)))

walls = mesh.locate_entities_boundary(square, 1, lambda p: np.full(p.shape[1], True))
on_walls = fem.locate_dofs_topological((space.sub(0), velocities), 1, walls)
given = interpolated(ufl.as_vector([mms_solution_w1(x), mms_solution_w2(x)]), velocities)

# The pressure is 0 at a corner, where the exact one is not: the study judges it up to a constant.
corner = fem.locate_dofs_geometrical((space.sub(1), pressures), lambda p: np.isclose(p[0], 0) & np.isclose(p[1], 0))
pinned = fem.dirichletbc(fem.Function(pressures), corner, space.sub(1))

(w, p), (v, q) = ufl.TrialFunctions(space), ufl.TestFunctions(space)
solution = LinearProblem(
    (ufl.inner(ufl.grad(w), ufl.grad(v)) - p * ufl.div(v) - q * ufl.div(w)) * ufl.dx,
    (ufl.inner(force, v) - mms_source_3(x) * q) * ufl.dx(degree=6),
    bcs=[fem.dirichletbc(given, on_walls, space.sub(0)), pinned],
    petsc_options={"ksp_type": "preonly", "pc_type": "lu", "pc_factor_mat_solver_type": "mumps"},
).solve()

# A file has one set of points. On the velocity's, the linear pressure is still the same function.
# VTKFile takes all functions to number their points alike, which one on a collapsed subspace does not.
velocity = fem.Function(fem.VectorFunctionSpace(square, ("Lagrange", 2)), name="w")
velocity.interpolate(solution.sub(0).collapse())
pressure = fem.Function(fem.FunctionSpace(square, ("Lagrange", 2)), name="p")
pressure.interpolate(solution.sub(1).collapse())
with io.VTKFile(square.comm, options.output, "w") as file:
    file.write_function([velocity, pressure])
