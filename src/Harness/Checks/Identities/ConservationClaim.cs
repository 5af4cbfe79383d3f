using Mms.Harness.Discrete;
using Mms.Harness.Problems;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class ConservationClaim(string name)
    : Claim<LinearSystem>(Views.Operators, CheckNames.Conservation, name)
{
    internal override string Statement => $"The fluxes of {Subject} cancel";

    private protected override Finding Examine(LinearSystem level)
    {
        var a = level[Subject];
        var balance = new ColumnBalance(level, a);
        if (balance.Worst(isWhole: Subject == Discretization.Main) is not { } leak)
        {
            return new(Verdict.NotApplicable, "needs a node that is not beside the boundary");
        }
        var precision = level.Precision.NoCoarserThan(a.RowResolution());
        var verdict = precision.Judge(leak.Relative);
        if (verdict == Verdict.Pass && OneSidedFace(level, balance) is { } face)
        {
            return Found(Verdict.Fail, face, $"the two sides of a face of {a.From.Describe(face.Column)} give it "
                + "different fluxes, though the differences happen to cancel over that node's faces");
        }
        var witness = $"a unit value at {a.From.Describe(leak.Column)} makes or destroys {leak.Amount.Show()}";
        if (verdict == Verdict.Fail && UnknownLoss(level, a, precision) is { } loss)
        {
            return Found(Verdict.Inconclusive, leak, $"{witness}; but {loss}");
        }
        var hasSinks = level.Problem is { Features: not Features.None };
        var besides = hasSinks ? ", besides what the boundary and the reaction take" : "";
        return Found(verdict, leak, verdict switch
        {
            Verdict.Pass => $"the fluxes cancel to a relative {leak.Relative.Show("G2")}, "
                + $"and rounding allows {level.Precision.Tolerance.Show("G2")}",
            Verdict.Fail => $"{witness}{besides}: its fluxes to its neighbours do not cancel",
            _ => $"{witness}, which rounding may explain, and so may a fault: {Precision.Remedy}",
        });

        Finding Found(Verdict found, Leak worst, string message) => new(found, message)
        {
            Measured = worst.Relative,
            Limit = level.Precision.Tolerance,
            Witness = found == Verdict.Fail ? Witness.At(worst.Amount, ("column", a.From, worst.Column)) : null,
        };
    }

    // What a custom equation itself takes is not known, and so refutes nothing.
    private string? UnknownLoss(LinearSystem level, Operator a, Precision precision)
    {
        if (level.Problem is not CustomEquation problem || a.From.Count != level.Space.Count)
        {
            return null;
        }
        if (Subject == Discretization.Main && problem.Left.Sink is { } sink)
        {
            return $"the term '{sink}' may take that; "
                + "name the fluxes as an operator of their own, and claim that it conserves, to settle it";
        }
        var space = level.Space;
        var besideFluxSides = space.Faces.All.Where(face => face.Area > 0)
            .SelectMany(face => Enumerable.Range(face.Node * space.Components, space.Components))
            .SelectMany(row => level.System.L.Matrix.ColumnsOf(row).ToArray());
        var within = new ColumnBalance(level, a) { Excused = [.. besideFluxSides] }.Worst(isWhole: true);
        return within is not null && precision.Judge(within.Relative) == Verdict.Fail
            ? null
            : "the equation may let that out through its flux side; "
                + "write the outflow with row.Flux(face, …), or give that side Dirichlet data, to settle it";
    }

    private Leak? OneSidedFace(LinearSystem level, ColumnBalance balance)
    {
        // The faces' weights reach 3/2, and the ledger has its own rounding.
        var tolerance = level.Precision.Tolerance;
        Leak? Worst(ColumnBalance of) =>
            of.WorstFace(tolerance) is { } face && face.Relative > 4 * tolerance ? face : null;

        var worst = Worst(balance);
        if (worst is null
            || level.Problem is not ConvectionDiffusion { HasVelocity: true } problem
            || problem.Form == ConvectionForm.Divergent)
        {
            return worst;
        }

        // v·grad u is not written as a flux, though it conserves where div v = 0. The rest must be.
        var still = level.Discretize(problem.WithCoefficients((key, value) => ProblemData.IsFlow(key) ? 0 : value));
        var isNamed = Subject == Discretization.Main || still?.Parts.Operators.ContainsKey(Subject) is true;
        return isNamed && still is not null ? Worst(new(level, still[Subject])) : null;
    }
}
