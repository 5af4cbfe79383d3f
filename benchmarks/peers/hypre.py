"""One level of speed-3d.toml by PETSc's BiCGStab with hypre's BoomerAMG. Argument: the count of cells.

Prints the seconds for the set-up and the solve, and the l2 error. PETSC_OPTIONS overrides the settings.
"""
import sys
import time

from petsc4py import PETSc

from cube import TOLERANCE, system

# hypre's defaults are for 2D. These keep the coarse operators sparse in 3D, and sweep once each way.
BOOMERAMG = {
    "coarsen_type": "HMIS", "interp_type": "ext+i", "P_max": 4, "agg_nl": 1, "no_CF": True,
    "relax_type_down": "SOR/Jacobi", "relax_type_up": "backward-SOR/Jacobi",
}

A, rhs, error_of = system(int(sys.argv[1]))
A = A.tocsr()
matrix = PETSc.Mat().createAIJ(A.shape, csr=(A.indptr, A.indices, A.data))
del A
b = PETSc.Vec().createWithArray(rhs)
solution = b.duplicate()

options = PETSc.Options()
for name, value in BOOMERAMG.items():
    if not options.hasName(f"pc_hypre_boomeramg_{name}"):
        options[f"pc_hypre_boomeramg_{name}"] = value
solver = PETSc.KSP().create()
solver.setType("bcgs")
solver.getPC().setType("hypre")
# On the right, so that the tolerance is on the true residual.
solver.setPCSide(PETSc.PC.Side.RIGHT)
solver.setTolerances(rtol=TOLERANCE)
solver.setFromOptions()

start = time.perf_counter()
solver.setOperators(matrix)
solver.solve(b, solution)
seconds = time.perf_counter() - start
if solver.getConvergedReason() <= 0:
    sys.exit("BiCGStab did not converge")
print(seconds, error_of(solution.array))
