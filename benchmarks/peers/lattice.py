"""What the peers share: difference operators on the unit square or cube, with Dirichlet sides."""
import numpy as np
import scipy.sparse as sparse
import sympy
from scipy.sparse.linalg import splu


def manufactured(u, v, axes):
    """v·grad u − Δu."""
    return sum(b * u.diff(x) - u.diff(x, 2) for b, x in zip(v, axes))


def compiled(variables, *formulas):
    return [sympy.lambdify(variables, formula, "numpy", cse=True) for formula in formulas]


def factored(matrix):
    """SuperLU, with the ordering that is quickest on these matrices."""
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.01, options={"SymmetricMode": True})


def exponential(b, h):
    """The exponential scheme's coefficients behind, at and ahead of a node."""
    theta = h * b / 2
    k = np.divide(theta, np.tanh(theta), out=np.ones_like(theta), where=theta != 0)
    return -b / (2 * h) - k / h**2, 2 * k / h**2, b / (2 * h) - k / h**2


class Lattice:
    """The inner nodes. Their coordinates broadcast, so a function of one axis is taken along that axis alone."""

    def __init__(self, cells, dimension):
        self.h = 1 / cells
        self.shape = dimension * (cells - 1,)
        self.points = np.meshgrid(*dimension * [np.arange(1, cells) / cells], indexing="ij", sparse=True)

    def operator(self, stencil, velocity):
        """The matrix, and a function that adds a solution's boundary values to a right-hand side."""
        diagonals = {0: np.zeros(self.shape).ravel()}
        sides = []
        for axis, b in enumerate(velocity):
            behind, own, ahead = (np.broadcast_to(c, self.shape).copy() for c in stencil(b(*self.points), self.h))
            for weight, end, place in ((behind, np.s_[:1], 0.0), (ahead, np.s_[-1:], 1.0)):
                edge = axis * (np.s_[:],) + (end,)
                sides.append((edge, weight[edge].copy(), [*self.points[:axis], place, *self.points[axis + 1:]]))
                weight[edge] = 0
            stride = own.strides[axis] // own.itemsize
            diagonals[0] += own.ravel()
            diagonals[-stride] = behind.ravel()[stride:]
            diagonals[stride] = ahead.ravel()[:-stride]

        def with_boundary(rhs, exact, *time):
            for edge, weight, points in sides:
                rhs[edge] -= weight * exact(*points, *time)
            return rhs.ravel()

        return sparse.diags(list(diagonals.values()), list(diagonals)), with_boundary

    def l2(self, error):
        return self.h ** (len(self.shape) / 2) * np.linalg.norm(error)
