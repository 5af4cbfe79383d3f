using Mms.Harness.Problems;

namespace Mms.Harness;

/// <summary>
/// To differentiate a function of x. The data, <see cref="Problem.Source"/>, are the function itself, and
/// <see cref="Problem.Solution"/> is its derivative.
/// </summary>
public sealed class Derivative : Problem
{
    private const int HighestOrder = 8;

    /// <summary>The derivative of this order of a formula.</summary>
    public Derivative(string function, int order)
        : this(ProblemData.Parse(1, function), order)
    {
    }

    internal Derivative(ProblemData data, int order)
        : base(data)
    {
        RequireCartesian("a derivative");
        _ = RequireComponents(1);
        if (data.Dimension != 1 || order is < 1 or > HighestOrder)
        {
            throw new InputException(
                $"a derivative is studied in 1D, and its order runs from 1 to the limit of {HighestOrder}");
        }
        Order = order;
    }

    /// <summary>How many times the function is differentiated.</summary>
    public int Order { get; }

    internal override string Equation => $"derivative, {Order}";

    internal override IEnumerable<Term> Terms() => [new("the function", Data.Solution[0].Expr)];

    internal override Problem With(ProblemData data) => new Derivative(data, Order);

    private protected override Formula[] DeriveExact() =>
        [Data.Solution[0].With(Enumerable.Range(0, Order).Aggregate(Data.Solution[0].Expr, (u, _) => u.Derivative(0)))];
}
