using Mms.Cli;

namespace Mms.Tests;

public class OwnCheckTests : InFolder
{
    private static readonly Claim Bounded = Claim.OnEachLevel("bounded", level => AtMost(level, 10));

    private static Study StudyOf(params Claim[] claims) => new(
        "own",
        Sketch.Diffusing,
        Sketch.Square(8, 16, 32),
        new Sketch((problem, grid) => Sketch.Balance(problem, grid), [Claim.Order(2), .. claims]));

    private static CheckOutcome AtMost(LevelView level, double limit)
    {
        var (node, greatest) = level.Solution.Index().MaxBy(entry => entry.Item);
        return new(greatest <= limit ? Verdict.Pass : Verdict.Fail, "the greatest value is <found>")
        {
            Measured = greatest,
            Limit = limit,
            Witness = level.Space.PointOf(node),
        };
    }

    [Test]
    public void ItsFailureHasTheLevelTheValueAndTheWitness()
    {
        var line = StudyOf(Claim.OnEachLevel("small", level => AtMost(level, 0.5))).Run()[0].Check("custom (small)");
        line.Has(Verdict.Fail, "On 8 cells the greatest value is <found>, at (");
        Assert.That(line.Levels.Select(level => level.Limit), Is.All.EqualTo(0.5));
        Assert.That(line.Measured, Is.GreaterThan(1));
        Assert.That(line.Witness, Is.Not.Null);
    }

    [TestCase(2, Verdict.Pass)]
    [TestCase(20, Verdict.Fail)]
    public void ItCanSeeAllTheLevels(double leastGain, Verdict verdict)
    {
        CheckOutcome Gains(IReadOnlyList<LevelView> levels) =>
            new(levels[0].Error("max") > leastGain * levels[^1].Error("max") ? Verdict.Pass : Verdict.Fail, "it is so");

        StudyOf(Claim.OnAllLevels("gain", Gains)).Run()[0].Check("custom (gain)").Has(verdict, "8, 16, 32 cells");
    }

    [Test]
    public void OneThatThrowsSpoilsNoOther()
    {
        var run = StudyOf(
            Claim.OnEachLevel("each", _ => throw new InvalidOperationException("no such thing")),
            Claim.OnAllLevels("all", _ => throw new InputException("nor this")),
            Claim.AtMost("number", 1, level => level.Solution[-1]),
            Bounded).Run()[0];
        run.Check("custom (each)").Has(Verdict.Inconclusive, "threw InvalidOperationException: no such thing");
        run.Check("custom (all)").Has(Verdict.Inconclusive, "nor this");
        run.Check("quantity (number)").Has(Verdict.Inconclusive, "threw");
        run.Check("custom (bounded)").Has(Verdict.Pass);
        run.Check("order").Has(Verdict.Pass);
    }

    [Test]
    public void NoAnswerAndNoNumberPassNothing()
    {
        var run = StudyOf(
            Claim.OnEachLevel("null", _ => null),
            Claim.OnEachLevel("nan", _ => new(Verdict.Pass, "it is small") { Measured = double.NaN })).Run()[0];
        run.Check("custom (null)").Has(Verdict.Inconclusive, "no verdict");
        run.Check("custom (nan)").Has(Verdict.Inconclusive, "NaN");
    }

    [Test]
    public void RoundingDoesNotCarryANumberFarPastItsLimit()
    {
        var calls = 0;
        var unsteady = Claim.AtMost("jumpy", 0, level => Math.Abs(level.Solution[0]) + calls++ % 2);
        StudyOf(unsteady).Run()[0].Check("quantity").Has(Verdict.Inconclusive, "disturbed by its rounding");
    }

    [Test]
    public void AStudysOrderHoldsTheFreeConstantToItToo()
    {
        var problem = new ConvectionDiffusion(1, "cos(2*x)").WithBoundary(Boundary.On("xmin", "xmax").Neumann());
        var run = new Study("own", problem, CustomSketch.Line(8, 16, 32), new VertexBalanceScheme())
            .WithClaims(Claim.Order(2, Norm.L1)).Run()[0];
        run.Check("order (l1)").Has(Verdict.Pass);
        run.Check("compatibility").Has(Verdict.Pass);
    }

    [Test]
    public void ALimitKeepsTheHypothesisOfItsConstant() =>
        StudyOf(Claim.PositiveDefinite("L").Provided(false, "a fair wind").TendsTo(1, order: 2)).Run()[0]
            .Check("constant-limit").Has(Verdict.NotApplicable, "a fair wind");

    [Test]
    public void ItHasItsLineInTheTerminalTheReportAndNUnit()
    {
        var study = StudyOf(Bounded);
        var claim = StatedClaim.Of(study).Select(test => test.Arguments[0])
            .Single(one => $"{one}".EndsWith("(bounded)"));
        Assert.That(claim, Does.Hold);

        Report.Write(new(study.Run()), Here["out"], withCharts: false, _ => { });
        Assert.That(Here.Read("out/index.html"), Does.Contain("bounded").And.Contain("&lt;found&gt;"));

        var printed = new StringWriter();
        new Terminal(printed, printed).Print(study.Run()[0]);
        Assert.That(printed.ToString(), Does.Contain("pass  custom (bounded)"));
    }

    [Test]
    public void ItsNumberIsKeptInTheBaseline()
    {
        RunResult Run(double number) =>
            StudyOf(Claim.OnEachLevel("mass", _ => new(Verdict.Pass, "it is kept") { Measured = number }))
                .Run(Here.Root)[0];

        Run(1);
        Tool.Run("accept", "--baselines", Here.Root).Exits(0);
        Run(1).Check("baseline").Has(Verdict.Pass);
        Run(1.1).Check("baseline").Has(Verdict.Fail, "mass");
    }

    [TestCase(10, Verdict.Pass)]
    [TestCase(0.1, Verdict.Fail)]
    public void AStudyHoldsAProgramToIt(double limit, Verdict verdict)
    {
        var keys = new Doors(Load(Samples.Study).Plan.Jobs[0]).AsAProgram(Here);
        var study = Load($"{Samples.Study.Split("[[scheme]]")[0]}[[scheme]]\n{keys}\norder = 2");
        study.WithClaims(Claim.OnEachLevel("small", level => AtMost(level, limit))).Run()[0]
            .Check("custom").Has(verdict);
    }

    [Test]
    public void ANegativeErrorOfOnesOwnIsNotCalledExact()
    {
        var scheme = new Sketch(
            (problem, grid) => Sketch.Balance(problem, grid).WithError("own", _ => -0.2), Claim.OrderOf("own", 2));
        var run = scheme.Run(Sketch.Diffusing, Sketch.Square(4, 8, 16));
        Assert.That(run.Verdict, Is.Not.EqualTo(Verdict.Pass));
        Assert.That(run.Checks.Select(check => check.Message), Has.None.Contains("exactly"));
    }

    [Test]
    public void AnErrorOfOnesOwnSeesTheCorners()
    {
        Discretization WithCorner(ConvectionDiffusion problem, RectangularGrid grid) => Sketch.Balance(problem, grid)
            .WithError("corner", y => Math.Abs(y[grid.IndexOf(0, 0)] - Math.Sin(0.3)) + Math.Pow(grid.Cells(0), -2));

        new Sketch(WithCorner, Claim.OrderOf("corner", 2)).Run(Sketch.Diffusing, Sketch.Square(4, 8, 16)).Passes();
    }
}
