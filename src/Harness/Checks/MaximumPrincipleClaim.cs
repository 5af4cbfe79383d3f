namespace Mms.Harness;

public abstract partial class Claim
{
    /// <summary>A non-negative source and non-negative boundary data give a non-negative solution.</summary>
    public static Claim MaximumPrinciple() => new MaximumPrincipleClaim();
}

internal sealed class MaximumPrincipleClaim() : Claim(CheckNames.MaximumPrinciple, Discretization.Main)
{
    private const int SuspectsOnLargeLevels = 24;

    // A response counts as negative when it is below zero by this share of its own peak, far above the solve's error.
    private const double Negligible = 1e-11;

    // A pass is read as "monotone on these grids", so it needs every level.
    internal override CheckResult Conclude(IReadOnlyList<Finding> findings) =>
        base.Conclude(findings) is var result && result.Verdict == Verdict.Pass
            && findings.Any(finding => finding.Verdict == Verdict.NotApplicable)
            ? result with { Verdict = Verdict.NotApplicable }
            : result;

    private protected override Finding Examine(Level level)
    {
        var (signs, space) = (level.Dominance, level.Space);
        var range = signs.KeepsConstants
            ? "; with no source, min g ≤ y ≤ max g"
            : "; signs are kept, though y need not stay within the range of its boundary data";
        if (signs.IsProof)
        {
            return new(Verdict.Pass, $"it is proved by the signs and by {(signs.ByRows ? "row" : "weighted column")} dominance{range}");
        }
        if (signs.RowsWithWrongSigns.Count == 0)
        {
            // With these signs, the inverse is non-negative exactly when one positive source has a positive response.
            var response = Responses.To(level, Vectors.Of(space.Total, j => j < space.Count ? 1 : 0));
            return Refutation(level, response, "a source of 1 at every node")
                ?? (response.Min() > 0
                    ? new(Verdict.Pass, $"it is proved by the signs and by the positive response to a source of 1{range}")
                    : Undecided("the response to a source of 1 is zero to rounding"));
        }
        // Wrong signs refute nothing by themselves: only a negative response does. It is likeliest in the column of a positive entry.
        var isSmall = space.Count <= Responses.MostUnknowns;
        var suspects = signs.PositiveEntries.OrderByDescending(entry => Math.Round(entry.Size, 9)).Select(entry => entry.Column)
            .Concat(signs.RowsWithWrongSigns).Distinct().ToList();
        var candidates = isSmall
            ? suspects.Union(Enumerable.Range(0, space.Total))
            : suspects.Where(j => j >= space.Count).Take(SuspectsOnLargeLevels / 2).Union(suspects).Take(SuspectsOnLargeLevels);
        foreach (var j in candidates)
        {
            var data = $"a {(j < space.Count ? "source" : "value")} of 1 at {space.Describe(j)}";
            if (Refutation(level, Responses.ToUnit(level, j), data, j) is { } refutation)
            {
                return refutation;
            }
        }
        return isSmall
            ? new(Verdict.Pass,
                $"{signs.RowsWithWrongSigns.Count} rows have wrong signs, yet the response to every unit source and boundary value is non-negative{range}")
            : Undecided($"{signs.RowsWithWrongSigns.Count} rows have wrong signs, and {SuspectsOnLargeLevels} trials found no negative response");
    }

    private static Finding Undecided(string why) =>
        new(Verdict.Inconclusive, $"{why}; levels of up to {Responses.MostUnknowns} unknowns are settled in full");

    private static Finding? Refutation(Level level, double[] response, string data, int? entry = null)
    {
        var (space, lowest) = (level.Space, Vectors.ArgMax(response.Length, i => -response[i]));
        return response[lowest] >= -Negligible * Vectors.MaxAbs(response) ? null
            : new(Verdict.Fail,
                $"{data}, with all other data zero, gives the negative value {response[lowest].Show()} at {space.Describe(lowest)}")
            {
                Measured = response[lowest],
                Witness = Witness.At(response[lowest], entry is { } j ? [("negative", space, lowest),
                    (j < space.Count ? "unit-source" : "unit-boundary-value", space, j)] : [("negative", space, lowest)]),
                Marks = [.. level.Dominance.RowsWithWrongSigns.Select(space.PointOf)],
            };
    }
}
