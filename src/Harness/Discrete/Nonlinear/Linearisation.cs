namespace Mms.Harness.Discrete;

/// <summary>
/// A residual as L y − φ near the exact values u: L is its Jacobian there, by differences, and φ = L u − R(u). So
/// L u − φ is the nonlinear scheme's truncation error.
/// </summary>
internal sealed record Linearisation(Residual Residual, Differences Differences, SparseMatrix L, double[] Source)
{
    // The scatter of a row is about a quarter of one rounding of its terms.
    private const double RoundingsInScatter = 0.25;

    /// <summary>A system that is linear, or is linearised already, stays as it is.</summary>
    public static Discretization Of(Discretization system, Problem problem)
    {
        if (system.Parts is not { Residual: { } residual, Linearisation: null })
        {
            return system;
        }
        var space = residual.Space;
        if (space.Fields != problem.Exact.Length)
        {
            throw GridSystem.WrongFields(space, problem);
        }
        var u = new Iterate(space, entry => problem.ExactAt(space, entry));
        var differences = new Differences(residual, u);
        var rows = Enumerable.Range(0, space.Count).Select(i => differences.Of(i, u)).ToArray();
        var broken = Array.FindIndex(rows, row => !double.IsFinite(row.Value));
        if (broken >= 0)
        {
            throw new SolveException(
                $"the residual of the exact values is {rows[broken].Value.Show()} at {space.Describe(broken)}");
        }
        var l = differences.Matrix(rows);
        var source = Array.ConvertAll(
            rows, row => row.Columns.Zip(row.Slopes, (j, slope) => slope * u[j]).Sum() - row.Value);
        var scale = Vectors.Of(
            space.Count, i => Math.Max(rows[i].Terms, TermsOf(differences.Scatter(i, u, rows[i].Columns))));
        return new(system.Parts with
        {
            L = new(space, space, l),
            Source = source,
            SourceScale = scale,
            Linearisation = new(residual, differences, l, source),
        });
    }

    /// <summary>The size of terms whose rounding leaves this scatter.</summary>
    public static double TermsOf(double scatter) => scatter / (RoundingsInScatter * Rounding.Unit);
}
