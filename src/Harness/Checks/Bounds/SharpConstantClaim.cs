using System.Diagnostics;
using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal enum Bound { AtLeast, Above, AtMost }

/// <summary>The extreme of a quotient, the function that attains it, and how far rounding can move it.</summary>
internal sealed record SharpConstant(Eigenpair Extreme, double Floor)
{
    public double Value => Extreme.Value;

    /// <summary>Set when the value is known to be zero or less, though rounding hides that.</summary>
    public bool IsSurelyNotPositive { get; init; }

    /// <summary>A value within this of the limit attains it, even if the limit itself is smaller still.</summary>
    public double Dust { get; init; }

    /// <summary>Words that narrow the functions over which the extreme is taken.</summary>
    public string Among { get; init; } = "";

    /// <summary>Where the extreme function lives, if not on the level's unknowns.</summary>
    public Space? Space { get; init; }

    /// <summary>How far the true extreme may lie beyond a value that is not bracketed.</summary>
    public double Uncertainty { get; init; }

    /// <summary>Set when nothing proves that no function passes the limit.</summary>
    public bool RestsOnIteration { get; init; }
}

/// <summary>What a claim on a sharp constant shows of itself, whichever view it needs.</summary>
internal interface ISharpConstant
{
    /// <summary>The constant in words.</summary>
    string Extreme { get; }

    double Limit { get; }
}

/// <summary>
/// A claim that the extreme of a quotient over all grid functions keeps to a limit. The extreme is computed.
/// </summary>
internal abstract partial class SharpConstantClaim<TView> : Claim<TView>, ISharpConstant
    where TView : LinearSystem
{
    // Some limits are attained, and then the two sides differ by the rounding of the eigenvalue.
    private const double Attained = 1e-9;

    // A pass must put the value on the right side of the limit to within this share of it.
    private const double Resolution = 1e-3;

    // An iteration with no proof beside it must know its value to this share.
    private const double MostUncertainty = 0.05;

    private readonly Bound bound;

    protected SharpConstantClaim(View<TView> view, string check, string subject, Bound bound, double limit)
        : base(view, check, subject)
    {
        if (double.IsNaN(limit))
        {
            throw new ArgumentException($"the limit of {check} is NaN");
        }
        this.bound = bound;
        Limit = limit;
    }

    public string Extreme => $"the {(bound == Bound.AtMost ? "greatest" : "least")} {Quotient}";

    internal override string Statement => bound switch
    {
        Bound.AtMost => $"{Quotient} ≤ c",
        Bound.AtLeast => $"{Quotient} ≥ c",
        _ => $"{Quotient} > 0",
    };

    public double Limit { get; }

    private protected abstract string Quotient { get; }

    private string Relation => bound switch
    {
        Bound.AtMost => "at most",
        Bound.AtLeast => "at least",
        _ => "more than",
    };

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        base.Conclude(findings) with { IsConstant = true };

    private protected abstract SharpConstant Measure(TView level);

    private protected Finding Judge(LinearSystem level, SharpConstant constant)
    {
        var verdict = Decide(level, constant);
        var vector = constant.Extreme.Vector;
        var peak = Vectors.ArgMax(vector.Length, i => Math.Abs(vector[i]));
        var space = constant.Space ?? level.Space;
        var stated = Stated(constant);
        var claimed = $"{Relation} {Limit.Show("G6")}";
        var basis = constant.RestsOnIteration ? "; that rests on an iteration, and not on a proof" : "";
        var message = verdict switch
        {
            Verdict.Fail => $"{stated}, and the claim is {claimed}; "
                + $"the function that gives it peaks at {space.Describe(peak)}",
            Verdict.Pass => double.IsFinite(Limit) ? $"{stated}, against a claim of {claimed}{basis}" : stated + basis,
            _ when !HasSettled(constant) => "the eigenvalue iteration did not converge "
                + $"({constant.Value.Show("G6")} ± {constant.Extreme.Error.Show("G2")}); "
                + "a coarser or better scaled level would settle it",
            _ => $"{stated}, so rounding hides whether it is {claimed}; "
                + "milder contrasts between the coefficients, or a box nearer to the origin, would settle it",
        };
        var finding = new Finding(verdict, message)
        {
            Measured = constant.Value,
            Limit = double.IsFinite(Limit) ? Limit : null,
            Floor = Math.Max(constant.Floor + constant.Uncertainty, constant.Dust),
            Witness = verdict == Verdict.Fail ? Witness.At(constant.Value, ("peak", space, peak)) : null,
        };
        return IsObservation || IsOfATrend ? finding : Findings.AgainstABound(finding, Limit);
    }

    /// <summary>The matrix of (A y, y).</summary>
    private protected static SparseMatrix Form(Operator a)
    {
        if (a.From.Count != a.To.Count)
        {
            throw new ArgumentException("the claim needs an operator from a space to itself");
        }
        return a.Weighted.SymmetricPart();
    }

    /// <summary>
    /// The least value of (A y, y)/yᵀ M y, with the rounding that the skew part of A leaves when it cancels in the
    /// form.
    /// </summary>
    private protected SharpConstant WithSkewRounding(SharpConstant least, Operator a, SparseMatrix m)
    {
        double RowSize(int i) => a.To.WeightOf(i) * a.Matrix.RowSum(i, a.From.Count).Magnitude / m[i, i];
        if (Math.Abs(least.Value - Limit) > Precision.OfAnEntry * Enumerable.Range(0, m.Rows).Max(RowSize))
        {
            return least;
        }
        var weighted = a.Weighted;
        var twiceSkew = weighted.Plus(-1, weighted.Transposed());
        var y = least.Extreme.Vector;
        var terms = Enumerable.Range(0, y.Length).Sum(i => y[i] * y[i] * twiceSkew.RowSum(i).Magnitude / 2);
        return least with { Floor = least.Floor + Precision.OfAnEntry * terms / Vectors.Dot(y, m.Times(y)) };
    }

    /// <summary>The matrix of ‖A y‖².</summary>
    private protected static SparseMatrix Square(Operator a) => (a.Interior.Transposed() * a.Weighted).SymmetricPart();

    /// <summary>The matrix of ‖y‖².</summary>
    private protected static SparseMatrix Mass(Space space) => SparseMatrix.Diagonal(space.Count, space.WeightOf);

    /// <summary>The form, which must be positive definite to serve as a norm.</summary>
    private protected static SparseMatrix Definite(LinearSystem level, Space space, SparseMatrix form, string what)
    {
        var cholesky = level.Forms.CholeskyOn(space);
        if (level.Forms.Definite.Contains(what) || cholesky.IsPositiveDefinite(form))
        {
            level.Forms.Definite.Add(what);
            return form;
        }
        if (Pencil.IsIndefinite(form, cholesky) || ExactRank.IsSingular(form) is true)
        {
            throw new NotDefiniteException(
                Verdict.Fail, $"{what} is not positive for every y, so no such bound can hold");
        }
        throw new NotDefiniteException(Verdict.Inconclusive,
            $"{what} is zero to rounding for some y; milder contrasts between the coefficients would settle it");
    }

    private static bool HasSettled(SharpConstant constant)
    {
        var allowed = MostUncertainty * Math.Abs(constant.Value) + Math.Max(constant.Floor, constant.Dust);
        return constant.Extreme.Converged && (!constant.RestsOnIteration || constant.Uncertainty <= allowed);
    }

    private Finding Measured(TView level) => Judged(level, Measure) ?? throw new UnreachableException();

    private Finding? Judged(TView level, Func<TView, SharpConstant?> measure)
    {
        try
        {
            if (measure(level) is not { } constant)
            {
                return null;
            }
            level.Extremes.Add(Key, constant.Space ?? level.Space, constant.Extreme);
            return Judge(level, constant);
        }
        catch (NotDefiniteException fault)
        {
            return new(fault.Verdict, fault.Message);
        }
    }

    private Verdict Decide(LinearSystem level, SharpConstant constant)
    {
        var excess = bound == Bound.AtMost ? constant.Value - Limit : Limit - constant.Value;
        var slack = constant.Floor + Math.Max(Attained, level.Precision.Tolerance) * Math.Abs(Limit);
        var asksPositive = bound == Bound.Above || (bound == Bound.AtLeast && Limit > 0);
        // An iteration that has not converged still holds a real function, and that can refute.
        if (excess > slack || (asksPositive && constant.IsSurelyNotPositive))
        {
            return Verdict.Fail;
        }
        var worstExcess = constant.RestsOnIteration ? excess + constant.Uncertainty : excess;
        return HasSettled(constant) && IsResolved(worstExcess, constant) ? Verdict.Pass : Verdict.Inconclusive;
    }

    private bool IsResolved(double excess, SharpConstant constant)
    {
        if (bound == Bound.Above)
        {
            return -excess > constant.Floor;
        }
        var allowed = Resolution * Math.Abs(Limit);
        if (constant.Dust > 0)
        {
            return excess <= Math.Max(allowed, constant.Dust);
        }
        return Limit == 0 || excess + constant.Floor <= allowed;
    }

    private string Stated(SharpConstant constant)
    {
        var size = Math.Abs(constant.Value);
        var stated = $"{constant.Among}{Extreme} is {constant.Value.Show("G6")}";
        var spread = constant.Floor + constant.Uncertainty;
        if (size == 0 || spread <= Resolution * size)
        {
            return stated;
        }
        return size <= constant.Floor
            ? $"{stated}, which is zero to rounding"
            : $"{stated} ± {spread.Show("G2")}";
    }

    private sealed class NotDefiniteException(Verdict verdict, string message) : Exception(message)
    {
        public Verdict Verdict => verdict;
    }
}
