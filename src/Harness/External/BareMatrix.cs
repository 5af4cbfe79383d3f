namespace Mms.Harness;

/// <summary>Another code's matrix, with no grid behind it. Its row weights are also its column weights unless those are given.</summary>
internal sealed class BareMatrix(SparseMatrix matrix, double[]? weights = null, double[]? columnWeights = null)
{
    /// <summary>The relative difference between entries that still counts as equal, unless the user sets another.</summary>
    public const double DefaultTolerance = 1e-13;

    public const string Partner = "B";

    public SparseMatrix? Adjoint { get; init; }

    public double Tolerance { get; init; } = DefaultTolerance;

    public CheckResult Check(Claim claim)
    {
        var isSquare = matrix.Rows == matrix.Columns;
        if (!isSquare && (Adjoint is null || claim.Check != CheckNames.Adjointness))
        {
            throw new InputException($"{claim.Check} needs a square matrix, and this one is {matrix.Rows} by {matrix.Columns}");
        }
        var to = SpaceOf(weights, matrix.Rows, "rows");
        var from = columnWeights is null && isSquare ? to
            : SpaceOf(columnWeights ?? (weights is null
                ? null
                : throw new InputException("the matrix is not square, so its columns need weights too")), matrix.Columns, "columns");
        var system = new Discretization(new DiscretizationParts(new(from, to, matrix), [], []));
        if (Adjoint is { } b)
        {
            system = b.Rows == matrix.Columns && b.Columns == matrix.Rows
                ? system.WithOperator(Partner, () => new(to, from, b))
                : throw new InputException(
                    $"the matrix is {matrix.Rows} by {matrix.Columns}, so its adjoint cannot be {b.Rows} by {b.Columns}");
        }
        try
        {
            var finding = claim.Test(new(system, Tolerance));
            return claim.Conclude([MayBePrinting(claim, finding)
                ? finding with
                {
                    Verdict = Verdict.Inconclusive,
                    Message = $"{finding.Message}; but numbers of so few digits may differ that much: write 17 digits, or set a tolerance",
                }
                : finding]);
        }
        catch (SolveException fault)
        {
            return claim.Conclude([new(Verdict.Fail, fault.Message)]);
        }
    }

    private static Space SpaceOf(double[]? given, int count, string what) => given switch
    {
        null => Space.Abstract(Vectors.Of(count, _ => 1)),
        _ when given.Length != count => throw new InputException($"there are {given.Length} weights for {count} {what}"),
        _ when Array.FindIndex(given, weight => !(weight > 0 && double.IsFinite(weight))) is >= 0 and var bad =>
            throw new InputException($"weight {bad + 1} is {given[bad].Show()}, and must be positive"),
        _ => Space.Abstract(given),
    };

    // Equal entries print alike, but products of printed entries and weights need not. Many entries of one length show a fixed format.
    private bool MayBePrinting(Claim claim, Finding finding)
    {
        if (claim.Check != CheckNames.Adjointness || finding.Verdict != Verdict.Fail || weights is null)
        {
            return false;
        }
        var digits = matrix.All().Take(1000).Select(entry => entry.Value).Distinct().Select(value => Numbers.Digits(value.Show("R")))
            .DefaultIfEmpty().ToList();
        return digits.Max() is >= 5 and var most && digits.Count(count => count == most) >= Math.Max(3, digits.Count / 2)
            && finding.Measured <= 2 * Math.Pow(10, 1 - most);
    }
}
