using MathNet.Numerics.LinearAlgebra;

namespace Mms.Tests;

/// <summary>A function is held to all that its problem says, as a scheme is.</summary>
public class SolverProblemTests
{
    private static readonly Poisson Rod = new(1, "cos(2*x)");

    private static readonly CustomEquation Pair =
        new(1, [("big", "cos(2*x)"), ("small", "1e-7*exp(x)")], ["-laplacian(big)", "-laplacian(small)"]);

    /// <summary>The solver has an error of order 2 in each field, and the fault's besides.</summary>
    private static bool Passes(Problem problem, int fields, Func<Point, int, double> fault)
    {
        Func<RectangularGrid, double[]> solver = grid =>
        [
            .. from node in Enumerable.Range(0, grid.Nodes.Count)
               let point = grid.Nodes.PointOf(node)
               from field in Enumerable.Range(0, fields)
               select problem.Solution(point, field) * (1 + point.X / Math.Pow(grid.Cells(0), 2)) + fault(point, field),
        ];
        return Does.SolveAtOrder(2, problem, CustomSketch.Line(16, 32, 64, 128)).ApplyTo(solver).IsSuccess;
    }

    [Test]
    public void ASmallFieldMustBeRightToo()
    {
        Assert.That(Passes(Pair, 2, (_, _) => 0));
        Assert.That(Passes(Pair, 2, (_, field) => field * 1e-8), Is.False);
        Assert.That(Passes(Pair, 2, (_, field) => field * -2e-12), Is.False, "its orders leave the claim upwards");
    }

    [Test]
    public void AFreeConstantIsTakenOut()
    {
        Assert.That(Passes(Rod.UpToAConstant("u"), 1, (_, _) => 3));
        Assert.That(Passes(Rod, 1, (_, _) => 3), Is.False);
    }

    [Test]
    public void OnlyTheRegionCounts()
    {
        Assert.That(Passes(Rod.WithErrorsWhere("x < 0.6"), 1, (point, _) => point.X > 0.7 ? 1 : 0));
        Assert.That(Passes(Rod.WithErrorsWhere("x < 0.8"), 1, (point, _) => point.X > 0.7 ? 1 : 0), Is.False);
    }

    [TestCase(0, true)]
    [TestCase(1e-6, false)]
    public void ASkewMatrixIsNonNegativeToRounding(double slip, bool holds)
    {
        var matrix = Matrix<double>.Build.DenseOfArray(new[,] { { 0, 0.1 + 0.7 + slip }, { -0.8, 0 } });
        var nonNegative = Does.Satisfy(Claim.NonNegative("L"));
        Assert.That(matrix, holds ? nonNegative : !nonNegative);
    }
}
