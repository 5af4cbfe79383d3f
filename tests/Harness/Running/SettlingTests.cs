namespace Mms.Tests;

public class SettlingTests : InFolder
{
    private static readonly string Rising =
        Samples.Study.Replace("3 + x", "14").Replace("central", "samarskii").Replace("16, 32, 64, 128", "8, 16, 32");

    [Test]
    public void AddsLevelsUntilARightSchemePasses()
    {
        RunStudy(Rising).Exits(3);
        var outcome = RunStudy(Rising, "--settle").Exits(0);
        Assert.That(outcome.Error, Does.Contain("settling order (l2)").And.Contain("on 64 cells"));
        Assert.That(outcome.Out, Does.Contain("Settling added 64 cells"));
        Assert.That(Runs()[0].Levels.Select(level => level.Added is true),
            Is.EqualTo(Runs()[0].Levels.Select(level => level.Cells > 32)));
    }

    [Test]
    public void AddsLevelsUntilAWrongSchemeFails()
    {
        var scheme = new Sketch(
            (p, grid) => Sketch.Balance(p, grid, (row, _) => row.Source *= 1 - 8e-5), Claim.Order(2));
        var study = new Study("s", new Poisson(1, "sin(pi*x)"), Refinement.Uniform(Box.Unit(1), 16, 32, 64), scheme);
        study.Run()[0].Check("order").Has(Verdict.Inconclusive);
        study.WithSettling().Run()[0].Check("order").Has(Verdict.Fail);
    }

    [Test]
    public void RefinesUntilAHypothesisIsMet() =>
        RunStudy(Rising.Replace("14", "2000"), "--settle", "--checks", "order").Exits(0);

    [TestCase("--settle-time", "time budget")]
    [TestCase("--settle-memory", "memory budget")]
    public void SaysWhichBudgetStoppedIt(string option, string words) =>
        Assert.That(RunStudy(Rising, "--settle", option, "1e-7").Exits(3).Out,
            Does.Contain("Settling stopped").And.Contain(words));

    [Test]
    public void ABudgetNeedsSettling() => RunStudy(Rising, "--settle-time", "5").IsRefusal("without --settle");

    [Test]
    public void AddsNothingWhereFinerLevelsCannotHelp()
    {
        RunStudy(Samples.Study.Replace("exp(x/2)*sin(2*x + 0.3)", "x*(1 - x)"), "--settle").Exits(3);
        Assert.That(Runs()[0].Levels, Has.Count.EqualTo(4));
    }

    [Test]
    public void AFaultOnAnAddedLevelLosesNothing()
    {
        var scheme = new Sketch(
            (p, grid) => grid.Cells(0) > 16 ? throw new IndexOutOfRangeException() : Sketch.Balance(p, grid),
            Claim.Order(2));
        var run = new Study("s", Sketch.Diffusing, Sketch.Square(8, 16), scheme).WithSettling().Run()[0];
        run.Checks.Single().Has(Verdict.Inconclusive, "Settling stopped: on 32 cells the scheme threw");
        Assert.That(run.Levels, Has.Count.EqualTo(2));
    }

    [Test]
    public void TheStatedLevelsAloneGoToTheBaseline()
    {
        RunStudy(Rising, "--baselines", Here["base"]);
        Tool.Run("accept", "--baselines", Here["base"]).Exits(0);
        RunStudy(Rising, "--baselines", Here["base"], "--settle").Exits(0);
        Assert.That(Directory.GetFiles(Here["base"], "*.received.*"), Is.Empty);
    }

    [Test]
    public void AMeshFromAFileIsCutInFour()
    {
        var grids = Refinement.Meshes([Here.Write("square.msh", Samples.Mesh)], refine: 1);
        var run = new Study("s", new Poisson(2, Sketch.Wave), grids, new VoronoiScheme(Regularizer.Central))
            .WithSettling().Run()[0];
        run.Check("order").Has(Verdict.Pass);
        Assert.That(run.Levels.Take(4).Select(level => level.Cells), Is.EqualTo([4, 16, 64, 256]));
    }

    [TestCase(64, 8, 16, 32)]
    [TestCase(48, 16, 24, 32)]
    [TestCase(64, 24, 32, 48)]
    [TestCase(200, 12, 25, 50, 100)]
    [TestCase(240, 100, 110, 120)]
    [TestCase(200, 10, 100)]
    [TestCase(32, 16)]
    public void TheNextCountKeepsThePattern(int next, params int[] counts) =>
        Assert.That(Progression.Next(counts), Is.EqualTo(next));

    [TestCase(new[] { 8, 16 }, new[] { 10, 40 }, 32, 160)]
    [TestCase(new[] { 8, 16 }, new[] { 50, 50 }, 32, 50)]
    [TestCase(new[] { 40, 40 }, new[] { 8, 16 }, 40, 32)]
    public void TheNextLevelRefinesWhatTheLadderDoes(int[] cells, int[] steps, int nextCells, int nextSteps)
    {
        var next = Ladder.On(Box.Unit(1), cells).WithSteps(steps).Finer().Rungs[^1];
        Assert.That((next.Cells, next.Steps, next.Step), Is.EqualTo((nextCells, nextSteps, 1.0 / nextCells)));
    }

    [TestCase("", "", 0, "Settling added 16 cells")]
    [TestCase("if (n > 8) system(\"sleep 60\");", "3", 3, "time budget")]
    public void AnOutsideSolverSettlesOrIsEndedAtTheBudget(string slip, string seconds, int code, string words)
    {
        Here.Write("solve.awk",
            $$"""BEGIN { {{slip}} print "x u" > out; """
            + """for (i = 0; i <= n; i++) printf "%.17g %.17g\n", i/n, exp(i/n) + 1/n/n > out }""");
        var study = $$"""
            [problem]
            equation = "poisson"
            solution = "exp(x)"
            [domain]
            box = [[0, 1]]
            [grid]
            cells = [4, 8]
            [[scheme]]
            name = "mine"
            command = ['{{Tool.Need("awk")}}', "-v", "n={cells}", "-v", "out={output}", "-f", "solve.awk"]
            order = 2
            """;
        string[] budget = seconds.Length > 0 ? ["--settle-time", seconds] : [];
        Assert.That(RunStudy(study, ["--settle", .. budget]).Exits(code).Out, Does.Contain(words));
    }

    [Test]
    public void TheBatterySettlesByDefault() =>
        Assert.That(Study.Battery(new RegularizedScheme(Regularizer.Samarskii)).Select(study => study.Plan.Settling),
            Has.None.Null);

    [Test]
    public void AnInconclusiveOriginalStillCatchesANegatedSource([Values] bool settles)
    {
        string[] arguments =
            ["mutate", Here.Write("s.toml", Rising), "--json", .. settles ? [] : new[] { "--no-settle" }];
        var mutant = Tool.Run(arguments).Exits(0).Json["mutants"].AsArray()
            .Single(one => (string)one["fault"] == "source-sign");
        Assert.That(mutant["caught-by"].AsArray().Select(check => (string)check), Does.Contain("order"));
    }
}
