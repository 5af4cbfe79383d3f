using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class SubordinationClaim(string c, string d, double limit)
    : SharpConstantClaim<LinearSystem>(Views.Operators, CheckNames.Subordination, c, Bound.AtMost, limit)
{
    private protected override string Quotient => $"‖{Subject} y‖²/({d} y, y)";

    private protected override double SecondsPerEntry => 1.5e-6;

    private string Energy => $"({d} y, y)";

    private protected override SharpConstant Measure(LinearSystem level)
    {
        var (space, k, m) = Forms(level);
        var pencil = new Pencil(k, m, level.Forms.CholeskyOn(space));
        return new(pencil.Greatest(), pencil.Floor);
    }

    private protected override SharpConstant Survey(LinearSystem level)
    {
        var (space, k, m) = Forms(level);
        return Surveyed(level, space, k, m, () => level.Forms.MultigridOf(Energy, m));
    }

    private (Space Space, SparseMatrix K, SparseMatrix M) Forms(LinearSystem level)
    {
        var c = level[Subject];
        var diffusion = level[d];
        return (c.From, Square(c), Definite(level, diffusion.From, Form(diffusion), Energy));
    }
}
