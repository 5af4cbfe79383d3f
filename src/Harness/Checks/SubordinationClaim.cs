using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class SubordinationClaim(string c, string d, double limit)
    : SharpConstantClaim(CheckNames.Subordination, c, Bound.AtMost, limit)
{
    private protected override string Quotient => $"‖{Subject} y‖²/({d} y, y)";

    private protected override SharpConstant Measure(Level level)
    {
        var pencil = new Pencil(Square(level[Subject]), Definite(Form(level[d]), $"({d} y, y)"));
        return new(pencil.Greatest(), pencil.Floor);
    }
}
