using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class InequalityClaim(string a, string b, double limit)
    : SharpConstantClaim<LinearSystem>(
        Views.Operators, CheckNames.OperatorInequality, $"{a} >= c {b}", Bound.AtLeast, limit)
{
    private protected override string Quotient => $"({a} y, y)/({b} y, y)";

    private protected override double SecondsPerEntry => 1e-6;

    private protected override SharpConstant Measure(LinearSystem level)
    {
        var (space, k, m) = Forms(level);
        var (least, floor) = new Pencil(k, m, level.Forms.CholeskyOn(space)).LeastRowByRow();
        return WithSkewRounding(new(least, floor), level[a], m);
    }

    private protected override SharpConstant Survey(LinearSystem level)
    {
        var (space, k, m) = Forms(level);
        var (name, stiffer) = m.Entries > m.Rows ? (b, m) : (a, k);
        var least = Surveyed(level, space, k, m, () => level.Forms.MultigridOf($"({name} y, y)", stiffer));
        return WithSkewRounding(least, level[a], m);
    }

    private (Space Space, SparseMatrix K, SparseMatrix M) Forms(LinearSystem level)
    {
        var (left, right) = (level[a], level[b]);
        if (left.From.Count != right.From.Count)
        {
            throw new ArgumentException($"{a} and {b} act on different spaces");
        }
        return (left.From, Form(left), Definite(level, right.From, Form(right), $"({b} y, y)"));
    }
}
