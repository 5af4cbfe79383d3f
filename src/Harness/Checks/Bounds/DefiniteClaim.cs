using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class DefiniteClaim(string a, Bound bound, double limit)
    : SharpConstantClaim<LinearSystem>(Views.Operators, CheckNames.PositiveDefinite, a, bound, limit)
{
    private const double Accuracy = 1e-7;
    private const int MostSteps = 200;

    private readonly bool allowsZero = bound == Bound.AtLeast && limit <= 0;

    private protected override string Quotient => $"({Subject} y, y)/‖y‖²";

    private protected override SharpConstant Measure(LinearSystem level)
    {
        var a = level[Subject];
        var form = Form(a);
        if (!allowsZero && MayKeepConstants(level) && WithoutConstants(level, a, form) is { } gap)
        {
            return gap;
        }
        var pencil = new Pencil(form, Mass(a.From), level.Forms.CholeskyOn(a.From));
        var (least, ofForm) = pencil.LeastRowByRow();
        var floor = WithSkewRounding(new(least, ofForm), a, Mass(a.From)).Floor;
        if (Math.Abs(least.Value) > floor)
        {
            return new(least, floor);
        }
        if (allowsZero)
        {
            // Which dust stands for the zero is chance, and any row may have left it.
            return new(least, floor) { Dust = Math.Max(pencil.Floor, floor) };
        }
        return new(least, floor) { IsSurelyNotPositive = IsSurelyNotDefinite(a, form) };
    }

    private protected override SharpConstant? Survey(LinearSystem level)
    {
        var a = level[Subject];
        var form = Form(a);
        if (!allowsZero && MayKeepConstants(level) && VanishesOnConstants(level, a.From, form))
        {
            return null;
        }
        var words = $"({Subject} y, y)";
        var least = Surveyed(level, a.From, form, Mass(a.From), () => level.Forms.MultigridOf(words, form));
        if (!least.RestsOnIteration && !allowsZero)
        {
            level.Forms.Definite.Add(words);
        }
        return WithSkewRounding(least, a, Mass(a.From));
    }

    // With nothing on the boundary to hold them, constants are in the kernel of a right scheme. A reaction holds them
    // too, but only in the whole operator.
    private bool MayKeepConstants(LinearSystem level)
    {
        if (level.Problem is not { Data.Geometry.Layout: not null } problem)
        {
            return false;
        }
        var space = level.Space;
        var isHeldByTheBoundary = space.Values > space.Count
            || space.Faces.All.Any(face => face.Area * problem.Alpha(face) != 0);
        var isHeldByTheReaction = Subject == Discretization.Main
            && problem.Features.HasFlag(Features.Reaction)
            && !level.LeavesAConstantFree;
        return !isHeldByTheBoundary && !isHeldByTheReaction;
    }

    private static bool VanishesOnConstants(LinearSystem level, Space space, SparseMatrix form)
    {
        bool SumsToZero(int row) =>
            Math.Abs(form.RowSum(row).Sum) <= level.Precision.Tolerance * form.RowSum(row).Magnitude;
        return space.Values <= space.Count && Enumerable.Range(0, form.Rows).All(SumsToZero);
    }

    // The form is definite on the rest exactly when it is so with one node pinned.
    private SharpConstant? WithoutConstants(LinearSystem level, Operator a, SparseMatrix form)
    {
        var space = a.From;
        var pin = SparseMatrix.Diagonal(form.Rows, i => i == 0 ? form[0, 0] : 0);
        if (!VanishesOnConstants(level, space, form)
            || !level.Forms.CholeskyOn(space).IsPositiveDefinite(form.Plus(1, pin)))
        {
            return null;
        }
        var scaled = form.Map((i, _, value) => value / space.WeightOf(i));
        var solver = new MeanFreeSolver(scaled, space, [[.. Enumerable.Range(0, space.Count)]]);
        var inverse = Iterated(level, space, solver.Solve, Mass(space), Accuracy, MostSteps);
        var least = inverse with { Value = 1 / inverse.Value };
        var gap = new SharpConstant(least, Accuracy * least.Value) { Among = "with constants removed, " };
        return Unproved(level, gap, least.Value * inverse.Error / inverse.Value);
    }

    private static bool IsSurelyNotDefinite(Operator a, SparseMatrix form) =>
        Enumerable.Range(0, form.Rows).Any(i => form[i, i] <= 0)
        || ExactRank.IsSingular(a.Matrix) is true
        || ExactRank.IsSingular(form) is true;
}
