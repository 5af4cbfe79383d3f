namespace Mms.Tests;

public class ValueOrderTests
{
    private const string Wanted = "The values must be in the order of grid.Nodes";

    private static readonly Poisson Plane = new(2, "exp(x)*sin(3*y + 0.3)");

    [TestCase(2, true, 0, "row-major over the lattice (y runs fastest), with the boundary")]
    [TestCase(2, true, 1, "row-major over the lattice (y runs fastest), without the boundary")]
    [TestCase(2, false, 0, "column-major over the lattice (x runs fastest), with the boundary")]
    [TestCase(3, true, 1, "row-major over the lattice (z runs fastest), without the boundary")]
    [TestCase(1, true, 0, "from left to right, with the boundary")]
    public void RightValuesInAnotherOrderAreRecognised(int dimension, bool isRowMajor, int margin, string layout)
    {
        string[] solutions = ["exp(x)", "exp(x)*sin(3*y + 0.3)", "exp(x)*sin(3*y + z)"];
        var problem = new Poisson(dimension, solutions[dimension - 1]);
        Assert.That(Failure(problem, OverTheLattice(problem, isRowMajor, margin)),
            Does.Contain($"another order: {layout}.").And.Contain(Wanted).And.Contain("Read as they are listed: pass"));
    }

    [Test]
    public void TheUnknownsWithXFastestAreInTheWantedOrder() =>
        Assert.That(OverTheLattice(Plane, isRowMajor: false, margin: 1),
            Does.SolveAtOrder(2, Plane, Grids(Plane), Norm.Max));

    [Test]
    public void AnotherOrderDoesNotHideALostOrderOfConvergence() => Assert.That(
        Failure(Plane, OverTheLattice(Plane, isRowMajor: true, margin: 0, order: 1)),
        Does.Contain("row-major").And.Contain("Read as they are listed: fail"));

    [TestCase("exp(x)*sin(3*y + 0.3)")]
    [TestCase("exp(x + y)")]
    public void ASlowSolverIsNotBlamedOnItsLayout(string solution)
    {
        var problem = new Poisson(2, solution);
        Assert.That(Failure(problem, OverTheLattice(problem, isRowMajor: false, margin: 1, order: 1)),
            Does.Contain("settled near 1.0").And.Contain(Wanted).And.Not.Contain("another order"));
    }

    [Test]
    public void BothEndsOfAPeriodicAxisAreRecognised()
    {
        var ring = new Poisson(1, "sin(2*pi*x + 0.3)").WithBoundary(Boundary.On("xmin", "xmax").Periodic());
        Assert.That(Failure(ring, OverTheLattice(ring, isRowMajor: false, margin: 0)),
            Does.Contain("both ends of each periodic axis"));
    }

    [Test]
    public void OneFieldAfterAnotherIsRecognised()
    {
        var pair = new CustomEquation(1, [("u", "exp(x)"), ("v", "sin(x)")], ["-laplacian(u)", "-laplacian(v)"]);
        double[] Solver(RectangularGrid grid) =>
        [
            .. from field in Enumerable.Range(0, 2)
               from node in Enumerable.Range(0, grid.Nodes.Count)
               select pair.Solution(grid.Nodes.PointOf(node), field) + Math.Pow(grid.Cells(0), -2),
        ];
        Assert.That(Failure(pair, Solver), Does.Contain("one field after another").And.Contain("entry 2 * n + c"));
    }

    [Test]
    public void AWrongCountSaysWhatIsWanted() => Assert.That(
        () => Failure(Plane, _ => [1, 2]),
        Throws.ArgumentException.With.Message.Contains("gave 2 values for 9 unknowns").And.Message.Contains(Wanted));

    private static Refinement Grids(Problem problem) => Refinement.Uniform(Box.Unit(problem.Dimension), 4, 8, 16);

    private static Func<RectangularGrid, double[]> OverTheLattice(
        Problem problem, bool isRowMajor, int margin, int order = 2) => grid =>
    {
        IEnumerable<int> Along(int axis) =>
            axis < grid.Dimension ? Enumerable.Range(margin, grid.Cells(axis) + 1 - 2 * margin) : [0];

        var nodes = isRowMajor
            ? from i in Along(0) from j in Along(1) from k in Along(2) select grid.IndexOf(i, j, k)
            : from k in Along(2) from j in Along(1) from i in Along(0) select grid.IndexOf(i, j, k);
        var error = 0.1 * Math.Pow(grid.Cells(0), -order);
        return [.. nodes.Select(node => problem.Solution(grid.Nodes.PointOf(node)) + error)];
    };

    private static string Failure(Problem problem, Func<RectangularGrid, double[]> solver) =>
        ConstraintTests.Failure(solver, Does.SolveAtOrder(2, problem, Grids(problem), Norm.Max));
}
