using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

/// <summary>Tests each entry of a given Jacobian by the order of its Taylor remainder.</summary>
internal sealed class JacobianClaim() : Claim<GridSystem>(Views.Scheme, CheckNames.Jacobian, "")
{
    private const int MostUnknowns = 10_000;

    // The exact values may sit on a kink, or make a wrong term vanish. So they are scattered, by these shares of the
    // field's range.
    private static readonly double[] Scatterings = [1e-3, 0.1];

    internal override string Statement => "R(y + ε w) − R(y) − ε J w = O(ε²)";

    /// <summary>The claim that comes with a given Jacobian; none if there is none.</summary>
    public static Claim[] Of(Discretization system) =>
        system.Parts.Residual?.Jacobian is null ? [] : [new JacobianClaim()];

    private protected override Finding Examine(GridSystem level)
    {
        if (level.System.Parts.Linearisation is not { Residual.Jacobian: not null } origin)
        {
            return new(Verdict.NotApplicable, "needs a residual with a Jacobian, given by WithJacobian");
        }
        var space = level.Space;
        if (space.Count > MostUnknowns && !level.IsCoarsest)
        {
            return Findings.TooLarge(MostUnknowns);
        }
        var isTested = new bool[space.Count];
        List<WrongEntry> suspects = [];
        foreach (var share in Scatterings)
        {
            suspects.AddRange(WrongEntries(origin, Scattered(origin, level.Problem, share), isTested));
            if (suspects.FindAll(entry => entry.IsSure) is [_, ..] wrong)
            {
                return Refutation(space, wrong);
            }
        }
        if (suspects is [var first, ..])
        {
            return new(Verdict.Inconclusive, $"the residual at {space.Describe(first.Row)} is rough: short steps agree "
                + "with the Jacobian, and longer ones do not; a solution of another size may settle it");
        }
        var untested = Array.IndexOf(isTested, false);
        return untested < 0
            ? new(Verdict.Pass, "the Taylor remainder of every entry is of order 2, or is rounding")
            : new(Verdict.Inconclusive, $"the residual at {space.Describe(untested)} is not finite near the exact "
                + "values; a solution that keeps further from the edge of its domain would settle it");
    }

    // Away from zero, so that a density stays positive.
    private static Iterate Scattered(Linearisation origin, Problem problem, double share)
    {
        var space = origin.Residual.Space;
        var y = new Iterate(space, entry => problem.ExactAt(space, entry));
        for (var i = 0; i < space.Count; i++)
        {
            var distance = share * origin.Differences.RangeOf(i) * (0.55 + 0.45 * Noise.Signed(i));
            y.Set(i, y[i] + (y[i] < 0 ? -distance : distance));
        }
        return y;
    }

    private static List<WrongEntry> WrongEntries(Linearisation origin, Iterate y, bool[] isTested)
    {
        List<WrongEntry> wrong = [];
        var given = origin.Residual.GivenJacobian(y) ?? throw new SolveException("the Jacobian is null");
        for (var i = 0; i < given.Rows; i++)
        {
            var slopes = origin.Differences.Of(i, y);
            if (!double.IsFinite(slopes.Terms))
            {
                continue;
            }
            isTested[i] = true;
            var remainder = new TaylorRemainder(origin.Differences, y, i, slopes);
            foreach (var j in slopes.Columns.Where(j => j < given.Rows).Union(given.ColumnsOf(i).ToArray()))
            {
                var entry = given[i, j];
                if ((double.IsFinite(entry) ? remainder.Defect(j, entry) : (entry, true)) is var (defect, isSure))
                {
                    wrong.Add(new(i, j, entry, defect, isSure));
                }
            }
        }
        return wrong;
    }

    private static Finding Refutation(Space space, List<WrongEntry> wrong)
    {
        var worst = wrong[Vectors.ArgMax(wrong.Count, k => wrong[k].Share)];
        var place = $"the entry in the row of {space.Describe(worst.Row)} and the column of "
            + $"{space.Describe(worst.Column)} is {worst.Given.Show("G8")}";
        var evidence = double.IsFinite(worst.Given)
            ? $"the Taylor remainder is of order 1, not 2: {place}, and the residual's derivative is about "
                + $"{Math.Abs(worst.Defect).Show("G2")} {(worst.Defect > 0 ? "more" : "less")}"
            : place;
        var diagonal = wrong.Count(entry => entry.Row == entry.Column);
        var tally = $"wrong entries: {diagonal} on the diagonal, {wrong.Count - diagonal} off it";
        return new(Verdict.Fail, $"{evidence}; {tally}")
        {
            Witness = Witness.At(worst.Defect, ("row", space, worst.Row), ("column", space, worst.Column)),
        };
    }

    private sealed record WrongEntry(int Row, int Column, double Given, double Defect, bool IsSure)
    {
        public double Share => double.IsFinite(Given) ? Math.Abs(Defect) / (Math.Abs(Given) + Math.Abs(Defect)) : 1;
    }
}
