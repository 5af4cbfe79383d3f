using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class DefiniteClaim(string a, Bound bound, double limit)
    : SharpConstantClaim(CheckNames.PositiveDefinite, a, bound, limit)
{
    private const double Accuracy = 1e-7;
    private const int MostSteps = 200;

    private readonly bool allowsZero = bound == Bound.AtLeast && limit <= 0;

    private protected override string Quotient => $"({Subject} y, y)/‖y‖²";

    private protected override SharpConstant Measure(Level level)
    {
        var a = level[Subject];
        var form = Form(a);
        if (!allowsZero && WithoutConstants(level, a, form) is { } gap)
        {
            return gap;
        }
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

    // With nothing on the boundary to hold them, constants are in the kernel of a right scheme. The form is definite
    // on the rest exactly when it is so with one node pinned.
    private static SharpConstant? WithoutConstants(Level level, Operator a, SparseMatrix form)
    {
        var space = a.From;
        bool SumsToZero(int row) =>
            Math.Abs(form.RowSum(row).Sum) <= level.Precision.Tolerance * form.RowSum(row).Magnitude;
        var isFloating = level is GridLevel { Problem.Data.Geometry.Layout: not null }
            && space.Values == space.Count
            && !level.DataOfOne().AsSpan(level.Space.Values).ContainsAnyExcept(0);
        if (!isFloating || !Enumerable.Range(0, form.Rows).All(SumsToZero)
            || !Pencil.IsPositiveDefinite(form.Plus(1, SparseMatrix.Diagonal(form.Rows, i => i == 0 ? form[0, 0] : 0))))
        {
            return null;
        }
        var scaled = form.Map((i, _, value) => value / space.WeightOf(i));
        var solver = new MeanFreeSolver(scaled, space, [[.. Enumerable.Range(0, space.Count)]]);
        var inverse = Lanczos.Greatest(solver.Solve, Mass(space), Accuracy, MostSteps);
        return new(inverse with { Value = 1 / inverse.Value },
            Accuracy / inverse.Value) { Among = "with constants removed, " };
    }

    private static bool IsSurelyNotDefinite(Operator a, SparseMatrix form) =>
        Enumerable.Range(0, form.Rows).Any(i => form[i, i] <= 0)
        || ExactRank.IsSingular(a.Matrix) is true
        || ExactRank.IsSingular(form) is true;
}
