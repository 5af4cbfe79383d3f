using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class DefiniteClaim(string a, Bound bound, double limit)
    : SharpConstantClaim(CheckNames.PositiveDefinite, a, bound, limit)
{
    private readonly bool allowsZero = bound == Bound.AtLeast && limit <= 0;

    private protected override string Quotient => $"({Subject} y, y)/‖y‖²";

    private protected override SharpConstant Measure(Level level)
    {
        var a = level[Subject];
        var form = Form(a);
        var pencil = new Pencil(form, Mass(a.From));
        var (least, floor) = pencil.LeastRowByRow();
        if (Math.Abs(least.Value) > floor)
        {
            return new(least, floor);
        }
        if (allowsZero)
        {
            // Which dust stands for the zero is chance, and any row may have left it.
            return new(least, floor) { Dust = pencil.Floor };
        }
        return new(least, floor) { IsSurelyNotPositive = IsSurelyNotDefinite(a, form) };
    }

    private static bool IsSurelyNotDefinite(Operator a, SparseMatrix form) =>
        Enumerable.Range(0, form.Rows).Any(i => form[i, i] <= 0)
        || ExactRank.IsSingular(a.Matrix) is true
        || ExactRank.IsSingular(form) is true;
}
