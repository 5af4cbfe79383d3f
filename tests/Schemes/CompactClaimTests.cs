namespace Mms.Tests;

public class CompactClaimTests : InFolder
{
    private const string Square = "[[0, 1], [0, 1]]";

    private static readonly Poisson Wave = new(2, "exp(x/2)*sin(5*x + 7*y + 0.3)");
    private static readonly NinePointScheme NinePoint = new();

    [TestCase("left = [[1, 1], [2, 2]]", 4)]
    [TestCase("right = [[1, 1], [0, 0]]", 2)]
    [TestCase("left = [[2, 2], [1, 1]]\nright = [[1, 1], [2, 2]]", 6)]
    public void TheOrderIsTheLeastOfTheAxes(string options, int order)
    {
        var run = Load(Toml("compact", options)).Run()[0];
        run.Passes();
        Assert.That(run.Check("order").Claimed, Is.EqualTo(order));
    }

    [Test]
    public void EachAxisGetsItsOwnStencil()
    {
        var scheme = new CompactScheme([(1, 1)], [(0, 0), (1, 1), (0, 0)], rank: null);
        double Error(string solution) =>
            new Study("s", new Poisson(3, solution), Refinement.Uniform(Box.Unit(3), 6), scheme)
                .Run()[0].Levels[0].Errors["max"];

        Assert.That(Error("y^5"), Is.LessThan(1e-13));
        Assert.That(Error("x^5"), Is.GreaterThan(1e-3).And.EqualTo(Error("z^5")).Within(1e-13));
    }

    [TestCase("left = [2, 2]\nright = [1, 1]", "compact left=[2,2] right=[1,1]")]
    [TestCase("left = [[1, 1], [2, 2]]", "compact left=[[1,1],[2,2]]")]
    public void TheLabelShowsTheOptionsAsTheyAreGiven(string options, string label) =>
        Assert.That(Load(Toml("compact", options)).Plan.Entries[0].Label, Is.EqualTo(label));

    [TestCase("left = [[1, 1], [1, 1], [1, 1]]", "3 pairs, and the grid is 2D")]
    [TestCase("left = [[1, 1], [1, 1], [1, 1]]\nright = [[1, 1], [1, 1]]", "left has 3 pairs and right has 2")]
    [TestCase("left = [[1, 1], [1, 5]]", "limit of 4")]
    [TestCase("left = [[1, 1], [1]]", "left")]
    [TestCase("left = [[1, 1], 1]", "left")]
    [TestCase("left = []", "left")]
    public void BadStencilsAreRefused(string options, string words) => AssertRefused(Toml("compact", options), words);

    [Test]
    public void TheWideCrossRejectsStencilsOnTheWrongAxes()
    {
        var claimant = new CompactScheme([(1, 1), (2, 2)], [(1, 1)], rank: null);
        var swapped = new CompactScheme([(2, 2), (1, 1)], [(1, 1)], rank: null);
        new Impostor<Poisson>(claimant, swapped.Discretize).Run(Wave, Sketch.Square(8))
            .Check("quantity").Has(Verdict.Fail, "outside the wide cross");
    }

    // On a square grid Numerov's product has the nine-point operator, and only its source differs.
    [Test]
    public void NinePointsRejectASourceOfOrderFour()
    {
        var run = new Impostor<Poisson>(NinePoint, new CompactScheme((1, 1), (1, 1)).Discretize)
            .Run(Wave, Sketch.Square(16, 24, 36, 54));
        run.Check("order (l2)").Has(Verdict.Fail);
        run.Check("order (max)").Has(Verdict.Fail);
        run.Check("polynomial").Has(Verdict.Fail, "first lost at degree 6");
    }

    [TestCase("adjointness")]
    [TestCase("positive-definite")]
    [TestCase("maximum-principle")]
    [TestCase("a-priori-bound")]
    public void NinePointsRejectABrokenRow(string check)
    {
        static void Slip(Row row, Node node)
        {
            row.Add(node.Index, node.Index == 24 ? -200 : 0);
            row.Add(25, node.Index == 24 ? -9 : 0);
        }
        new Impostor<Poisson>(NinePoint, (problem, grid) => Sketch.Balance(problem, grid, Slip))
            .Run(Wave, Sketch.Square(8)).Check(check).Has(Verdict.Fail);
    }

    [TestCase("[[0, 1], [0, 1.000001]]", "", "equal steps")]
    [TestCase(Square, "kind = \"rough\"", "uniform grid in 2D")]
    [TestCase(Square, "kind = \"mapped\"\nmap = [\"s*(1 + s)/2\", \"s*(1 + s)/2\"]", "uniform grid in 2D")]
    [TestCase("[[0, 1], [0, 1], [0, 1]]", "", "uniform grid in 2D")]
    public void NinePointsRefuseOtherGrids(string box, string grid, string words) =>
        AssertRefused(Toml("compact/nine-point", "", box, grid), words);

    [Test]
    public void NinePointsTakeSidesThatDifferByRounding() =>
        Load(Toml("compact/nine-point", "", "[[0.1, 1.2], [7.3, 8.4]]")).Run()[0].Passes();

    [Test]
    public void TheBatteryFindsASquareForNinePoints() => Study.Battery(NinePoint).Single().Run()[0].Passes();

    [Test]
    public void ASourceHasExactDerivatives()
    {
        // f = −20 x³y⁴ − 12 x⁵y².
        var problem = new Poisson(2, "x^5*y^4");
        Assert.That(problem.SourceDerivative(new(2, 3), 2, 1), Is.EqualTo(-480 * 2 * 27 - 480 * 8 * 3));
        Assert.Throws<ArgumentException>(() => problem.SourceDerivative(default, -1));
    }

    private static string Toml(string name, string options, string box = Square, string grid = "") => $"""
        [problem]
        equation = "poisson"
        solution = "exp(x/2)*sin(13*x + 11*y + 0.3)"
        [domain]
        box = {box}
        [grid]
        cells = [16, 24, 32, 48, 64]
        {grid}
        [[scheme]]
        name = "{name}"
        {options}
        """;

    private void AssertRefused(string toml, string words)
    {
        var outcome = RunStudy(toml).Exits(2);
        Assert.That(outcome.Out + outcome.Error, Does.Contain(words).And.Not.Contain("Mms itself"));
    }
}
