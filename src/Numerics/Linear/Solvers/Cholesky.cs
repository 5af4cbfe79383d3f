using CSparse.Double.Factorization;
using ColumnOrdering = CSparse.ColumnOrdering;

namespace Mms.Numerics;

/// <summary>
/// Factors symmetric matrices on one space with no pivoting. The pivots are all positive exactly when the matrix is
/// positive definite. Large matrices are factored by fronts, on one dissection for each pattern of entries.
/// </summary>
internal sealed class Cholesky(Space? space = null, WorkBudget? budget = null, DissectionCache? dissections = null)
{
    public const int MostForCSparse = 10_000;

    private const double SlownessOfCSparse = 10;

    private readonly DissectionCache dissections = dissections ?? new();

    private double Slowness => space is { Dimension: > 0 } ? 1 : SlownessOfCSparse;

    /// <summary>Whether factors are the way to solve with this matrix, and fit in the budget.</summary>
    public bool Suits(SparseMatrix symmetric) =>
        budget is null || (!Fill.FavoursIteration(symmetric) && budget.HasRoomForFactors(symmetric, Slowness));

    public bool IsPositiveDefinite(SparseMatrix symmetric) =>
        (!Suits(symmetric) && Gershgorin.ProvesWithWeights(symmetric)) || Factor(symmetric) is not null;

    /// <summary>Null unless the matrix is positive definite.</summary>
    public IFactorization? Factor(SparseMatrix symmetric)
    {
        budget?.SpendOnFactors(symmetric, Slowness);
        if (symmetric.Rows > MostForCSparse && space is { Dimension: > 0 })
        {
            return MultifrontalLu.FactorDefinite(symmetric, dissections.Of(symmetric, space));
        }
        try
        {
            return new Factors(SparseCholesky.Create(symmetric.AsTransposedCSparse(),
                symmetric.Rows < 3 ? ColumnOrdering.Natural : ColumnOrdering.MinimumDegreeAtPlusA));
        }
        catch (Exception fault) when (fault.GetType() == typeof(Exception))
        {
            // CSparse reports a pivot that is not positive with the base exception type.
            return null;
        }
    }

    private sealed class Factors(SparseCholesky factors) : IFactorization
    {
        public void Solve(double[] b, double[] x, bool transposed, double reduction) => factors.Solve(b, x);
    }
}
