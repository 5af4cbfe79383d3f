"""-u'' = f on [0, 1] by central differences. Put your own solver here. Arguments: cells, the output file."""
import sys

import numpy as np

from bin.exact import mms_solution, mms_source

cells, output = int(sys.argv[1]), sys.argv[2]
x = np.linspace(0, 1, cells + 1)
h = 1 / cells

matrix = (2 * np.eye(cells + 1) - np.eye(cells + 1, k=1) - np.eye(cells + 1, k=-1)) / h**2
right = mms_source(x)
for end in (0, cells):
    matrix[end] = 0
    matrix[end, end] = 1
    right[end] = mms_solution(x[end])
u = np.linalg.solve(matrix, right)

np.savetxt(output, np.column_stack([x, u]), fmt="%.17g", header="x u", comments="")
