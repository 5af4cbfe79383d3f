namespace Mms.Tests;

[Parallelizable(ParallelScope.All)]
public class VoronoiBoundaryTests
{
    private const string Solution = "exp(x/2)*sin(2*x + 3*y + 0.3) + x*y";

    private static readonly VoronoiScheme Central = new(Regularizer.Central);
    private static readonly Refinement Coarse = Refinement.Delaunay(Box.Unit(2), 0.4, 8, 16);
    private static readonly Refinement Fine = Refinement.Delaunay(Box.Unit(2), 0.4, 8, 16, 32, 64);
    private static readonly Boundary Everywhere = Boundary.Where("x < 100").Robin("1");

    [Test]
    public void CellsFillTheDomainAndCloseForAStreamFunction([Values(0, 0.8)] double jitter) =>
        AssertCellsClose(Refinement.Delaunay(Box.Unit(2), jitter, 8).GridAt(0), area: 1);

    [Test]
    public void APinchedNodeHasTheLinksAndFacesOfBothItsFans()
    {
        var bowTie = new TriangleMesh([new(0, 0), new(2, -1), new(2, 1), new(-2, 1), new(-2, -1)], [0, 1, 2, 0, 3, 4]);
        var pinch = AssertCellsClose(new VoronoiGrid(bowTie), area: 4).NodeAt(0);
        Assert.That((pinch.Links.Length, pinch.Faces.Length), Is.EqualTo((4, 4)));
    }

    [Test]
    public void AnObtuseAngleCountsOnlyWhereItFacesAFluxSide()
    {
        var grid = new VoronoiGrid(Delaunay.Triangulate([new(0, 0), new(1, 0), new(1, 1), new(0, 1), new(0.5, 0.25)]));
        string NegativeFaces(params string[] sides)
        {
            var problem = Sketch.Diffusing.WithBoundary(Boundary.On(sides).Neumann());
            return ((VoronoiGrid)problem.Data.Geometry.Fit(grid)).NegativeFaces;
        }

        Assert.That(NegativeFaces("xmax", "ymax"), Is.Null);
        Assert.That(NegativeFaces("xmax", "ymin"),
            Is.EqualTo("1 edge has a negative face: (0, 0) to (1, 0) on a flux side, face -0.375"));
    }

    [TestCase(1, new int[0], "Cartesian")]
    [TestCase(0, new[] { 0 }, "periodic")]
    public void AMeshRefusesWhatItCannotLayOut(int metric, int[] periodic, string reason)
    {
        var layout = new GridLayout(metric, periodic, (_, patches) => new int?[patches.Count]);
        Assert.That(Expectations.Refusal(() => Coarse.GridAt(0).With(layout)), Does.Contain(reason));
    }

    [Test]
    public void EachFormKeepsItsOrder([Values] ConvectionForm form)
    {
        var problem = new ConvectionDiffusion(2, Solution, "1 + x*y", "[3 + x^2, 2*y - x]", form)
            .WithReaction("2 + y")
            .WithBoundary(Boundary.On("xmax").Robin("2 + y"), Boundary.On("ymin").Neumann());
        var run = Run(problem, Fine);
        run.Check("order").Has(Verdict.Pass);
        run.Check("positive-definite").Has(Verdict.Pass);
        run.Check("operator-identity (C2 = C1 + div v)").Has(Verdict.Pass);
        run.Check("convection-energy").Has(Verdict.NotApplicable, "crosses no");
        Assert.That(run.Checks.Select(check => check.Title), Has.None.Contains("Λ"));
    }

    [TestCase("1", "1", "[1, 0]", null)]
    [TestCase("1", "0", "[-1, 0]", null)]
    [TestCase("-1", "1", "[1, 0]", "c ≥ 0")]
    [TestCase("1", "-0.1", "[1, 0]", "α ≥ 0")]
    [TestCase("0", "0.5", "[-2*x, 0]", "α + v·n ≥ 0")]
    public void MonotonicityNamesWhatItLacks(string c, string alpha, string velocity, string lack)
    {
        var problem = new ConvectionDiffusion(2, Solution, velocity: velocity, form: ConvectionForm.Divergent)
            .WithReaction(c)
            .WithBoundary(Boundary.On("xmax").Robin(alpha));
        Run(problem, Coarse).Check("maximum-principle")
            .Has(lack is null ? Verdict.Pass : Verdict.NotApplicable, lack ?? "");
    }

    [TestCase("-49.3", "c > −δ")]
    [TestCase("1e6", "|c| h² ≤ k")]
    public void AReactionThatRulesTheErrorRefutesNothing(string c, string hypothesis) =>
        Run(new ConvectionDiffusion(2, Solution).WithReaction(c), Fine)
            .Check("order").Has(Verdict.Inconclusive, hypothesis);

    [Test]
    public void TooFewCellsAcrossAThinBoxRefuteNothing()
    {
        var problem = new ConvectionDiffusion(2, "1/(1.05 + x + y)", "1 + x")
            .WithBoundary(Boundary.On("xmax").Robin("2"));
        Run(problem, Refinement.Delaunay(new((0, 0.2), (0, 2)), 0.5, 6, 12, 24, 48))
            .Check("order").Has(Verdict.Inconclusive, "shortest side");
    }

    [Test]
    public void AJumpInKLeavesOrderOne()
    {
        var problem = new ConvectionDiffusion(
            2, "if(x < 1/3, 10*(x - 1/3), x - 1/3)*cos(y)", "if(x < 1/3, 1, 10)");
        var order = Central.Claims(problem, (VoronoiGrid)Coarse.GridAt(0)).First();
        Assert.That(order.Statement, Is.EqualTo(Claim.Order(1).Statement).And.Not.EqualTo(Claim.Order(2).Statement));
    }

    private static RunResult Run(Problem problem, Refinement grids) => new Study("s", problem, grids, Central).Run()[0];

    private static Grid AssertCellsClose(Grid plain, double area)
    {
        var problem = new ConvectionDiffusion(2, Solution).WithStreamFunction("sin(x + 2*y)").WithBoundary(Everywhere);
        var grid = problem.Data.Geometry.Fit(plain);
        var volume = 0.0;
        grid.ForEach(node =>
        {
            var gap = default(Point);
            var outflow = 0.0;
            foreach (var link in node.Links)
            {
                gap += link.Face * link.Direction;
                outflow += link.Face * problem.NormalVelocity(grid, node.Index, link);
            }
            foreach (var face in node.Faces)
            {
                gap += face.Area * face.Normal;
                outflow += face.Area * problem.NormalVelocity(face);
            }
            Assert.That(gap.Length, Is.LessThan(1e-14));
            Assert.That(outflow, Is.Zero.Within(1e-14));
            volume += node.Volume;
        });
        Assert.That(volume, Is.EqualTo(area).Within(1e-13));
        return grid;
    }
}
