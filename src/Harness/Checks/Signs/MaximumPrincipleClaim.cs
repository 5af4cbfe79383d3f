using Mms.Harness.Discrete;
using Mms.Harness.Results;

namespace Mms.Harness.Checks;

internal sealed class MaximumPrincipleClaim()
    : Claim<LinearSystem>(Views.Operators, CheckNames.MaximumPrinciple, Discretization.Main)
{
    private const int SuspectsOnLargeLevels = 24;
    private const int DigitsOfSuspicion = 9;

    internal override string Statement => "φ ≥ 0 and g ≥ 0 give y ≥ 0";

    /// <summary>A pass is read as "monotone on these grids", so it needs every level.</summary>
    public static CheckResult OnEveryLevel(CheckResult result, IReadOnlyList<Finding> findings)
    {
        var isPartial = result.Verdict == Verdict.Pass && findings.Any(level => level.Verdict == Verdict.NotApplicable);
        return isPartial ? result with { Verdict = Verdict.NotApplicable } : result;
    }

    internal override Claim OfTheRun() => new StepSignsClaim().InPlaceOf(this);

    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        OnEveryLevel(base.Conclude(findings), findings);

    private protected override Finding Examine(LinearSystem level)
    {
        if (level.LeavesAConstantFree)
        {
            return new(Verdict.NotApplicable, "needs a Dirichlet side, an α or a reaction to fix the constant");
        }
        if (level.IsProvedMonotone)
        {
            return Holds(level, "it is proved by the signs and by the positive response to a positive source");
        }
        var signs = level.Dominance;
        if (signs.RowsWithWrongSigns.Count == 0)
        {
            // With these signs, a matrix that is not monotone shows it under any positive source.
            var space = level.Space;
            if (Dip.In(level, Vectors.Of(space.Total, j => j < space.Count ? 1 : 0)) is { } dip)
            {
                return Report(level, dip, null);
            }
            if (signs.Dust.Count == 0)
            {
                return new(Verdict.Inconclusive, "the signs are right, but the matrix is too near to a singular one "
                    + "for rounding to leave a proof; milder contrasts between its coefficients would settle it");
            }
        }
        return Search(level);
    }

    // Wrong signs refute nothing by themselves: only a negative response does.
    private static Finding Search(LinearSystem level)
    {
        Finding? doubt = null;
        foreach (var entry in Suspects(level))
        {
            var dip = Dip.In(level, Vectors.Unit(level.Space.Total, entry));
            if (dip is { Verdict: Verdict.Fail })
            {
                return Report(level, dip, entry);
            }
            doubt ??= dip is null ? null : Report(level, dip, entry);
        }
        if (doubt is not null)
        {
            return doubt;
        }
        var wrong = level.Dominance.RowsWithWrongSigns.Count;
        var signs = wrong > 0 ? $"{wrong} rows have wrong signs" : "some entries are positive within rounding";
        if (level.Space.Count <= Responses.MostUnknowns)
        {
            return Holds(level, $"{signs}, yet the response to every unit source and boundary value is non-negative");
        }
        return new(Verdict.Inconclusive, $"{signs}, and {SuspectsOnLargeLevels} trials found no negative response; "
            + $"levels of up to {Responses.MostUnknowns} unknowns are settled in full");
    }

    // A negative response is likeliest in the column of a positive entry.
    private static IEnumerable<int> Suspects(LinearSystem level)
    {
        var signs = level.Dominance;
        var space = level.Space;
        var suspects = signs.PositiveEntries.OrderByDescending(entry => Math.Round(entry.Size, DigitsOfSuspicion))
            .Select(entry => entry.Column)
            .Union(signs.RowsWithWrongSigns)
            .Union(signs.Dust.OrderByDescending(entry => entry.Value).Select(entry => entry.Column))
            .ToList();
        if (space.Count <= Responses.MostUnknowns)
        {
            return suspects.Union(Enumerable.Range(0, space.Total));
        }
        var onBoundary = suspects.Where(j => j >= space.Count).Take(SuspectsOnLargeLevels / 2);
        return onBoundary.Union(suspects).Take(SuspectsOnLargeLevels);
    }

    private static Finding Holds(LinearSystem level, string reason) => new(Verdict.Pass, level.Dominance.KeepsConstants
        ? $"{reason}; with no source, min g ≤ y ≤ max g"
        : $"{reason}; signs are kept, though y need not stay within the range of its boundary data");

    private static Finding Report(LinearSystem level, Dip dip, int? entry)
    {
        var space = level.Space;
        var data = "a source of 1 at every node";
        List<(string, Space, int)> sites = [("negative", space, dip.Node)];
        if (entry is { } j)
        {
            var isSource = j < space.Count;
            data = $"a {(isSource ? "source" : "value")} of 1 at {space.Describe(j)}";
            sites.Add((isSource ? "unit-source" : "unit-boundary-value", space, j));
        }
        var message = $"{data}, with all other data zero, gives the negative value {dip.Value.Show()} "
            + $"at {space.Describe(dip.Node)}";
        if (dip.Verdict != Verdict.Fail)
        {
            return new(dip.Verdict, $"{message}, but rounding may have made it; "
                + "milder contrasts between the coefficients, or a box nearer to the origin, would settle it");
        }
        return new(Verdict.Fail, message)
        {
            Measured = dip.Value,
            Witness = Witness.At(dip.Value, [.. sites]),
            Marks = [.. level.Dominance.RowsWithWrongSigns.Select(space.PointOf)],
        };
    }
}
