using Mms.Harness.Convergence;
using Mms.Harness.Formats;
using Mms.Harness.Results;

namespace Mms.Harness.Baselines;

/// <summary>The scheme to compare with, the folder of its baselines, and the ratio of errors past which a run fails.</summary>
internal sealed record Rival(string Scheme, string Folder, double? GreatestRatio)
{
    public RunResult Compare(RunResult run)
    {
        var theirs = BaselineFor(run);
        var shared = run.Levels.Where(level => theirs.Levels.ContainsKey(level.Name)).ToList();
        if (shared.Count == 0)
        {
            throw new InputException($"--against: the baseline of {Scheme} has none of this study's levels");
        }
        var norms = shared[0].Errors.Keys.Where(norm => theirs.Levels[shared[0].Name].ContainsKey(Baseline.Column(norm))).ToList();
        var levels = shared.ConvertAll(level =>
            norms.ToDictionary(norm => norm, norm => theirs.Levels[level.Name][Baseline.Column(norm)]) is var errors
            ? new ComparedLevel(level.Cells, level.H, errors,
                norms.ToDictionary(norm => norm, norm => level.Errors[norm] / errors[norm])) : null!);
        double Order(double coarse, double fine) => OrderJudge.Order(new(shared[^2].H, coarse), new(shared[^1].H, fine));
        var orders = norms.Where(_ => shared.Count > 1)
            .ToDictionary(norm => norm, norm =>
                new[] { Order(shared[^2].Errors[norm], shared[^1].Errors[norm]), Order(levels[^2].Errors[norm], levels[^1].Errors[norm]) });
        var (ours, others) = (Properties(run.Checks.Select(check => (check.Name, check.Outcome))),
            Properties(theirs.Checks.Select(check => (check.Key.Split(' ')[0], check.Value))));
        run = run with { Against = new(Scheme, levels, orders, [.. ours.Except(others)], [.. others.Except(ours)]) };
        return GreatestRatio is { } limit ? run with { Checks = [.. run.Checks, Judged(shared, levels, limit)] } : run;
    }

    // Schemes name their operators differently, so a property is a kind of check, all of whose claims hold.
    private static List<string> Properties(IEnumerable<(string Name, string Outcome)> checks) =>
        [.. checks.Where(check => check.Name != CheckNames.Baseline && check.Outcome != Names.Of(Verdict.NotApplicable))
            .GroupBy(check => check.Name)
            .Where(kind => kind.All(check => check.Outcome == Names.Of(Verdict.Pass))).Select(kind => kind.Key)];

    private CheckResult Judged(List<LevelResult> ours, List<ComparedLevel> theirs, double limit)
    {
        var ratios = ours.Zip(theirs)
            .SelectMany(level => new[] { "l2", "max" }.Where(norm =>
                level.Second.Ratios.ContainsKey(norm) && !(level.First.Errors[norm] <= OrderJudge.FloorMargin * level.First.Floors[norm]))
            .Select(norm => (Ratio: level.Second.Ratios[norm], Where: $"{norm} on {level.First.Name}")))
            .DefaultIfEmpty((0, "every norm, since ours are round-off"));
        var (ratio, where) = ratios.MaxBy(item => item.Item1);
        return new(CheckNames.Against, Scheme, ratio <= limit * (1 + 1e-6) ? Verdict.Pass : Verdict.Fail,
            $"The error is at most {ratio.Show("G3")} times that of {Scheme}, in {where}; the threshold is {limit.Show()}.")
        { Measured = ratio, Claimed = limit };
    }

    private Baseline BaselineFor(RunResult run)
    {
        var all = new BaselineFolder(Folder).Baselines.Select(BaselineReader.Read).ToList();
        bool Has(Baseline baseline, string key, string value) => baseline.Header.GetValueOrDefault(key) == Baseline.Plain(value);
        var name = all.Count > 0
            ? Names.Choose("scheme among the baselines", Scheme,
                all.Select(baseline => baseline.Header.GetValueOrDefault("scheme", "")).Distinct())
            : throw new InputException($"--against: {Folder} has no baselines; name their folder with --baselines");
        return all.Where(baseline =>
            Has(baseline, "scheme", name) && Has(baseline, "problem", run.Setup.Problem) && Has(baseline, "grid", run.Setup.Grid))
            .OrderByDescending(baseline => Has(baseline, "study", run.Study)).FirstOrDefault()
            ?? throw new InputException(
                $"--against: {name} has no baseline on this problem and grid; run it in this study with --baselines, and accept it");
    }
}
