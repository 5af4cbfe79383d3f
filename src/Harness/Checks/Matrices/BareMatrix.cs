using Mms.Harness.Discrete;
using Mms.Harness.Formats;
using Mms.Harness.Judging;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>
/// Another code's matrix, with no grid behind it. Its row weights are also its column weights unless those are given.
/// </summary>
internal sealed class BareMatrix(SparseMatrix matrix, double[]? weights = null, double[]? columnWeights = null)
{

    public const string Partner = "B";

    private const int SampledEntries = 1000;
    private const int FewestPrintedDigits = 5;

    public SparseMatrix? Adjoint { get; init; }

    public double Tolerance { get; init; } = Precision.OfABareMatrix;

    private bool IsSquare => matrix.Rows == matrix.Columns;

    public CheckResult Check(Claim claim)
    {
        if (!IsSquare && (Adjoint is null || claim.Check != CheckNames.Adjointness))
        {
            throw new InputException(
                $"{claim.Check} needs a square matrix, and this one is {matrix.Rows} by {matrix.Columns}");
        }
        return claim.Conclude([Examine(claim, System())]);
    }

    private static Space SpaceOf(double[]? given, int count, string what)
    {
        given ??= Vectors.Of(count, _ => 1);
        if (given.Length != count)
        {
            throw new InputException($"there are {given.Length} weights for {count} {what}");
        }
        var bad = Array.FindIndex(given, weight => !(weight > 0 && double.IsFinite(weight)));
        if (bad >= 0)
        {
            throw new InputException($"weight {bad + 1} is {given[bad].Show()}, and must be positive");
        }
        return Space.Abstract(given);
    }

    private Discretization System()
    {
        var to = SpaceOf(weights, matrix.Rows, "rows");
        if (!IsSquare && weights is not null && columnWeights is null)
        {
            throw new InputException("the matrix is not square, so its columns need weights too");
        }
        var from = columnWeights is null && IsSquare ? to : SpaceOf(columnWeights, matrix.Columns, "columns");
        var system = new Discretization(new DiscretizationParts(new(from, to, matrix), [], []));
        if (Adjoint is not { } b)
        {
            return system;
        }
        if (b.Rows != matrix.Columns || b.Columns != matrix.Rows)
        {
            throw new InputException(
                $"the matrix is {matrix.Rows} by {matrix.Columns}, so its adjoint cannot be {b.Rows} by {b.Columns}");
        }
        return system.WithOperator(Partner, () => new(to, from, b));
    }

    private Finding Examine(Claim claim, Discretization system)
    {
        try
        {
            var finding = claim.Test(new LinearSystem(system, Precision.Stated(Tolerance)))
                ?? throw new InputException($"this check needs {claim.Needs.Needs}, not only a matrix");
            return !MayBePrinting(claim, finding) ? finding : finding with
            {
                Verdict = Verdict.Inconclusive,
                Message = $"{finding.Message}; but numbers of so few digits may differ that much: "
                    + "write 17 digits, or set a tolerance",
            };
        }
        catch (SolveException fault)
        {
            return Breakage.Within(fault);
        }
    }

    // Equal entries print alike, but products of printed entries and weights need not. Many entries of one length show
    // a fixed format.
    private bool MayBePrinting(Claim claim, Finding finding)
    {
        if (claim.Check != CheckNames.Adjointness || finding.Verdict != Verdict.Fail || weights is null)
        {
            return false;
        }
        var values = matrix.All().Take(SampledEntries).Select(entry => entry.Value).Distinct();
        var digits = values.Select(value => Numbers.Digits(value.Show("R"))).DefaultIfEmpty().ToList();
        var most = digits.Max();
        var isFixedFormat = most >= FewestPrintedDigits
            && digits.Count(count => count == most) >= Math.Max(3, digits.Count / 2);
        return isFixedFormat && finding.Measured <= 2 * Math.Pow(10, 1 - most);
    }
}
