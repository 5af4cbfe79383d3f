namespace Mms.Tests;

public class UnresolvedLayerTests
{
    private static readonly string[] Regions = ["truncation-order (inner)", "truncation-order (near-boundary)"];

    [Test]
    public void RefutesNoRightScheme(
        [Values(1, 1e-2, 1e-4, 1e-6, -1e-5, 1e-8)] double height, [Values(20, 40, 60, 100, 300, 1000)] int rate)
    {
        var run = Run(FormattableString.Invariant($"{height}*exp(-{rate}*x)"), new VertexBalanceScheme(), 8, 64);
        Assert.That(Regions.Select(region => run.Check(region).Verdict), Has.None.EqualTo(Verdict.Fail));
    }

    [Test]
    public void NorDoesItRefuteTheOrder()
    {
        var problem = new ConvectionDiffusion(1, "tanh(60*(x - 0.43))");
        var levels = Refinement.Mapped(new((0, 3)), ["(exp(4*s) - 1)/(exp(4) - 1)"], 4, 8, 16, 32);
        new Study("front", problem, levels, new VertexBalanceScheme()).Run()[0]
            .Check("order (l2)").Has(Verdict.Inconclusive, "do not resolve the source");
    }

    [Test]
    public void ASingularityIsNeverResolvedAndSoStillFails() =>
        Run("sqrt(x)", new VertexBalanceScheme(), 32, 256).Check("order (max)").Has(Verdict.Fail);

    [Test]
    public void TheVerdictNamesThePlace() => Run("exp(-300*x)", new VertexBalanceScheme(), 8, 64)
        .Check(Regions[1]).Has(Verdict.Inconclusive, "64 cells do not resolve the source around node 0 at (0.015625)");

    [TestCase("0", 4, 32)]
    [TestCase("exp(-300*x)", 512, 4096)]
    public void AFaultStillFailsWhereTheSourceIsResolved(string layer, int coarsest, int finest) =>
        Run(layer, new Heavy(), coarsest, finest).Check(Regions[0]).Has(Verdict.Fail);

    private static RunResult Run(string layer, IScheme scheme, int coarsest, int finest)
    {
        var problem = new ConvectionDiffusion(1, $"exp(x/2)*sin(2*x + 0.3) + {layer}");
        var levels = Refinement.Uniform(Box.Unit(1), coarsest, 2 * coarsest, finest / 2, finest);
        return new Study("layer", problem, levels, scheme).Run()[0];
    }

    /// <summary>Its source is too great by a tenth.</summary>
    private sealed class Heavy : IScheme<ConvectionDiffusion, RectangularGrid>
    {
        public string Name => "heavy";

        public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid) =>
            Sketch.Balance(problem, grid, (row, node) => row.Source += 0.1 * problem.Source(node.Point));

        public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid) =>
            [Claim.TruncationOrder(2, Region.Inner)];
    }
}
