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
        return new(least, floor);
    }

    private protected override SharpConstant Survey(LinearSystem level)
    {
        var (space, k, m) = Forms(level);
        var (name, stiffer) = m.Entries > m.Rows ? (b, m) : (a, k);
        return Surveyed(level, space, k, m, () => level.Forms.MultigridOf($"({name} y, y)", stiffer));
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
