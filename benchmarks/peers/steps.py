"""speed-steps.toml as a SymPy and SciPy script. Arguments: the counts of cells, which are those of steps too."""
import sys

import scipy.sparse as sparse
import sympy

from lattice import Lattice, compiled, exponential, factored, manufactured

x, y, t = sympy.symbols("x y t")
u = sympy.exp(x / 2 - t) * sympy.sin(2 * x + 3 * y + 2 * t + 0.3) + x * y * sympy.cos(3 * t)
v = (3 + x**2, 2 * y - x)
exact, source = compiled((x, y, t), u, u.diff(t) + manufactured(u, v, (x, y)))
velocity = compiled((x, y), *v)


def error(n):
    grid, tau = Lattice(n, 2), 1 / n
    A, with_boundary = grid.operator(exponential, velocity)
    lu = factored(sparse.identity(A.shape[0]) + tau / 2 * A)

    def forcing(time):
        return with_boundary(source(*grid.points, time), exact, time)

    solution, before = exact(*grid.points, 0.0).ravel(), forcing(0.0)
    for step in range(1, n + 1):
        after = forcing(step * tau)
        # Crank-Nicolson, solved for the sum of the two layers, which needs no product with A.
        solution = lu.solve(2 * solution + tau / 2 * (before + after)) - solution
        before = after
    return grid.l2(solution - exact(*grid.points, 1.0).ravel())


for cells in map(int, sys.argv[1:]):
    print(cells, error(cells))
