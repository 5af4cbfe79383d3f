using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class InequalityClaim(string a, string b, double limit)
    : SharpConstantClaim(CheckNames.OperatorInequality, $"{a} >= c {b}", Bound.AtLeast, limit)
{
    private protected override string Quotient => $"({a} y, y)/({b} y, y)";

    private protected override SharpConstant Measure(Level level)
    {
        var (left, right) = (level[a], level[b]);
        if (left.From.Count != right.From.Count)
        {
            throw new ArgumentException($"{a} and {b} act on different spaces");
        }
        var (least, floor) = new Pencil(Form(left), Definite(Form(right), $"({b} y, y)")).LeastRowByRow();
        return new(least, floor);
    }
}
