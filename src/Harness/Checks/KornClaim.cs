using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class KornClaim(string a, string gradient, double limit)
    : SharpConstantClaim(CheckNames.Korn, a, Bound.AtLeast, limit)
{
    private protected override string Quotient => $"({Subject} y, y)/‖{gradient} y‖²";

    private protected override SharpConstant Measure(Level level)
    {
        var pencil = new Pencil(Form(level[Subject]), Definite(Square(level[gradient]), $"‖{gradient} y‖"));
        var (least, floor) = pencil.LeastRowByRow();
        return new(least, floor);
    }
}
