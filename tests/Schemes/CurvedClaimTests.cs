namespace Mms.Tests;

/// <summary>The claims of Samarskii et al. (1999), each on the right scheme and on a broken one.</summary>
public class CurvedClaimTests : InFolder
{
    private const string Ellipse = "x^2/0.9 + y^2/0.4 - 1";
    private const string Lens = "abs(y - 0.013) - 0.3*(0.8 - x^2)";
    private const string Square = "max(abs(4*x + 5*y - 0.07), abs(5*x - 4*y + 0.11)) - 4.1";

    private static readonly Poisson Wave = new(2, Sketch.Wave);
    private static readonly Box Frame = new((-1, 1), (-1, 1));
    private static readonly ShiftedScheme Shifted = new();

    [Test]
    public void WithoutItsShiftTheBaseSchemeLosesAnOrderOfTruncationOnARoughGrid()
    {
        var grids = Refinement.Rough(Frame, 0.6, 16, 32, 64, 128, 256);
        Run(Shifted, grids).Check("truncation-order (inner)").Has(Verdict.Pass);
        var unshifted = Run(new Broken(system => system["A"]), grids);
        unshifted.Check("truncation-order (inner)").Has(Verdict.Fail);
        unshifted.Check("polynomial-exactness").Has(Verdict.Fail);
    }

    [TestCase("adjointness", "Lemma 2")]
    [TestCase("conservation", "Lemma 2, (4.5)")]
    public void Lemma2HoldsOnARectangularGridUnlessAFluxStrays(string check, string place)
    {
        var grids = Refinement.Rough(Frame, 0.6, 8);
        Assert.That(Run(Shifted, grids).Check(check).Has(Verdict.Pass).Place, Is.EqualTo(place));
        var stray = new Broken(system => system["L"], system => WithStrayFlux(system["A"], row: 24));
        Run(stray, grids).Check(check).Has(Verdict.Fail, "node");
    }

    [Test]
    public void AnOperatorFarBelowTheCrossBreaks48()
    {
        var grids = Refinement.Rough(Frame, 0.6, 8);
        Run(Shifted, grids).Check("operator-inequality").Has(Verdict.Pass);
        Run(new Broken(system => 0.1 * system["L"]), grids).Check("operator-inequality")
            .Has(Verdict.Fail, "at least -0.833333");
    }

    [Test]
    public void OnAUniformGridTheSchemeIsTheCross()
    {
        var grids = Refinement.Uniform(new Box((0.1, 1.2), (0, 0.7)), 8);
        Run(Shifted, grids).Check("operator-identity").Has(Verdict.Pass);
        Run(new Broken(system => WithStrayFlux(system["L"], row: 24)), grids).Check("operator-identity")
            .Has(Verdict.Fail);
    }

    [TestCase(1)]
    [TestCase(3)]
    public void OtherDimensionsAreRefused(int dimension)
    {
        var grid = (RectangularGrid)Refinement.Uniform(Box.Unit(dimension), 4).GridAt(0);
        Assert.That(Expectations.Refusal(() => Shifted.Discretize(new Poisson(dimension, "x^3"), grid)),
            Does.Contain("for 2D"));
    }

    [TestCase("Section 3, Fig. 2a", Ellipse)]
    [TestCase("Section 3, (3.8)", Square)]
    public void TheRemarksOnSignsSeeAPositiveEntry(string place, string inside)
    {
        var grids = Refinement.Inside(Frame, inside, 16);
        Measurement(Run(Shifted, grids), place).Has(Verdict.Pass);
        Measurement(Run(new Broken(system => system["A"] + 9 * system["A0"]), grids), place).Has(Verdict.Fail);
    }

    [Test]
    public void RowsWithWrongSignsAreCountedAsTheHarnessCountsThem()
    {
        var run = Run(Shifted, Refinement.Inside(Frame, Square, 32));
        run.Check("maximum-principle").Has(Verdict.NotApplicable, "1 rows break");
        Assert.That(Measurement(run, "Section 3, (3.8)").Measured, Is.EqualTo(1));
    }

    [Test]
    public void AFaultBesideTheBoundaryMovesTheGreatestErrorThere()
    {
        const string Place = "Section 5, last remark";
        var grids = Refinement.Inside(Frame, Ellipse, 32);
        Measurement(Run(Shifted, grids), Place).Has(Verdict.Pass);
        var leaky = new Broken(system =>
            system["L"] + Operator.Diagonal(system.Space, row => row == 0 ? 1e4 : 0));
        Measurement(Run(leaky, grids), Place).Has(Verdict.Fail);
    }

    [Test]
    public void RowsAtATipAreSetAsideAndTheOthersKeepTheirClaim()
    {
        var grids = Refinement.Inside(Frame, Lens, 16, 32, 64, 128, 256);
        var run = Run(Shifted, grids);
        var named = "on 16 cells, 2 Shortley–Weller rows at a neck or a tip";
        Assert.That(run.Check("truncation-order (near-boundary)").Has(Verdict.Pass, named).Claimed, Is.EqualTo(2));
        Assert.That(run.Check("polynomial-exactness").Has(Verdict.Pass, named).Claimed, Is.EqualTo(3));
        Run(new Broken(system => system["A"]), Refinement.Inside(Frame, Lens, 16)).Check("polynomial-exactness")
            .Has(Verdict.Fail);
    }

    [Test]
    public void AStudyThatExpectsAFailureGetsTheWitnessAgainstLemma2()
    {
        var file = Here.Write("lemma.toml", $"""
            [problem]
            equation = "poisson"
            solution = "{Sketch.Wave}"

            [domain]
            box = [[-1, 1], [-1, 1]]
            inside = "{Ellipse}"

            [grid]
            cells = [8]

            [[scheme]]
            name = "curved/shifted"
            expect-failure = ["adjointness"]
            """);
        var run = Study.Load(file, BuiltInSchemes.Catalog()).Run()[0];
        var lemma = run.Check("adjointness (A* = A)").Has(Verdict.Pass, "Refuted", "node 0 at (-0.5, -0.5)");
        Assert.That(lemma.Place, Is.EqualTo("Lemma 2"));
        run.Check("adjointness (L* = L)").Has(Verdict.Pass, "Refuted");
    }

    private static RunResult Run(IScheme scheme, Refinement grids) => new Study("s", Wave, grids, scheme).Run()[0];

    private static CheckResult Measurement(RunResult run, string place) =>
        run.Measurements.Single(check => check.Place == place);

    private static Operator WithStrayFlux(Operator a, int row) =>
        a + Operator.Build(a.From, a.To, (entries, i) =>
        {
            if (i == row)
            {
                entries.Add(i, a.Matrix[i, i]);
                entries.Add(i + 1, -a.Matrix[i, i]);
            }
        });

    /// <summary>The shifted scheme's claims, with other operators in place of L and A.</summary>
    private sealed class Broken(Func<Discretization, Operator> l, Func<Discretization, Operator> a = null)
        : IScheme<Poisson, CutGrid>, IScheme<Poisson, RectangularGrid>
    {
        public string Name => "broken";

        public Discretization Discretize(Poisson problem, CutGrid grid) => Break(Shifted.Discretize(problem, grid));

        public Discretization Discretize(Poisson problem, RectangularGrid grid) =>
            Break(Shifted.Discretize(problem, grid));

        public IEnumerable<Claim> Claims(Poisson problem, CutGrid grid) => Shifted.Claims(problem, grid);

        public IEnumerable<Claim> Claims(Poisson problem, RectangularGrid grid) => Shifted.Claims(problem, grid);

        private Discretization Break(Discretization right) => new Discretization(right.Parts with { L = l(right) })
            .WithOperator("A", () => a?.Invoke(right) ?? right["A"])
            .WithOperator("A0", () => l(right) - right["A"]);
    }
}
