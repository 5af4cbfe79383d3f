"""speed-3d.toml as a SymPy and SciPy script, with BiCGStab. Arguments: the counts of cells."""
import inspect
import sys

import sympy
from scipy.sparse.linalg import bicgstab

from lattice import Lattice, compiled, exponential, manufactured

TOLERANCE = 1e-13

axes = x, y, z = sympy.symbols("x y z")
u = sympy.exp(x / 2) * sympy.sin(2 * x + 3 * y + z + 0.3)
v = (3 + x**2, -2 * y, 1 + z)
exact, source, *velocity = compiled(axes, u, manufactured(u, v, axes), *v)


def system(cells):
    """The matrix, the right-hand side, and a function that gives a solution's l2 error."""
    grid = Lattice(cells, 3)
    A, with_boundary = grid.operator(exponential, velocity)
    rhs = with_boundary(source(*grid.points), exact)
    return A, rhs, lambda solution: grid.l2(solution - exact(*grid.points).ravel())


if __name__ == "__main__":
    # SciPy 1.12 renamed it.
    relative = "rtol" if "rtol" in inspect.signature(bicgstab).parameters else "tol"
    for n in map(int, sys.argv[1:]):
        A, rhs, error_of = system(n)
        solution, failure = bicgstab(A, rhs, atol=0, **{relative: TOLERANCE})
        if failure:
            sys.exit(f"BiCGStab did not converge on {n} cells")
        print(n, error_of(solution))
