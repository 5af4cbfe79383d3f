using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Baselines;

/// <summary>
/// The scheme to compare with, the folder of its baselines, and the ratio of errors past which a run fails.
/// </summary>
internal sealed record Rival(string Scheme, string Folder, double? GreatestRatio)
{
    private const double RatioTolerance = 1e-6;

    private static readonly string[] JudgedNorms = ["l2", "max"];

    public RunResult Compare(RunResult run)
    {
        var baseline = BaselineFor(run);
        var ours = run.Levels.Where(level => baseline.Levels.ContainsKey(level.Name)).ToList();
        if (ours.Count == 0)
        {
            throw new InputException($"--against: the baseline of {Scheme} has none of this study's levels");
        }
        var columns = baseline.Levels[ours[0].Name];
        var norms = ours[0].Errors.Keys.Where(norm => columns.ContainsKey(Baseline.Column(norm))).ToList();
        var theirs = ours.ConvertAll(level => Compared(level, baseline, norms));
        var orders = ours.Count > 1 ? norms.ToDictionary(norm => norm, norm => LastOrders(ours, theirs, norm)) : [];

        var ourProperties = Properties(run.Checks.Select(check => (check.Name, check.Outcome)));
        var theirProperties = Properties(baseline.Checks.Select(check => (check.Key.Split(' ')[0], check.Value)));
        var gained = ourProperties.Except(theirProperties).ToList();
        var lost = theirProperties.Except(ourProperties).ToList();

        run = run with { Against = new(Scheme, theirs, orders, gained, lost) };
        return GreatestRatio is { } limit ? run with { Checks = [.. run.Checks, Judged(ours, theirs, limit)] } : run;
    }

    private static ErrorRatios Compared(LevelResult level, Baseline baseline, List<string> norms)
    {
        var stored = baseline.Levels[level.Name];
        var errors = norms.ToDictionary(norm => norm, norm => stored[Baseline.Column(norm)]);
        var ratios = norms.ToDictionary(norm => norm, norm => level.Errors[norm] / errors[norm]);
        return new(level.Cells, level.H, errors, ratios);
    }

    private static double[] LastOrders(List<LevelResult> ours, List<ErrorRatios> theirs, string norm)
    {
        double Order(double coarse, double fine) => ErrorSample.Order(new(ours[^2].H, coarse), new(ours[^1].H, fine));
        return
        [
            Order(ours[^2].Errors[norm], ours[^1].Errors[norm]),
            Order(theirs[^2].Errors[norm], theirs[^1].Errors[norm]),
        ];
    }

    // Schemes name their operators differently, so a property is a kind of check, all of whose claims hold.
    private static List<string> Properties(IEnumerable<(string Name, string Outcome)> checks) => checks
        .Where(check => check.Name != CheckNames.Baseline && check.Outcome != Names.Of(Verdict.NotApplicable))
        .GroupBy(check => check.Name)
        .Where(kind => kind.All(check => check.Outcome == Names.Of(Verdict.Pass)))
        .Select(kind => kind.Key)
        .ToList();

    private CheckResult Judged(List<LevelResult> ours, List<ErrorRatios> theirs, double limit)
    {
        var (ratio, where) = ours.Zip(theirs, RatiosAboveRoundOff)
            .SelectMany(ratios => ratios)
            .DefaultIfEmpty((Ratio: 0, Where: "every norm, since ours are round-off"))
            .MaxBy(found => found.Ratio);
        var verdict = ratio <= limit * (1 + RatioTolerance) ? Verdict.Pass : Verdict.Fail;
        var message = $"The error is at most {ratio.Show("G3")} times that of {Scheme}, in {where}; "
            + $"the threshold is {limit.Show()}.";
        return new(CheckNames.Against, Scheme, verdict, message) { Measured = ratio, Claimed = limit };
    }

    private static IEnumerable<(double Ratio, string Where)> RatiosAboveRoundOff(LevelResult ours, ErrorRatios theirs)
    {
        bool IsRoundOff(string norm) => ours.Errors[norm] <= ErrorSample.FloorMargin * ours.Floors[norm];
        return JudgedNorms
            .Where(norm => theirs.Ratios.ContainsKey(norm) && !IsRoundOff(norm))
            .Select(norm => (theirs.Ratios[norm], $"{norm} on {ours.Name}"));
    }

    private Baseline BaselineFor(RunResult run)
    {
        var all = new BaselineFolder(Folder).Baselines.Select(BaselineReader.Read).ToList();
        if (all.Count == 0)
        {
            throw new InputException($"--against: {Folder} has no baselines; name their folder with --baselines");
        }
        var schemes = all.Select(baseline => baseline.Header.GetValueOrDefault("scheme", "")).Distinct();
        var name = Names.Choose("scheme among the baselines", Scheme, schemes);
        var comparable = all
            .Where(baseline => Has(baseline, "scheme", name))
            .Where(baseline => Has(baseline, "problem", run.Setup.Problem) && Has(baseline, "grid", run.Setup.Grid))
            .ToList();
        if (comparable.Count == 0)
        {
            throw new InputException(
                $"--against: {name} has no baseline on this problem and grid; "
                + "run it in this study with --baselines, and accept it");
        }
        return comparable.Find(baseline => Has(baseline, "study", run.Study)) ?? comparable[0];
    }

    private static bool Has(Baseline baseline, string key, string value) =>
        baseline.Header.GetValueOrDefault(key) == Baseline.Plain(value);
}
