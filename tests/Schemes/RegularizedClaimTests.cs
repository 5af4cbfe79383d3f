namespace Mms.Tests;

public class RegularizedClaimTests : InFolder
{
    private const string Turning = "9*(x - 0.37)";
    private const string MaxBound = "a-priori-bound (max)";

    private static readonly RegularizedScheme Central = new(Regularizer.Central);

    [TestCase("abs(theta)", "upwind", 1)]
    [TestCase("theta^2/(1 + abs(theta))", "samarskii", 2)]
    [TestCase("2*theta/(exp(2*theta) - 1) + theta - 1", "exponential", 2)]
    public void AFormulaGivesTheSchemeThatItSpells(string r, string name, int order)
    {
        var runs = Load(Formula(r) + $"\n[[scheme]]\nname = \"regularized/{name}\"").Run();
        runs[0].Passes();
        Assert.That(runs[0].Check("order").Claimed, Is.EqualTo(order));
        Assert.That(Errors(runs[0]), Is.EqualTo(Errors(runs[1])).Within(0.01).Percent);
    }

    [TestCase("theta^4", 2)]
    [TestCase("abs(theta)^1.5", 1.5)]
    [TestCase("theta^2 + 1e-12*abs(theta)", 1)]
    public void TheOrderIsThatOfRAtZeroAndAtMostTwo(string r, double order) =>
        Assert.That(Run(Formula(r)).Check("order").Claimed, Is.EqualTo(order));

    [Test]
    public void AFormulaWithNoSeriesLeavesTheOrderToTheStudy()
    {
        var study = Formula("-theta^2*log(abs(theta))");
        var run = Run(study);
        Assert.That(run.Checks.Select(check => check.Name), Has.None.EqualTo("order"));
        Assert.That(run.Warnings, Has.Some.Contains("no order is claimed"));
        Assert.That(Run(study + "\norder = 1.5").Check("order").Claimed, Is.EqualTo(1.5));
    }

    [TestCase("theta", "80", Verdict.Pass)]
    [TestCase("theta", "-80", Verdict.NotApplicable)]
    [TestCase("-9*theta^2", "10", Verdict.NotApplicable)]
    [TestCase("max(0, abs(theta) - 1)", "80", Verdict.NotApplicable)]
    public void AFormulaIsMonotoneWhereOnePlusRExceedsTheta(string r, string velocity, Verdict verdict) =>
        Run(Formula(r, velocity)).Check("maximum-principle").Has(verdict);

    [Test]
    public void AFormulaThatIsTooWeakIsRefuted() =>
        Run(Formula("theta^2/10", "80") + "\nrequire = [\"maximum-principle\"]").Check("maximum").Has(Verdict.Fail);

    [TestCase("theta/tanh(theta) - 1", "x - 0.5", "r is not finite (NaN) at theta = 0")]
    [TestCase("sqrt(1 - theta^2) - 1", "80", "r is not finite (NaN) at theta = 2.5")]
    [TestCase("1 + theta^2", "1", "must tend to 0")]
    [TestCase("x^2", "1", "'x'")]
    [TestCase("[theta, 1]", "1", "scalar")]
    public void ABadFormulaIsRefused(string r, string velocity, string words)
    {
        var outcome = RunStudy(Formula(r, velocity)).Exits(2);
        Assert.That(outcome.Out + outcome.Error, Does.Contain(words));
    }

    [Test]
    public void TheVelocityIsNotDividedByZero() =>
        Assert.That(Run(Formula("-theta", "32") + "\nperturb = \"velocity\"").Error, Does.Contain("1 + r is zero"));

    [TestCase("[3 + x^2, y]")]
    [TestCase("[12*sin(pi*x)*cos(pi*y), -12*cos(pi*x)*sin(pi*y)]")]
    [TestCase("[16, -16]")]
    public void AFlowThatNeverConvergesIsBoundedInMax(string velocity) =>
        new Study("s", Divergent(velocity), Sketch.Square(8, 16), Central).Run()[0].Check(MaxBound).Has(Verdict.Pass);

    [Test]
    public void TheBoundInMaxRejectsRowsThatSumToLessThanZero()
    {
        var converging = Divergent("[3 - x^2, -y]");
        new Impostor<ConvectionDiffusion>(Central, (_, grid) => Central.Discretize(converging, grid))
            .Run(Divergent("[3 + x^2, y]"), Sketch.Square(8, 16))
            .Check(MaxBound).Has(Verdict.Fail, "boundary data no greater than 1");
    }

    [Test]
    public void TheBoundInMaxRejectsTooLittleDiffusion()
    {
        var weak = new ConvectionDiffusion(2, Sketch.Wave, "0.1", "[x/10, 0]", ConvectionForm.Divergent);
        new Impostor<ConvectionDiffusion>(Central, (_, grid) => Central.Discretize(weak, grid))
            .Run(Divergent("[x, 0]"), Sketch.Square(8, 16))
            .Check(MaxBound).Has(Verdict.Fail, "the claim is at most 0.50");
    }

    [TestCase("-3*x", false)]
    [TestCase("40 + x", true)]
    public void RequiringTheBoundDoesNotExtendItPastItsHypotheses(string velocity, bool isClaimed)
    {
        var run = Run(Line(velocity, "divergent", "central") + "\nrequire = [\"a-priori-bound\"]");
        run.Passes();
        Assert.That(run.Checks.Any(check => check.Title == MaxBound), Is.EqualTo(isClaimed));
    }

    [Test]
    public void TheDirectedFormsHoldAndRejectAnotherRegularizer(
        [Values] ConvectionForm form, [Values("1", "1e-9")] string diffusion, [Values] bool isDamped)
    {
        var scheme = new RegularizedScheme(isDamped ? Regularizer.Samarskii : Regularizer.Upwind);
        var problem = new ConvectionDiffusion(2, Sketch.Wave, diffusion, "[30*(y - 0.4) + x, 9 - 20*x*y]", form);
        var grids = Refinement.Uniform(new Box((1000, 1001), (0, 0.7)), 7, 16);
        CheckResult Identity(RegularizedScheme actual) =>
            new Impostor<ConvectionDiffusion>(scheme, actual.Discretize).Run(problem, grids)
                .Check($"operator-identity (L = {(isDamped ? "damped D" : "D")} + upwind C)");

        Identity(scheme).Has(Verdict.Pass);
        Identity(new(Regularizer.Linear(1.001))).Has(Verdict.Fail);
    }

    [Test]
    public void TheOrderShowsOnlyAwayFromTheLayer()
    {
        Run(Layer()).Check("order (max)").Has(Verdict.Pass);
        Run(Layer().Replace("errors-where", "#")).Check("order (max)").Has(Verdict.Inconclusive, "The error grows");
    }

    [TestCase("x < -1", "lies in the region")]
    [TestCase("x - 0.5", "a region is a comparison")]
    public void ABadRegionIsRefused(string region, string words)
    {
        var outcome = RunStudy(Layer().Replace("x < 0.5", region)).Exits(2);
        Assert.That(outcome.Out + outcome.Error, Does.Contain("errors-where").And.Contain(words));
    }

    private static string Layer() =>
        File.ReadAllText(Repository.PathOf("verification/studies/regularized-away-from-layer.toml"));

    private static ConvectionDiffusion Divergent(string velocity) =>
        new(2, Sketch.Wave, velocity: velocity, form: ConvectionForm.Divergent);

    private static double[] Errors(RunResult run) => [.. run.Levels.Select(level => level.Errors["l2"])];

    private static string Formula(string r, string velocity = Turning) =>
        Line(velocity, "nondivergent", "formula") + $"\nr = \"{r}\"";

    private static string Line(string velocity, string form, string scheme) => $"""
        [problem]
        equation = "convection-diffusion"
        form = "{form}"
        solution = "exp(x/2)*sin(2*x + 0.3)"
        velocity = ["{velocity}"]
        [domain]
        box = [[0, 1]]
        [grid]
        cells = [16, 32, 64, 128, 256, 512]
        [[scheme]]
        name = "regularized/{scheme}"
        """;

    private RunResult Run(string toml) => Load(toml).Run()[0];
}
