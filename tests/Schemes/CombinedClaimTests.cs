namespace Mms.Tests;

[Parallelizable(ParallelScope.All)]
public class CombinedClaimTests
{
    private static readonly Refinement Rough = Refinement.Rough(new Box((0, 1), (0, 1.5)), 0.4, 6, 12);

    [TestCase("operator-inequality (D >= c Λ)", "D")]
    [TestCase("positive-definite (Λ)", "Λ")]
    [TestCase("operator-identity (C0 = C1 + ½ div v)", "C0")]
    public void AClaimRejectsAnOperatorThatIsTooWeak(string title, string name)
    {
        Changing(name, a => a).Run(Sketch.Flowing, Rough).Check(title).Has(Verdict.Pass);
        Changing(name, a => 0.3 * a).Run(Sketch.Flowing, Rough).Check(title).Has(Verdict.Fail);
    }

    [Test]
    public void ALaplacianWithOneRowDoubledIsNotSelfAdjoint()
    {
        var doubled = Changing("Λ", a => Operator.Diagonal(a.To, row => row == 9 ? 2 : 1) * a);
        Changing("Λ", a => a).Run(Sketch.Diffusing, Rough).Check("adjointness (Λ").Has(Verdict.Pass);
        doubled.Run(Sketch.Diffusing, Rough).Check("adjointness (Λ").Has(Verdict.Fail);
    }

    [TestCase(1, Verdict.Pass)]
    [TestCase(1.1, Verdict.Fail)]
    public void TheLimitSeesAFactorThatTheBoundLetsThrough(double factor, Verdict verdict)
    {
        var grids = Refinement.Uniform(new Box((0, 1), (0, 1.5)), 6, 12, 24, 48);
        var run = Changing("Λ", a => factor * a).Run(Sketch.Diffusing, grids);
        run.Check("positive-definite (Λ)").Has(Verdict.Pass);
        run.Check("constant-limit").Has(verdict);
    }

    [TestCase(0, Verdict.Pass)]
    [TestCase(1e-9, Verdict.Fail)]
    public void OneEntryBetweenTheGridsCouplesThem(double entry, Verdict verdict)
    {
        Discretization Leaking(Discretization system, ConvectionDiffusion problem, RectangularGrid grid)
        {
            var vertex = Enumerable.Range(0, system.Space.Count).First(new CombinedGrid(grid).IsVertex);
            var leak = Operator.Build(system.Space, system.Space, (row, i) => row.Add(vertex, i == 0 ? entry : 0));
            return new(system.Parts with { L = system.L + leak });
        }

        var run = new Tampered<RectangularGrid>(new CombinedScheme(), Leaking).Run(Sketch.Flowing, Rough);
        run.Check("quantity (coupling").Has(verdict);
    }

    [Test]
    public void MixedDerivativesCoupleTheGrids()
    {
        var scheme = new CombinedScheme();
        var mixed = new ConvectionDiffusion(2, Sketch.Wave, "[[2, 0.5], [0.5, 1]]");
        var run = new Tampered<RectangularGrid>(scheme, (_, _, grid) => scheme.Discretize(mixed, grid))
            .Run(Sketch.Diffusing, Rough);
        Assert.That(run.Check("quantity (coupling").Has(Verdict.Fail).Measured, Is.GreaterThan(0.01));
    }

    [Test]
    public void UnderAScalarCoefficientTheVerticesSolveTheBalanceScheme()
    {
        var grid = (RectangularGrid)Rough.GridAt(1);
        var combined = new CombinedScheme().Discretize(Sketch.Flowing, grid);
        var classical = Sketch.Balance(Sketch.Flowing, grid);
        var y = combined.L.Solve(combined.Parts.Source);
        var atVertices = Enumerable.Range(0, y.Length).Where(new CombinedGrid(grid).IsVertex).Select(node => y[node]);
        Assert.That(atVertices, Is.EqualTo(classical.L.Solve(classical.Parts.Source)).Within(1e-12));
    }

    [Test]
    public void AFlowThatTheGridDoesNotResolveRefutesNothing()
    {
        var swift = new ConvectionDiffusion(2, "1/(1.05 + x + y)", "0.01", "[200*(1 + x), -140]");
        new Study("swift", swift, Sketch.Square(4, 8, 16, 32), new CombinedScheme()).Run()[0]
            .Check("order").Has(Verdict.Inconclusive, "Péclet");
    }

    private static Tampered<RectangularGrid> Changing(string name, Func<Operator, Operator> change) =>
        new(new CombinedScheme(), (system, _, _) => system.WithOperator(name, () => change(system[name])));
}
