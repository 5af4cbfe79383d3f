namespace Mms.Tests;

[Parallelizable(ParallelScope.All)]
public class CurvedTests
{
    private static readonly Box Frame = new((-1, 1), (-1, 1));

    [Test]
    public void AreExactOnPolynomialsInRandomEllipses()
    {
        var random = new Random(4);
        var quadratic = new Poisson(2, "1 + x - 2*y + 3*x^2 - x*y + y^2/2");
        var cubic = new Poisson(2, "x^3 - 2*x^2*y + 3*x*y^2 + y^3/2 + x*y");
        for (var trial = 0; trial < 40; trial++)
        {
            var grid = GridInside(RandomEllipse(random), random.Next(10, 40));
            Assert.That(InexactRows(new ShortleyWellerScheme(), quadratic, grid), Is.Empty);
            Assert.That(InexactRows(new ShiftedScheme(), quadratic, grid), Is.Empty);
            Assert.That(InexactRows(new ShiftedScheme(), cubic, grid), Is.SubsetOf(ShiftedScheme.FallbackRows(grid)));
            Assert.That(InexactRows(new SimpleScheme(), quadratic, grid), Is.Not.Empty);
            Assert.That(InexactRows(new ShortleyWellerScheme(), cubic, grid), Is.Not.Empty);
        }
    }

    [TestCase("x^2 + y^2 - 0.25", TestName = "nodes on the boundary")]
    [TestCase("1e4*(max(abs(x), abs(y)) - 0.5 - 6e-14)", TestName = "arms of 1e-12 of a step")]
    [TestCase("min(min((x - 0.5)^2, (x + 0.5)^2) + y^2 - 0.1, max(abs(x) - 0.5, abs(y - 0.01) - 0.03))",
        TestName = "a neck one cell wide")]
    [TestCase("max(max(abs(x), abs(y)) - 0.83, min(x - 0.1, y - 0.07))", TestName = "a re-entrant corner")]
    public void SolveQuadraticsExactlyInAwkwardDomains(string inside)
    {
        var problem = new Poisson(2, "1 + x^2 - x*y + 2*y^2");
        var grids = Refinement.Inside(Frame, inside, 32);
        var runs = new Study("s", problem, grids, new ShortleyWellerScheme(), new ShiftedScheme()).Run();
        var failures = runs.SelectMany(run => run.Checks).Where(check => check.Verdict == Verdict.Fail);
        Assert.That(runs.Select(run => run.Levels.Single().Errors["max"]), Is.All.LessThan(1e-11));
        Assert.That(failures.Select(check => check.Message), Is.Empty);
    }

    [Test]
    public void CutsAreFoundToRounding()
    {
        var nodes = GridInside("x^2 + y^2 - 0.49", 17).Nodes;
        var cuts = Enumerable.Range(nodes.Count, nodes.Total - nodes.Count).Select(nodes.PointOf);
        Assert.That(cuts.Select(cut => cut.Length), Is.All.EqualTo(0.7).Within(4e-16));
    }

    [TestCase("x^2 + y^2 + 1", "the domain is empty")]
    [TestCase("x^2 + y^2 - 1.5", "leaves the box")]
    [TestCase("(x - 0.1)^2 + (y - 0.1)^2 - 0.001", "too coarse to see")]
    public void ADomainThatCannotBeUsedIsNamed(string inside, string cause) =>
        Assert.That(Expectations.Refusal(() => GridInside(inside, 8)), Does.Contain(cause));

    [Test]
    public void TheRingBreaksTheSignsInFourMarkedRows()
    {
        var ring = Refinement.Inside(Frame, "max(x^2 + y^2 - 1, 0.25 - (x - 0.35)^2 - y^2)", 100);
        var run = new Study("s", new Poisson(2, Sketch.Wave), ring, new ShiftedScheme()).Run()[0];
        run.Check("maximum-principle").Has(Verdict.NotApplicable, "4 rows break");
        Assert.That(run.Figures.Select(figure => figure.Caption), Has.One.Contains("4 rows"));
    }

    // (3.8): slopes between 2/3 and 3/2.
    [TestCase(4, 5, true)]
    [TestCase(7, 5, true)]
    [TestCase(1, 7, false)]
    public void SlopesOf38KeepTheSignsAlongTheSides(int a, int b, bool keeps)
    {
        var reach = 0.6 * double.Hypot(a, b);
        var square = $"max(abs({a}*x + {b}*y - 0.07), abs({b}*x - {a}*y + 0.11)) - {reach.Show("R")}";
        bool IsFarFromCorners(Point p) =>
            Math.Min(Math.Abs(a * p.X + b * p.Y), Math.Abs(b * p.X - a * p.Y)) < 0.7 * reach;

        int[] sizes = [40, 57, 91];
        var broken = sizes.SelectMany(cells => PointsWithWrongSigns(GridInside(square, cells)));
        Assert.That(broken.Where(IsFarFromCorners), keeps ? Is.Empty : Is.Not.Empty);
    }

    private static CutGrid GridInside(string inside, int cells) =>
        (CutGrid)Refinement.Inside(Frame, inside, cells).GridAt(0);

    private static string RandomEllipse(Random random)
    {
        string Between(double low, double high) => double.Lerp(low, high, random.NextDouble()).Show("R");
        var x = $"(x - {Between(-0.15, 0.15)})";
        var y = $"(y - {Between(-0.15, 0.15)})";
        return $"({x}/{Between(0.2, 0.7)})^2 + ({y}/{Between(0.2, 0.7)})^2 + {Between(-1, 1)}*{x}*{y} - 1";
    }

    private static IEnumerable<Point> PointsWithWrongSigns(CutGrid grid)
    {
        var system = new ShiftedScheme().Discretize(new Poisson(2, Sketch.Wave), grid);
        return new Dominance(system.L, 1e-12).RowsWithWrongSigns.Select(grid.Nodes.PointOf);
    }

    private static List<int> InexactRows(IScheme<Poisson, CutGrid> scheme, Poisson problem, CutGrid grid)
    {
        var truncation = new Truncation(scheme.Discretize(problem, grid), problem);
        bool IsInexact(int row) => Math.Abs(truncation.At(row).Value) > 1e-9 + 100 * truncation.At(row).Floor;
        return [.. Enumerable.Range(0, grid.Nodes.Count).Where(IsInexact)];
    }
}
