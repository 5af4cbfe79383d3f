using Mms.Harness.Reports;

namespace Mms.Tests;

public class OwnClaimReportTests : InFolder
{
    private static Study StudyOf(double factor) => new("own", Sketch.Diffusing, Sketch.Square(4, 8, 16), new Sketch(
        (problem, grid) => Sketch.Balance(problem, grid),
        Claim.AtMost("sag", 1, level => factor * level.Solve(Vectors.Of(level.Space.Count, _ => 1)).Max())));

    [Test]
    public void AClaimOfOnesOwnHasACaseAChartAndABaseline()
    {
        Assert.That(StatedClaim.Of(StudyOf(1)).Select(test => $"{test.Arguments[0]}"), Has.One.EndsWith("(sag)"));
        var runs = StudyOf(1).Run(Here.Root);
        Assert.That(StudyCharts.Of(runs).Select(chart => chart.Name), Has.One.Contains("sag"));

        Tool.Run("accept", "--baselines", Here.Root).Exits(0);
        StudyOf(1).Run(Here.Root)[0].Check("baseline").Has(Verdict.Pass);
        StudyOf(1.1).Run(Here.Root)[0].Check("baseline").Has(Verdict.Fail, "sag");
    }
}
