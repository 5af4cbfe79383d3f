namespace Mms.Tests;

public class BoundaryTableTests : InFolder
{
    private static IEnumerable<TestCaseData> FeaturedProblems()
    {
        var plain = new ConvectionDiffusion(1, "cos(2*pi*x)");
        var ends = Boundary.On("xmin", "xmax");
        yield return new(plain.WithBoundary(ends.Neumann()), "Neumann sides");
        yield return new(plain.WithBoundary(ends.Robin("2")), "Robin sides");
        yield return new(plain.WithBoundary(ends.Periodic()), "periodic sides");
        yield return new(plain.WithReaction("1"), "a reaction");
        yield return new(plain.WithCoordinates(CoordinateSystem.Cylindrical), "cylindrical coordinates");
        yield return new(plain.WithCoordinates(CoordinateSystem.Spherical), "spherical coordinates");
    }

    [TestCaseSource(nameof(FeaturedProblems))]
    public void ASchemeThatAcceptsNothingIsRefused(ConvectionDiffusion problem, string feature)
    {
        var grids = Refinement.Uniform(Box.Unit(1), 16, 32, 64, 128);
        var run = new Sketch((p, grid) => Sketch.Balance(p, grid), Claim.Order(2)).Run(problem, grids);
        Assert.That(run.Error, Does.Contain($"the study has {feature}").And.Contain("Accepts"));
        Assert.That(run.Levels, Is.Empty);
        new Study("study", problem, grids, new CellBalanceScheme()).Run()[0].Passes();
    }

    [TestCase("side = 'left', kind = 'neumann'", "choose from xmin, xmax")]
    [TestCase("side = 'ymin', kind = 'neumann'", "unknown side in 1D")]
    [TestCase("side = [], kind = 'neumann'", "no part of the boundary is named")]
    [TestCase("kind = 'neumann'", "one of 'side', 'tag' and 'where'")]
    [TestCase("side = 'xmin', where = 'x < 1', kind = 'neumann'", "one of 'side', 'tag' and 'where'")]
    [TestCase("side = 'xmin'", "'kind' is missing")]
    [TestCase("side = 'xmin', kind = 'flux'", "choose from dirichlet, neumann, robin, periodic")]
    [TestCase("side = 'xmin', kind = 'robin'", "'alpha' is missing")]
    [TestCase("side = 'xmin', kind = 'robin', alpha = '1/x'", "alpha is not finite")]
    [TestCase("side = 'xmin', kind = 'neumann', alpha = 1", "no effect unless kind = \"robin\"")]
    [TestCase("side = 'xmin', kind = 'neumann', value = 1", "unknown key 'value'")]
    [TestCase("side = 'xmin', kind = 'periodic'", "a pair of opposite sides")]
    [TestCase("side = ['xmin', 'XMIN'], kind = 'neumann'", "the side xmin is named twice")]
    [TestCase("side = 'xmin', kind = 'neumann'}, {where = 'x < 0.5', kind = 'dirichlet'", "at (0) is named twice")]
    [TestCase("where = 'x', kind = 'neumann'", "a region is a comparison")]
    [TestCase("where = 'x > 2', kind = 'neumann'", "meets no boundary")]
    [TestCase("tag = 'inlet', kind = 'neumann'", "unknown tag 'inlet'")]
    public void ABadTableIsRefused(string table, string words) =>
        RunStudy(Rod($"boundary = [{{{table}}}]")).IsRefusal("study.toml:1:", words);

    [TestCase("side = 'xmin', kind = 'robin', alpha = 1", "the axis")]
    [TestCase("side = ['xmin', 'xmax'], kind = 'periodic'", "cannot be periodic")]
    public void TheAxisTakesNoCondition(string table, string words) =>
        RunStudy(Rod($"boundary = [{{{table}}}]", coordinates: "spherical")).IsRefusal(words);

    [TestCase("require")]
    [TestCase("expect-failure")]
    public void CompatibilityIsNotPassedOverWhereNoConstantIsFree(string key)
    {
        RunStudy(Rod("") + $"{key} = ['compatibility']").Exits(3);
        Runs()[0].Check("compatibility").Has(Verdict.Inconclusive, "leaves a constant free");
    }

    // Δx⁶ = 6 (5 + m) x⁴, and so on down.
    [TestCase("cylindrical", 4 * 16, 36 * 16)]
    [TestCase("spherical", 6 * 20, 42 * 20)]
    public void ANestedLaplacianHasItsLimitOnTheAxis(string coordinates, double ofFourth, double ofSixth)
    {
        var problem = Load(Rod("", "laplacian(laplacian(x^2 + x^4 + x^6))", coordinates)).Plan.Problem;
        foreach (var x in new[] { 0, 0.5 })
        {
            Assert.That(problem.Solution(new(x)), Is.EqualTo(ofFourth + ofSixth * x * x).Within(1e-9));
        }
    }

    private static string Rod(string boundary, string solution = "cos(2*pi*x)", string coordinates = "cartesian") =>
        $"""
        {boundary}
        [problem]
        equation = "poisson"
        solution = "{solution}"
        [domain]
        box = [[0, 1]]
        coordinates = "{coordinates}"
        [grid]
        cells = [16, 32, 64, 128]
        [[scheme]]
        name = "balance/vertex"

        """;
}
