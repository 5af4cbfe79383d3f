"""speed-1024.toml as a SymPy and SciPy script. Arguments: the counts of cells."""
import sys

import numpy as np
import scipy.sparse as sparse
import sympy
from scipy.sparse.linalg import splu

x, y = sympy.symbols("x y")
u = sympy.exp(x / 2) * sympy.sin(2 * x + 3 * y + 0.3) + x * y
v = (60 * (y - 0.47) + 5 * x**2, -60 * (x - 0.53) + 3 * y)
f = v[0] * u.diff(x) + v[1] * u.diff(y) - u.diff(x, 2) - u.diff(y, 2)
exact, source, vx, vy = (sympy.lambdify((x, y), e, "numpy", cse=True) for e in (u, f, *v))


def weights(b, h):
    """The exponential scheme's coefficients behind, at and ahead of a node."""
    theta = h * b / 2
    k = np.divide(theta, np.tanh(theta), out=np.ones_like(theta), where=theta != 0)
    return -b / (2 * h) - k / h**2, 2 * k / h**2, b / (2 * h) - k / h**2


for n in map(int, sys.argv[1:]):
    h, m = 1 / n, n - 1
    X, Y = np.meshgrid(*2 * [np.linspace(0, 1, n + 1)])
    U, X, Y = exact(X, Y), X[1:-1, 1:-1], Y[1:-1, 1:-1]
    (west, own_x, east), (south, own_y, north) = weights(vx(X, Y), h), weights(vy(X, Y), h)
    rhs = source(X, Y)
    for weight, edge, data in ((west, np.s_[:, 0], U[1:-1, 0]), (east, np.s_[:, -1], U[1:-1, -1]),
                               (south, np.s_[0], U[0, 1:-1]), (north, np.s_[-1], U[-1, 1:-1])):
        rhs[edge] -= weight[edge] * data
        weight[edge] = 0
    A = sparse.diags([south.ravel()[m:], west.ravel()[1:], (own_x + own_y).ravel(), east.ravel()[:-1], north.ravel()[:-m]],
                     [-m, -1, 0, 1, m], format="csc")
    lu = splu(A, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})
    error = lu.solve(rhs.ravel()) - U[1:-1, 1:-1].ravel()
    del lu
    print(n, h * np.linalg.norm(error), abs(error).max())
