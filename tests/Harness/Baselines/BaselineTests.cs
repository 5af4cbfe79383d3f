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
        Assert.That(Compare(Samples.Study.Replace("exp(", "1.01*exp(")).Exits(1).Out, Does.Match(@"l2 on 16 cells: \S+ → \S+ \(\+1%\)"));
        Assert.That(Here.Read(Verified), Is.EqualTo(before));
        Compare(Samples.Study).Exits(0);
        Assert.That(Directory.GetFiles(Here["base"], "*.received.*"), Is.Empty);
    }

    [Test]
    public void ALostLevelIsAMismatch()
    {
        Accepted(Samples.Study);
        Assert.That(Compare(Samples.Study.Replace(", 128", "")).Exits(1).Out, Does.Contain("the level of 128 cells is gone"));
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

    [TestCase("format   1", "format   2", "has format 2")]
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
        string[] texts = ["a", "A", "a.b", "a-b", "a b", "a/b", "b", "../a", "/a", "..", "é", "è", "con", new('a', 200), new('a', 199)];
        var names = texts.SelectMany(study => texts.Select(label => BaselineFolder.FileName(study, label))).ToList();
        Assert.That(names, Is.Unique.IgnoreCase.And.All.Match("^[a-z0-9_-]{1,70}(\\.[a-z0-9_-]{1,70})+$"));
    }

    [Test]
    public void TwoStudiesCannotShareAName() =>
        Tool.Run("run", Here.Write("a/s.toml", Samples.Study), Here.Write("b/s.toml", Samples.Study), "--out", Here["out"], "--no-charts")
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
        Compare(upwind.Replace("3 + x", "4"), "--against", "regularized/central").IsRefusal("no baseline on this problem");
    }

    [Test]
    public void AComparisonNamesThePropertiesGained()
    {
        var fast = Samples.Study.Replace("3 + x", "40");
        Accepted(fast);
        Assert.That(Compare(fast.Replace("central", "exponential"), "--against", "regularized/central").Out,
            Does.Match("gained: [^.]*maximum-principle"));
    }

    private Outcome Compare(string study, params string[] options) => RunStudy(study, ["--baselines", Here["base"], .. options]);

    private string Accepted(string study)
    {
        Compare(study);
        Tool.Run("accept", "--baselines", Here["base"]).Exits(0);
        return Here.Read(Verified);
    }
}
