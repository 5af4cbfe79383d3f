using System.Runtime.CompilerServices;
using Mms.Harness;
using Mms.Numerics;
using Mms.NUnit;
using NUnit.Framework;

/// <summary>The balance method for −u″ = f on (0, 1), with two claims that Mms does not have.</summary>
public class OwnClaim : IScheme<Poisson, RectangularGrid>
{
    public static readonly Poisson Rod = new(1, "exp(x)*sin(3*x + 0.3)");

    public static readonly Refinement Grids = Refinement.Mapped(Box.Unit(1), ["s*(2 + s)/3"], 8, 16, 32, 64, 128);

    public string Name => "rod";

    public Discretization Discretize(Poisson problem, RectangularGrid grid) => grid.Assemble((row, node) =>
    {
        foreach (var link in node.Links)
        {
            row.Flux(link, Conductance(node, link));
        }
        row.Source = problem.Source(node.Point);
    });

    public IEnumerable<Claim> Claims(Poisson problem, RectangularGrid grid) =>
    [
        Claim.Order(2),
        Claim.AtMost("sag", 1.0 / 8, Sag),
        Claim.AtLeast("rayleigh", 8, RayleighQuotientOfTheError),
    ];

    protected virtual double Conductance(Node node, Link link) => 1 / link.Length;

    // The scheme is exact for x (1 − x) / 2, so on any grid a unit load moves no node by more than 1/8.
    private static double Sag(LevelView level) => level.Solve([.. Enumerable.Repeat(1.0, level.Space.Count)]).Max();

    // (L z, z) ≥ 8 (z, z), since no eigenvalue of L⁻¹ is greater than the sag.
    private static double RayleighQuotientOfTheError(LevelView level)
    {
        double[] z = [.. level.Solution.Zip(level.Exact, (y, u) => y - u)];
        var space = level.Space;
        double TimesZ(double[] y) => Enumerable.Range(0, space.Count).Sum(i => space.WeightOf(i) * y[i] * z[i]);
        return TimesZ(level["L"].Apply(z)) / TimesZ(z);
    }
}

public class OwnClaimTests
{
    [TestCaseSource(nameof(Cases))]
    public void Holds(StatedClaim claim) => Assert.That(claim, Does.Hold);

    private static IEnumerable<TestCaseData> Cases() =>
        StatedClaim.Of(new Study("own-claim", OwnClaim.Rod, OwnClaim.Grids, new OwnClaim()), Beside("baselines"));

    private static string Beside(string name, [CallerFilePath] string source = "") =>
        Path.Combine(Path.GetDirectoryName(source) ?? "", name);
}
