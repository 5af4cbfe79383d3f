using MathNet.Numerics.LinearAlgebra;
using NUnit.Framework.Constraints;
using NUnit.Framework.Internal;

namespace Mms.Tests;

public class ConstraintTests
{
    private static readonly double[] Steps = [0.1, 0.05, 0.025];

    [Test]
    public void AListOfErrors()
    {
        Assert.That(new[] { 1e-2, 2.5e-3, 6.25e-4 }, Does.ConvergeAtOrder(2, Steps));
        Assert.That(Failure(new[] { 1e-2, 5e-3, 2.5e-3 }, Does.ConvergeAtOrder(2, Steps)), Is.EqualTo("""
              Expected: order 2
              But was:  fail. The order has settled near 1.0, below the claim (orders 1.00, 1.00 against a claim of 2).
                h      error      order
                0.1    1.000e-02  –
                0.05   5.000e-03  1.00
                0.025  2.500e-03  1.00

            """));
        Assert.That(Failure(new double[3], Does.ConvergeAtOrder(2, Steps)),
            Does.Contain("inconclusive").And.Contain("richer solution"));
    }

    [Test]
    public void AMatrixWithWeights()
    {
        var a = Matrix<double>.Build.SparseOfArray(new[,] { { 2, -1 }, { -0.5, 2 } });
        Assert.That(a, Does.Satisfy(Claim.SelfAdjoint(), [1, 2]).And.Matches(Does.Satisfy(Claim.MaximumPrinciple())));
        Assert.That(Failure(a, Does.Satisfy(Claim.SelfAdjoint())),
            Does.Contain("row of unknown 1 and the column of unknown 2 is -1"));
    }

    [Test]
    public void ASolverThatShowsNoMatrix()
    {
        var problem = new Poisson(1, "exp(x)");
        var grids = Refinement.Uniform(Box.Unit(1), 8, 16, 32);
        Func<RectangularGrid, double[]> Solver(int order) => grid =>
            Vectors.Of(grid.Nodes.Count, i => Math.Exp(grid.Nodes.PointOf(i).X) + Math.Pow(grid.Cells(0), -order));
        Assert.That(Solver(2), Does.SolveAtOrder(2, problem, grids, Norm.Max));
        Assert.That(Failure(Solver(1), Does.SolveAtOrder(2, problem, grids, Norm.Max)),
            Does.Contain("settled near 1.0"));
    }

    [Test]
    public void EachClaimIsACaseWithItsOwnEvidence()
    {
        var cases = Cases(
            new((p, grid) => Sketch.Balance(p, grid), Claim.Order(3), Claim.SelfAdjoint(), Claim.MaximumPrinciple()),
            8, 16, 32);
        Assert.That(cases.Select(claim => claim.ToString()),
            Is.EqualTo(["s: sketch: runs", "s: sketch: order (l2)", "s: sketch: adjointness (L* = L)",
                "s: sketch: maximum-principle (L)"]));
        Assert.That(cases[3], Does.Hold);
        Assert.That(Failure(cases[2], Does.Hold), Does.Contain("in the row of node"));
        Assert.That(Failure(cases[1], Does.Hold), Does.Contain("cells  h        unknowns  l2"));
        Assert.That(TestExecutionContext.CurrentContext.CurrentResult.TestAttachments,
            Has.Count.EqualTo(Chart.Obstacle is null ? 1 : 0));
    }

    [Test]
    public void NothingIsGreenWithoutEvidence()
    {
        Assert.That(Failure(Cases(new((p, grid) => Sketch.Balance(p, grid), Claim.Order(2)), 8, 16)[1], Does.Hold),
            Does.Contain("inconclusive"));
        Assert.That(Failure(Cases(new((p, grid) => Sketch.Balance(p, grid)), 8).Single(), Does.Hold),
            Does.Contain("nothing was checked"));
        Assert.That(Cases(new((_, _) => throw new InvalidOperationException("oops"), Claim.Order(2)), 8)
            .Select(claim => Failure(claim, Does.Hold)), Has.Exactly(2).Contains("oops"));
    }

    private static List<StatedClaim> Cases(Sketch scheme, params int[] cells) =>
        [.. StatedClaim.Of(new Study("s", Sketch.Flowing, Sketch.Square(cells), scheme))
            .Select(test => (StatedClaim)test.Arguments[0])];

    internal static string Failure(object actual, Constraint constraint)
    {
        var result = constraint.ApplyTo(actual);
        var writer = new TextMessageWriter();
        Assert.That(result.IsSuccess, Is.False);
        result.WriteMessageTo(writer);
        return writer.ToString().ReplaceLineEndings("\n");
    }
}
