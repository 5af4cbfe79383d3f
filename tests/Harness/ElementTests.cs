namespace Mms.Tests;

public class ElementTests
{
    private static readonly Claim[] Orders = [Claim.Order(2), Claim.Order(1, Norm.H1)];
    private static readonly Refinement Triangles = Refinement.Delaunay(Box.Unit(2), 0.4, 8, 16, 32, 64);

    [TestCase("exp(x)*sin(3*x)", 1)]
    [TestCase(Sketch.Wave, 2)]
    [TestCase("exp(x/2)*sin(x + 2*y + z)", 3)]
    public void BoxesConvergeAndAreSelfAdjoint(string solution, int dimension)
    {
        string[] maps = ["s*(2 + s)/3", "s*(3 + s)/4", "s*(4 + s)/5"];
        var grids = Refinement.Mapped(Box.Unit(dimension), maps[..dimension], dimension == 3 ? [4, 6, 9] : [8, 16, 32]);
        var problem = new ConvectionDiffusion(dimension, solution, "1 + x^2")
            .WithBoundary(Boundary.On("xmax").Robin("2"));
        new Galerkin([.. Orders, Claim.SelfAdjoint(), Claim.SelfAdjoint("M"), Claim.PolynomialExactness(1)])
            .Run(problem, grids).Passes();
    }

    [Test]
    public void FluxSidesConvergeAndAForgottenAlphaDoesNot()
    {
        var problem = Sketch.Flowing.WithBoundary(Boundary.On("xmax").Neumann(), Boundary.On("ymin").Robin("2 + x"));
        new Galerkin(Orders).Run(problem, Triangles).Passes();
        var forgetful = new Galerkin(Orders) { Face = (row, face) => row.Flux(face, 0) }.Run(problem, Triangles);
        forgetful.Check("order (l2)").Has(Verdict.Fail);
        forgetful.Check("order (h1)").Has(Verdict.Fail);
    }

    [Test]
    public void OtherGeometriesConverge([Values("periodic", "cylindrical", "free")] string kind)
    {
        var problem = new ConvectionDiffusion(2, "exp(x^2/2)*sin(2*pi*y + 0.3)", "1 + x^2");
        var posed = kind switch
        {
            "periodic" => problem.WithBoundary(Boundary.On("ymin", "ymax").Periodic()),
            "cylindrical" => problem.WithCoordinates(CoordinateSystem.Cylindrical),
            _ => problem.WithBoundary(Boundary.On("xmin", "xmax", "ymin", "ymax").Neumann()),
        };
        new Galerkin([.. Orders, Claim.SelfAdjoint()]).Run(posed, Sketch.Square(8, 16, 32, 64)).Passes();
    }

    [Test]
    public void AMeshNeedNotBeDelaunay()
    {
        // Sheared squares, each cut along its longer diagonal.
        static TriangleMesh Sheared(int n)
        {
            var points = Enumerable.Range(0, (n + 1) * (n + 1)).Select(k => new Point(k % (n + 1), k / (n + 1)));
            var corners = Enumerable.Range(0, n * n).Select(cell => cell + cell / n)
                .SelectMany(k => new[] { k, k + 1, k + n + 2, k, k + n + 2, k + n + 1 });
            return new([.. points.Select(p => 1.0 / n * new Point(p.X + p.Y / 2, p.Y))], [.. corners]);
        }

        Assert.That(new VoronoiGrid(Sheared(8)).NegativeFaces, Is.Not.Null);
        var run = new Galerkin([.. Orders, Claim.SelfAdjoint(), Claim.PositiveDefinite(), Claim.Conservation()])
            .Run(Sketch.Diffusing, Refinement.OfMeshes("sheared", [Sheared(8), Sheared(16), Sheared(32)], 0));
        run.Passes();
        Assert.That(run.Warnings, Has.None.Contains("Delaunay"));
    }

    // The nodal values are exact, so the error on a cell is s (h − s), for s from 0 to h.
    [TestCase("whole", 1.0 / 30, 1.0 / 3)]
    [TestCase("half", 1.0 / 60, 1.0 / 6)]
    [TestCase("less its mean", 1.0 / 180, 1.0 / 3)]
    public void ErrorsAreIntegrals(string kind, double l2Squared, double h1Squared)
    {
        var problem = new Poisson(1, "x^2");
        var posed = kind switch
        {
            "whole" => problem,
            "half" => problem.WithErrorsWhere("x < 0.5"),
            _ => problem.UpToAConstant("u"),
        };
        var errors = new Galerkin(Orders).Run(posed, Refinement.Uniform(Box.Unit(1), 4, 8, 16)).Levels[0].Errors;
        Assert.That(errors["l2"], Is.EqualTo(Math.Sqrt(l2Squared) / 16).Within(1e-14));
        Assert.That(errors["h1"], Is.EqualTo(Math.Sqrt(h1Squared) / 4).Within(1e-14));
    }

    [Test]
    public void RoundOffIsUnderTheFloors()
    {
        var problem = new Poisson(2, "1000 + x - 2*y");
        var scheme = BoundScheme.Of(new Galerkin(), problem, typeof(VoronoiGrid));
        var solution = new GridSystem(scheme.Discretize, problem, Triangles.GridAt(1), Triangles.Levels[1]).Measured();
        Assert.That(solution.Floors["l2"], Is.InRange(solution.Errors["l2"], 1e-8));
        Assert.That(solution.Floors["h1"], Is.InRange(solution.Errors["h1"], 1e-8));
    }

    [Test]
    public void TooHighAnOrderInH1IsRefuted() => new Galerkin(Claim.Order(2, Norm.H1))
        .Run(Sketch.Flowing, Sketch.Square(8, 16, 32, 64)).Check("order (h1)").Has(Verdict.Fail);

    [Test]
    public void H1NeedsElements()
    {
        var differences = new Sketch((p, grid) => Sketch.Balance(p, grid), Claim.Order(1, Norm.H1));
        Assert.That(differences.Run(Sketch.Flowing, Sketch.Square(4, 8, 16)).Error, Does.Contain("by elements"));
    }

    // With τ = O(h), the order is 2 only if dy/dt is tested as the source is. The solution is harmonic, since the
    // elements do not see τ k Δu, which is of order 1.
    [TestCase(false)]
    [TestCase(true)]
    public void SupgConvergesUnderAStepper(bool isTimeAlone)
    {
        var problem = new ConvectionDiffusion(2, "exp(x)*sin(y + 3*t)", "0.01", "[1, 0.5]").WithTime(0, 0.5);
        var supg = new Galerkin(Orders) { Tau = (element, speed, _) => element.Diameter / (4 * speed) };
        var grids = isTimeAlone
            ? Sketch.Square(8).WithSteps(16, 32, 64)
            : Sketch.Square(16, 32, 64).WithSteps(8, 16, 32);
        new Study("study", problem, grids, supg.WithStepper(new WeightedStepper(0.5))).Run()[0].Passes();
    }

    [Test]
    public void AStepperIsGivenTheConsistentMass()
    {
        var grid = (VoronoiGrid)Triangles.GridAt(0);
        var problem = new Poisson(2, "x*y*t").WithTime(0, 1);
        var system = new SemiDiscrete(
            p => new Galerkin().Discretize((ConvectionDiffusion)p, grid), problem, false, s => new Drive(s));
        var difference = system.First.Mass - system.First.System["M"];
        Assert.That(difference.Matrix.All().Max(entry => Math.Abs(entry.Value)), Is.LessThan(1e-14));
    }
}
