namespace Mms.Tests;

public class RaggedResidualTests
{
    private const string Ring = "max(x^2 + y^2 - 1, 0.25 - (x - 0.35)^2 - y^2)";

    private static readonly Poisson Problem = new(2, "-ln(sqrt(x^2 + y^2)) - ln(sqrt((x - 0.2)^2 + (y - 0.2)^2))");

    [TestCase("curved/shifted", 12, 25, 50, 100, 200)]
    [TestCase("curved/simple", 21, 32, 47, 71)]
    [TestCase("curved/shortley-weller", 21, 32, 47, 71)]
    public void RefutesNoRightScheme(string scheme, params int[] cells) =>
        Run(BuiltInSchemes.Catalog().Create(scheme, new(null)), Problem, cells)
            .Has(Verdict.Inconclusive, "refutes nothing");

    [Test]
    public void ALostOrderBesideTheBoundaryStillFails() =>
        Run(new Boastful(), new Poisson(2, Sketch.Wave), [16, 32, 64, 128, 256, 512]).Has(Verdict.Fail);

    private static CheckResult Run(IScheme scheme, Problem problem, int[] cells)
    {
        var study = new Study("s", problem, Refinement.Inside(new((-1, 1), (-1, 1)), Ring, cells), scheme);
        var options = new RunOptions { Checks = new HashSet<string> { CheckNames.TruncationOrder } };
        return Runner.Run(study.Plan.Jobs[0], options).Check("truncation-order (near-boundary)");
    }

    /// <summary>Shortley and Weller's rows, which are of first order beside the boundary.</summary>
    private sealed class Boastful : IScheme<Poisson, CutGrid>
    {
        public string Name => "boastful";

        public Discretization Discretize(Poisson problem, CutGrid grid) => Sketch.Balance(problem, grid);

        public IEnumerable<Claim> Claims(Poisson problem, CutGrid grid) =>
            [Claim.TruncationOrder(2, Region.NearBoundary)];
    }
}
