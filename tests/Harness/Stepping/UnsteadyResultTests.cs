namespace Mms.Tests;

/// <summary>Baselines, shards, settling and the report, in time alone and in a joint study.</summary>
[TestFixture("cells = [8]\nsteps = [16, 32, 64]")]
[TestFixture("cells = [8, 16, 32]\nsteps = [16, 32, 64]")]
public class UnsteadyResultTests(string grid) : InFolder
{
    private readonly string study = new Unsteady { Grid = grid, Coefficients = "velocity = [1]" }
        .Under("crank-nicolson", keys: "[[scheme]]\nname = 'balance/vertex'\nstepper = 'implicit-euler'");

    private bool IsTimeAlone => grid.Contains("[8]");

    [Test]
    public void AnAcceptedBaselineHoldsAndSeesDrift()
    {
        string[] baselines = ["--baselines", Here["baselines"]];
        Assert.That(RunStudy(study, baselines).Code, Is.Not.Zero);
        Tool.Run(["accept", .. baselines]).Exits(0);
        RunStudy(study, baselines).Exits(0);
        RunStudy(study.Replace("time = [0, 1]", "time = [0, 1.01]"), baselines);
        Assert.That(Runs()[0].Check("baseline").Verdict, Is.Not.EqualTo(Verdict.Pass));
    }

    [Test]
    public void MergedShardsEqualOneRun()
    {
        RunStudy(study).Exits(0);
        Tool.Run("run", Here["study.toml"], "--shard", "1/2", "--out", Here["1"], "--no-charts").Exits(0);
        Tool.Run("run", Here["study.toml"], "--shard", "2/2", "--out", Here["2"], "--no-charts").Exits(0);
        Tool.Run("merge", Here["2"], Here["1"], "--out", Here["merged"]).Exits(0);
        Assert.That(Here.Read("merged/results.json"), Is.EqualTo(Here.Read("out/results.json")));
    }

    [Test]
    public void SettlingCarriesOnTheSteps()
    {
        var twoLevels = study.Replace("16, 32]", "16]").Replace("32, 64]", "32]");
        RunStudy(twoLevels).Exits(3);
        RunStudy(twoLevels, "--settle").Exits(0);
        Assert.That(Runs()[0].Levels[2].Counts, Is.EqualTo(IsTimeAlone ? "8/64" : "32/64"));
    }

    [Test]
    public void TheReportShowsTime()
    {
        RunStudy(study).Exits(0);
        Assert.That(Here.Read("out/index.html"),
            Does.Contain("∂</mi><mi>t</mi>").And.Contain("cells/steps").And.Not.Contain(", unsteady"));
        var charts = StudyCharts.Of(Runs());
        var againstTau = charts.Single(chart => chart.Name == (IsTimeAlone ? "l2" : "l2-against-tau"));
        Assert.That(againstTau.StepName, Is.EqualTo("time step τ"));
        Assert.That(againstTau.Curves[0].Points.Select(point => 1 / point.H), Is.EqualTo([16, 32, 64]));
        Assert.That(charts.Single(chart => chart.Name == "l2-in-time").Curves[0].Points[^1].Value,
            Is.EqualTo(Runs()[0].Levels[^1].Errors["l2"]).Within(1e-6).Percent);
    }
}
