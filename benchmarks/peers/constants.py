"""The three eigenvalue constants of speed-1024.toml on one level, by eigsh, shifted and inverted.

Argument: the count of cells. Prints those of positive-definite, convection-energy and subordination.
"""
import sys

import numpy as np
import scipy.sparse as sparse
import sympy
from scipy.sparse.linalg import LinearOperator, eigsh

from lattice import Lattice, compiled, factored

TOLERANCE = 1e-6
ROUGH = 1e-2

x, y = sympy.symbols("x y")
velocity = compiled((x, y), 60 * (y - 0.47) + 5 * x**2, -60 * (x - 0.53) + 3 * y)
grid = Lattice(int(sys.argv[1]), 2)
D = grid.operator(lambda b, h: (-1 / h**2, 2 / h**2, -1 / h**2), velocity)[0].tocsr()
C = grid.operator(lambda b, h: (-b / (2 * h), 0.0, b / (2 * h)), velocity)[0].tocsr()
noise = np.random.default_rng(1).random(D.shape[0])


def nearest(A, M, shift, start, tolerance=TOLERANCE, basis=20):
    """The eigenpair of A y = λ M y nearest to the shift. M may be None, for the identity."""
    lu = factored(A - shift * (sparse.identity(A.shape[0]) if M is None else M))
    inverse = LinearOperator(A.shape, lu.solve, dtype=float)
    values, vectors = eigsh(A, 1, M, sigma=shift, OPinv=inverse, v0=start, tol=tolerance, ncv=basis)
    return values[0], vectors[:, 0]


def energy():
    # The form has no diagonal and its graph is bipartite, so the two ends of its spectrum mirror each other.
    form = -(C + C.T) / 2
    bound = abs(form).sum(axis=1).max()
    # The end is a tight cluster, far from Gershgorin's bound, so a second shift close to it pays.
    rough, vector = nearest(form, None, bound, noise, ROUGH)
    return nearest(form, None, rough + ROUGH * (bound - rough), vector)[0]


def subordination():
    greatest_speed_squared = sum(b(*grid.points) ** 2 for b in velocity).max()
    return nearest(C.T @ C, D, greatest_speed_squared, noise)[0]


print(nearest(D, None, 0, noise, basis=6)[0], energy(), subordination())
