using static Mms.Harness.ConvectionForm;

namespace Mms.Tests;

[TestFixture("balance/vertex")]
[TestFixture("balance/cell")]
public class BalanceTests(string scheme) : InFolder
{
    private const string Rod = "exp(x/2)*sin(2*x + 0.3)";
    private const string Torus = "exp(sin(2*pi*x + 0.4))*cos(2*pi*y + 0.3)";

    private static readonly Boundary Ends = Boundary.On("xmin", "xmax");
    private static readonly Boundary[] Mixed = [Boundary.On("xmin").Neumann(), Boundary.On("ymax").Robin("2")];

    private static readonly Dictionary<string, ConvectionDiffusion> Problems = new()
    {
        ["inflow through a Neumann side"] =
            new ConvectionDiffusion(1, Rod, "1 + x", "[3]", Divergent).WithBoundary(Boundary.On("xmin").Neumann()),
        ["a negative reaction"] = new ConvectionDiffusion(1, Rod).WithReaction("-3").WithBoundary(Ends.Neumann()),
        ["a ball"] = new ConvectionDiffusion(1, "cos(2*x^2 + 0.3)", "1 + x^2", "[x]")
            .WithCoordinates(CoordinateSystem.Spherical).WithBoundary(Boundary.On("xmax").Robin("2")),
        ["half a side"] = Sketch.Diffusing.WithBoundary(Boundary.Where("x < 0.5").Neumann()),
        ["a diagonal tensor"] = new ConvectionDiffusion(2, Sketch.Wave, "[[1 + x, 0], [0, 10]]").WithBoundary(Mixed),
        ["a torus"] = new ConvectionDiffusion(2, Torus, velocity: "[1, 2]")
            .WithBoundary(Boundary.On("xmin", "xmax", "ymin", "ymax").Periodic()),
    };

    private static IEnumerable<string> Names => Problems.Keys;

    private bool IsAtCentres => scheme == "balance/cell";

    [TestCaseSource(nameof(Names))]
    public void ItsClaimsHold(string name) => Run(Problems[name], 8, 16, 32, 64).Passes();

    [Test]
    public void FluxOnEverySideServesEachForm([Values] ConvectionForm form)
    {
        var problem = new ConvectionDiffusion(1, Rod, velocity: "[sin(pi*x)]", form: form).WithBoundary(Ends.Neumann());
        var run = Run(problem, 16, 32, 64, 128);
        run.Passes();
        Assert.That(run.Checks.Any(check => check.Name == "compatibility"), Is.EqualTo(form != Symmetric));
    }

    [Test]
    public void ItsStructureHoldsIn3D()
    {
        var problem = new ConvectionDiffusion(3, "exp(x + y/2 - z)", "1 + x*z", "[1, x, z]", Divergent);
        var run = Run(problem.WithBoundary(Mixed).WithReaction("1"), 3, 5);
        foreach (var check in new[] { "polynomial-exactness", "adjointness", "conservation", "maximum-principle" })
        {
            run.Check(check).Has(Verdict.Pass);
        }
    }

    [Test]
    public void TwoPeriodicCellsShareBothTheirFaces()
    {
        var ring = new Poisson(1, "sin(2*pi*x + 1)").WithBoundary(Ends.Periodic());
        var gap = Run(ring, 2).Check("positive-definite").Has(Verdict.Pass).Levels[0].Measured;
        Assert.That(gap, Is.EqualTo(16).Within(1e-5));
    }

    [Test]
    public void AMapNeedNotBeSmoothAcrossAPeriodicPair() => RunStudy($"""
        [[boundary]]
        side = ["xmin", "xmax"]
        kind = "periodic"
        [problem]
        equation = "poisson"
        solution = "exp(sin(2*pi*x + 1))"
        [domain]
        box = [[0, 1]]
        [grid]
        kind = "mapped"
        map = ["s*(2 + s)/3"]
        cells = [32, 64, 128, 256]
        [[scheme]]
        name = "{scheme}"
        """).Exits(0);

    [Test]
    public void RoundingOfTheFlowLeavesTheMaximumPrincipleClaimed()
    {
        var stirred = new ConvectionDiffusion(2, Sketch.Wave, form: Symmetric)
            .WithStreamFunction("sin(pi*x)*sin(pi*y) + y");
        var walled = new ConvectionDiffusion(2, Sketch.Wave, velocity: "[1, -x*sin(pi*y)]", form: Divergent);
        Run(stirred.WithBoundary(Mixed), 12).Check("maximum-principle").Has(Verdict.Pass);
        Run(walled.WithBoundary(Boundary.On("ymax").Neumann()), 12).Check("maximum-principle").Has(Verdict.Pass);
    }

    [TestCase("-9.86", "c > −δ")]
    [TestCase("1e7", "|c| h² ≤ k")]
    public void AReactionThatRulesTheErrorRefutesNothing(string reaction, string hypothesis)
    {
        var rod = new ConvectionDiffusion(1, Rod).WithReaction(reaction);
        var problem = reaction == "1e7" ? rod.WithBoundary(Boundary.On("xmin").Neumann()) : rod;
        Run(problem, 4, 8, 16, 32).Check("order (l2)").Has(Verdict.Inconclusive, hypothesis);
    }

    [Test]
    public void ANegativeAlphaNearResonanceRefutesNothing()
    {
        var problem = new ConvectionDiffusion(2, Sketch.Wave).WithBoundary(Boundary.On("xmin").Robin("-3.1533"));
        Run(problem, 8, 16, 32, 64).Check("order (l2)").Has(Verdict.Inconclusive, "α ≥ 0");
    }

    [Test]
    public void AJointInsideACellRefutesNothing()
    {
        static ConvectionDiffusion Layered(string joint) =>
            new(1, $"if(x < {joint}, 1, 0.1)*sin(3*(x - {joint}))", $"if(x < {joint}, 1, 10)");
        Run(Layered("0.25"), 16, 32, 64, 128).Passes();
        Run(Layered("0.2515"), 16, 32, 64, 128).Check("order").Has(Verdict.Inconclusive, "on grid lines");
    }

    [Test]
    public void AnAlphaThatCancelsTheHalfCellIsRefused()
    {
        var run = Run(new Poisson(1, Rod).WithBoundary(Boundary.On("xmin").Robin("-32")), 16);
        Assert.That(run.Error, IsAtCentres ? Does.Contain("α = −k/δ") : Is.Null);
    }

    [Test]
    public void ARequiredCheckSaysThatItIsOfAPart() => Assert.That(RunStudy($"""
        [problem]
        equation = "convection-diffusion"
        solution = "{Rod}"
        reaction = -20
        [domain]
        box = [[0, 1]]
        [grid]
        cells = [16, 32, 64, 128]
        [[scheme]]
        name = "{scheme}"
        require = ["positive-definite"]
        """).Exits(0).Out, Does.Contain("positive-definite (D): The scheme states this of a part"));

    [Test]
    public void AFullTensorIsRefused() =>
        Assert.That(Run(new(2, Sketch.Wave, "[[2, 1], [1, 2]]"), 4).Error, Does.Contain("a diagonal diffusion"));

    private RunResult Run(ConvectionDiffusion problem, params int[] cells)
    {
        IScheme built = IsAtCentres ? new CellBalanceScheme() : new VertexBalanceScheme();
        return new Study("study", problem, Refinement.Uniform(Box.Unit(problem.Dimension), cells), built).Run()[0];
    }
}
