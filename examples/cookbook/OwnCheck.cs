using Mms.Harness;
using Mms.Numerics;
using Mms.NUnit;
using NUnit.Framework;

/// <summary>The three-point scheme for −u″ = f on (0, 1), with two checks that Mms does not have.</summary>
public class OwnCheck : IScheme<Poisson, RectangularGrid>
{
    public static readonly Poisson Hump = new(1, "exp(-8*(x - 0.5)^2)");

    public static readonly Refinement Grids = Refinement.Uniform(Box.Unit(1), 16, 32, 64, 128);

    public string Name => "three-point";

    public Discretization Discretize(Poisson problem, RectangularGrid grid) => grid.Assemble((row, node) =>
    {
        foreach (var link in node.Links)
        {
            row.Flux(link, 1 / link.Length);
        }
        row.Source = problem.Source(SourcePoint(node));
    });

    public IEnumerable<Claim> Claims(Poisson problem, RectangularGrid grid) =>
    [
        Claim.Order(2),
        Claim.OnEachLevel("symmetry", Symmetry),
        Claim.OnAllLevels("extrapolation", Extrapolation),
    ];

    protected virtual Point SourcePoint(Node node) => node.Point;

    private static CheckOutcome Symmetry(LevelView level)
    {
        const double limit = 1e-10;
        var y = level.Solution;
        var last = level.Space.Count - 1;
        double Gap(int i) => Math.Abs(y[i] - y[last - i]);

        var worst = Enumerable.Range(0, last + 1).MaxBy(Gap);
        return new(Gap(worst) <= limit ? Verdict.Pass : Verdict.Fail, $"y(x) and y(1 − x) differ by {Gap(worst):G2}")
        {
            Measured = Gap(worst),
            Limit = limit,
            Witness = level.Space.PointOf(worst),
        };
    }

    // The error has only even powers of h, so (4 y_h − y_2h)/3 is far better than y_h.
    private static CheckOutcome Extrapolation(IReadOnlyList<LevelView> levels)
    {
        static double ErrorAtAQuarter(LevelView level) =>
            level.Solution[level.Space.Count / 4] - level.Exact[level.Space.Count / 4];

        var (coarse, fine) = (ErrorAtAQuarter(levels[^2]), ErrorAtAQuarter(levels[^1]));
        var gain = Math.Abs(fine / ((4 * fine - coarse) / 3));
        return new(gain >= 100 ? Verdict.Pass : Verdict.Fail, $"extrapolation gains a factor of {gain:G3}")
        {
            Measured = gain,
            Limit = 100,
        };
    }
}

public class OwnCheckTests
{
    [TestCaseSource(nameof(Cases))]
    public void Holds(StatedClaim claim) => Assert.That(claim, Does.Hold);

    private static IEnumerable<TestCaseData> Cases() =>
        StatedClaim.Of(new Study("own-check", OwnCheck.Hump, OwnCheck.Grids, new OwnCheck()));
}
