namespace Mms.Numerics;

/// <summary>Proofs that a symmetric matrix is positive definite, which need no factors.</summary>
internal static class Gershgorin
{
    private const double Margin = 16 * Rounding.Unit;

    // Enough to leave each row's residual under its right side.
    private const double Reduction = 1e-5;

    /// <summary>Whether each diagonal entry outweighs the rest of its row.</summary>
    public static bool Proves(SparseMatrix symmetric) => Dominates(symmetric, Vectors.Of(symmetric.Rows, _ => 1));

    /// <summary>
    /// The same after a scaling. With no positive entry off the diagonal, the solution for any positive source is such
    /// a scaling if there is one. Multigrid finds it, and the proof does not rest on how well.
    /// </summary>
    public static bool ProvesWithWeights(SparseMatrix symmetric)
    {
        if (Proves(symmetric))
        {
            return true;
        }
        if (symmetric.All().Any(entry => entry.Row != entry.Column && entry.Value > 0))
        {
            return false;
        }
        var source = Vectors.Of(symmetric.Rows, i => symmetric[i, i]);
        return MultigridSolver.Prepare(symmetric) is { } solver
            && Dominates(symmetric, solver.Solve(source, transposed: false, Reduction));
    }

    private static bool Dominates(SparseMatrix a, double[] weights)
    {
        bool InRow(int i)
        {
            var own = a[i, i] * weights[i];
            var magnitude = a.RowTimes(i, weights).Magnitude;
            return weights[i] > 0 && 2 * own - magnitude > Margin * magnitude;
        }
        return Chunks.Each(a.Rows, (from, to) => Enumerable.Range(from, to - from).All(InRow)).All(holds => holds);
    }
}
