namespace Mms.Harness;

internal enum Bound { AtLeast, Above, AtMost }

/// <summary>A claim that the extreme of a quotient over all grid functions keeps to a limit. The extreme itself is computed.</summary>
internal abstract class SharpConstantClaim(string check, string subject, Bound bound, double limit) : Claim(check, subject)
{
    private const int MostUnknowns = 10_000;
    private const int MostOnCoarsest = 300_000;

    // Some limits are attained, and then the two sides differ by the rounding of the eigenvalue.
    private const double Attained = 1e-9;

    private protected double Limit { get; } = double.IsNaN(limit) ? throw new ArgumentException($"the limit of {check} is NaN") : limit;

    private protected abstract string Quotient { get; }

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) => base.Conclude(findings) with { IsConstant = true };

    /// <summary>The extreme, the function that attains it, and how far rounding can move it.</summary>
    private protected abstract (Eigenpair Extreme, double Floor) Measure(Level level);

    private protected override Finding Examine(Level level)
    {
        if (level.Space.Count > (level.IsCoarsest ? MostOnCoarsest : MostUnknowns))
        {
            return Finding.TooLarge(level.IsCoarsest ? MostOnCoarsest : MostUnknowns);
        }
        try
        {
            var (extreme, floor) = Measure(level);
            return Judge(level, extreme, floor);
        }
        catch (NotDefiniteException fault)
        {
            return new(Verdict.Fail, fault.Message);
        }
    }

    private protected Finding Judge(Level level, Eigenpair extreme, double floor)
    {
        var (value, slack) = (extreme.Value, floor + Attained * Math.Abs(Limit));
        var isRefuted = bound switch
        {
            Bound.AtMost => value > Limit + slack,
            Bound.AtLeast => value < Limit - slack || (Limit > 0 && value <= 0),
            _ => value <= Limit + slack,
        };
        var peak = Vectors.ArgMax(extreme.Vector.Length, i => Math.Abs(extreme.Vector[i]));
        var stated = $"the {(bound == Bound.AtMost ? "greatest" : "least")} {Quotient} is {value.Show("G6")}"
            + (value != 0 && Math.Abs(value) <= floor ? ", which is zero to rounding" : "");
        var against = double.IsFinite(Limit)
            ? $"{(bound == Bound.AtMost ? "at most" : bound == Bound.AtLeast ? "at least" : "more than")} {Limit.Show("G6")}"
            : null;
        // An iteration that has not converged still holds a real function, and that can refute.
        Finding finding = isRefuted
            ? new(Verdict.Fail, $"{stated}, and the claim is {against}; the function that gives it peaks at {level.Space.Describe(peak)}")
            : !extreme.Converged
            ? new(Verdict.Inconclusive,
                $"the eigenvalue iteration did not converge ({value.Show("G6")} ± {extreme.Error.Show("G2")}); a coarser or better scaled level would settle it")
            : new(Verdict.Pass, against is null ? stated : $"{stated}, against a claim of {against}");
        return finding with
        {
            Measured = value,
            Limit = against is null ? null : Limit,
            Floor = floor,
            Witness = isRefuted ? Witness.At(value, ("peak", level.Space, peak)) : null,
        };
    }

    /// <summary>The matrix of (A y, y).</summary>
    private protected static SparseMatrix Form(Operator a) =>
        a.From.Count == a.To.Count
            ? a.Weighted.SymmetricPart()
            : throw new ArgumentException("the claim needs an operator from a space to itself");

    /// <summary>The matrix of ‖A y‖².</summary>
    private protected static SparseMatrix Square(Operator a) => (a.Interior.Transposed() * a.Weighted).SymmetricPart();

    /// <summary>The matrix of ‖y‖².</summary>
    private protected static SparseMatrix Mass(Space space) => SparseMatrix.Diagonal(space.Count, space.WeightOf);

    private protected static SparseMatrix Definite(SparseMatrix form, string what) =>
        Pencil.IsPositiveDefinite(form)
            ? form
            : throw new NotDefiniteException($"{what} is not positive for every y, so no such bound can hold");

    private sealed class NotDefiniteException(string message) : Exception(message);
}
