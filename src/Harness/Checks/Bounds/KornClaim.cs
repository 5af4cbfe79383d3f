using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class KornClaim(string a, string gradient, double limit)
    : SharpConstantClaim<LinearSystem>(Views.Operators, CheckNames.Korn, a, Bound.AtLeast, limit)
{
    private protected override string Quotient => $"({Subject} y, y)/‖{gradient} y‖²";

    private protected override double SecondsPerEntry => 1.5e-6;

    private string Energy => $"‖{gradient} y‖";

    private protected override SharpConstant Measure(LinearSystem level)
    {
        var (space, k, m) = Forms(level);
        var (least, floor) = new Pencil(k, m, level.Forms.CholeskyOn(space)).LeastRowByRow();
        return new(least, floor);
    }

    private protected override SharpConstant Survey(LinearSystem level)
    {
        var (space, k, m) = Forms(level);
        return Surveyed(level, space, k, m, () => level.Forms.MultigridOf(Energy, m));
    }

    private (Space Space, SparseMatrix K, SparseMatrix M) Forms(LinearSystem level)
    {
        var a = level[Subject];
        var grad = level[gradient];
        return (a.From, Form(a), Definite(level, grad.From, Square(grad), Energy));
    }
}
