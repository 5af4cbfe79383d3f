using System.Text.RegularExpressions;

namespace Mms.Tests;

public class BaselineTests : InFolder
{
    private const string Verified = "base/study.regularized.central.verified.txt";

    [TestCase(0.7071067811865476, 0.7071067811865475, true)]
    [TestCase(2e-16, 7e-16, true)]
    [TestCase(1e-3, 1.01e-3, false)]
    [TestCase(1e-3, double.NaN, false)]
    [TestCase(1e-3, double.PositiveInfinity, false)]
    public void ComparesWithATolerance(double old, double current, bool isSame) =>
        Assert.That(Drift.Same(old, current, 1e-6, 1e-16), Is.EqualTo(isSame));

    [Test]
    public void IsMissingThenAcceptedThenHolds()
    {
        Assert.That(Compare(Samples.Study).Exits(3).Out, Does.Contain("no baseline yet"));
        Tool.Run("accept", "--baselines", Here["base"], "stduy").IsRefusal("did you mean 'study'");
        Tool.Run("accept", "--baselines", Here["base"], "study").Exits(0);
        Compare(Samples.Study).Exits(0);
        Assert.That(Directory.GetFiles(Here["base"]), Is.EqualTo([Here[Verified]]));
    }

    [Test]
    public void AMismatchShowsWhatMovedAndChangesNothing()
    {
        var before = Accepted(Samples.Study);
        Assert.That(Compare(Samples.Study.Replace("exp(", "1.01*exp(")).Exits(1).Out,
            Does.Match(@"l2 on 16 cells: \S+ → \S+ \(\+1%\)"));
        Assert.That(Here.Read(Verified), Is.EqualTo(before));
        Compare(Samples.Study).Exits(0);
        Assert.That(Directory.GetFiles(Here["base"], "*.received.*"), Is.Empty);
    }

    [Test]
    public void ALostLevelIsAMismatch()
    {
        Accepted(Samples.Study);
        Assert.That(Compare(Samples.Study.Replace(", 128", "")).Exits(1).Out,
            Does.Contain("the level of 128 cells is gone"));
    }

    [TestCase(@"^pass +adjointness \(D\* = D\)\n", "the check adjointness (D* = D) is new")]
    [TestCase(@"^64 .* positive-definite \(D\)\n", "positive-definite (D) on 64 cells is new")]
    [TestCase(@"(?<=^(cells +h +unknowns +l2|\d+ +\S+ +\d+ +\S+)) +\S+", "max on 16 cells is new")]
    [TestCase(@"^128 .*\n", "the level of 128 cells is new")]
    public void WhatIsNewIsReportedAndIsNoFailure(string missing, string news)
    {
        var whole = Accepted(Samples.Study);
        Here.Write(Verified, Regex.Replace(whole, missing, "", RegexOptions.Multiline));
        Assert.That(Compare(Samples.Study).Exits(0).Out, Does.Contain(news));
        Tool.Run("accept", "--baselines", Here["base"]).Exits(0);
        Assert.That(Here.Read(Verified), Is.EqualTo(whole));
    }

    [TestCase("[checks]\nverdict  check\n", "[checks]\nverdict  check\npass korn (A)\n", "the check korn (A) is gone")]
    [TestCase("pass     order (l2)", "inconclusive order (l2)", "order (l2): inconclusive → pass")]
    public void WhatMovedOrIsGoneFails(string old, string edited, string change)
    {
        Here.Write(Verified, Accepted(Samples.Study).Replace(old, edited));
        Assert.That(Compare(Samples.Study).Exits(1).Out, Does.Contain(change));
    }

    [TestCase(2, 1e-15, 1e-5, Verdict.Fail, Description = "A run cannot widen its own tolerance")]
    [TestCase(2, 1e-5, 1e-15, Verdict.Pass, Description = "More digits are no drift")]
    [TestCase(1, 1e-5, 1e-5, Verdict.Fail, Description = "Format 1 takes the floor of double precision")]
    public void TheAcceptedFloorSetsTheTolerance(int format, double floorThen, double floorNow, Verdict verdict)
    {
        static RunResult Run(double error, double floor) => new()
        {
            Study = "s",
            Label = "mine",
            Levels =
            [
                new()
                {
                    Cells = 8,
                    H = 0.125,
                    Errors = new Dictionary<string, double> { ["l2"] = error },
                    Floors = new Dictionary<string, double> { ["l2"] = floor },
                    DoubleFloors = new Dictionary<string, double> { ["l2"] = 1e-15 },
                },
            ],
        };
        var text = BaselineWriter.Write(Run(2e-6, floorThen));
        Here.Write("base/s.mine.verified.txt",
            format == 2 ? text : text.Split("[floors]")[0].Replace("format   2", "format 1"));
        new BaselineFolder(Here["base"]).Check(Run(9e-6, floorNow)).Has(verdict);
    }

    [Test]
    public void HoldsHoweverItIsSaved()
    {
        foreach (var bytes in Samples.Savings(Accepted(Samples.Study)))
        {
            Here.Write(Verified, bytes);
            Compare(Samples.Study).Exits(0);
        }
    }

    [Test]
    public void Format1Opens()
    {
        Here.Write(Verified, File.ReadAllText(Repository.PathOf("tests/Fixtures/format-1/baseline.txt")));
        Compare(Samples.Study).Exits(0);
    }

    [TestCase("format   2", "format   3", "has format 3")]
    [TestCase("[checks]", "<<<<<<< HEAD", "does not fit")]
    public void ADamagedOrNewerOneIsRefused(string old, string wrong, string cause)
    {
        Here.Write(Verified, Accepted(Samples.Study).Replace(old, wrong));
        Compare(Samples.Study).IsRefusal("verified.txt:", cause);
    }

    [Test]
    public void OneThatNoStudyUsesIsReported()
    {
        Accepted(Samples.Study);
        Assert.That(Compare(Samples.Study.Replace("central", "upwind")).Error,
            Does.Contain("uses the baseline study.regularized.central.verified.txt"));
    }

    [Test]
    public void NoTwoRunsShareAFileAndNoneLeavesTheFolder()
    {
        string[] texts =
        [
            "a", "A", "a.b", "a-b", "a b", "a/b", "b", "../a", "/a", "..", "é", "è", "con",
            new('a', 200), new('a', 199),
        ];
        var names = texts.SelectMany(study => texts.Select(label => RunResult.FileNameOf(study, label))).ToList();
        Assert.That(names, Is.Unique.IgnoreCase.And.All.Match("^[a-z0-9_-]{1,70}(\\.[a-z0-9_-]{1,70})+$"));
    }

    [Test]
    public void TwoStudiesCannotShareAName() =>
        Tool.Run("run", Here.Write("a/s.toml", Samples.Study), Here.Write("b/s.toml", Samples.Study),
            "--out", Here["out"], "--no-charts")
            .IsRefusal("would share baselines");

    [Test]
    public void AnotherSchemeIsComparedOnTheSameProblemOnly()
    {
        Accepted(Samples.Study);
        var upwind = Samples.Study.Replace("central", "upwind");
        Compare(upwind, "--against", "regularized/central", "--max-ratio", "2").Exits(1);
        Assert.That(Runs()[0].Against.Orders["l2"], Is.EqualTo([1.0, 2.0]).Within(0.05));
        Assert.That(Runs()[0].Against.Levels.Select(level => level.Ratios["l2"]), Is.Ordered.And.All.GreaterThan(2));
        Assert.That(StudyCharts.Errors(Runs(), "l2").Curves.Select(curve => curve.Label),
            Is.EqualTo(["regularized/upwind", "regularized/central, baseline"]));
        Compare(upwind.Replace("3 + x", "4"), "--against", "regularized/central")
            .IsRefusal("no baseline on this problem");
    }

    [Test]
    public void AComparisonNamesThePropertiesGained()
    {
        var fast = Samples.Study.Replace("3 + x", "40");
        Accepted(fast);
        Assert.That(Compare(fast.Replace("central", "exponential"), "--against", "regularized/central").Out,
            Does.Match("gained: [^.]*maximum-principle"));
    }

    private Outcome Compare(string study, params string[] options) =>
        RunStudy(study, ["--baselines", Here["base"], .. options]);

    private string Accepted(string study)
    {
        Compare(study);
        Tool.Run("accept", "--baselines", Here["base"]).Exits(0);
        return Here.Read(Verified);
    }
}
