namespace Mms.Tests;

[Parallelizable(ParallelScope.All)]
public class UnsteadySolverTests
{
    private static readonly ConvectionDiffusion Quadratic =
        new ConvectionDiffusion(1, "(1 + x^2)*sin(t)", "2 - t/2").WithTime(1, 2);

    private static readonly Refinement OneGrid = Refinement.Uniform(Box.Unit(1), 4);

    [Test]
    public void InSpaceAndTime()
    {
        var problem = new Poisson(1, "exp(x - t)*sin(x + t)").WithTime(0, 1);
        var levels = Refinement.Uniform(Box.Unit(1), 8, 16, 32).WithSteps(200, 800, 3200);
        Func<RectangularGrid, int, double[]> solver = (grid, steps) => MySolver(problem, grid, steps);
        Assert.That(solver, Does.SolveAtOrder(2, problem, levels));

        Func<RectangularGrid, int, double[]> late = (grid, steps) => MySolver(problem, grid, steps, start: 0.01);
        Assert.That(Does.SolveAtOrder(2, problem, levels).ApplyTo(late).IsSuccess, Is.False);
    }

    [TestCase(1, true)]
    [TestCase(2, false)]
    public void InTimeAlone(int order, bool holds)
    {
        Func<Grid, int, double[]> solver = (grid, steps) => MySolver(Quadratic, grid, steps, start: 1);
        var constraint = Does.SolveAtOrder(order, Quadratic, OneGrid.WithSteps(100, 200, 400));
        Assert.That(constraint.ApplyTo(solver).IsSuccess, Is.EqualTo(holds));
    }

    [Test]
    public void WhatIsMissingIsNamed()
    {
        Func<Grid, double[]> steady = _ => [];
        string Refusal(Problem problem, Refinement levels) =>
            Assert.Catch(() => Does.SolveAtOrder(1, problem, levels).ApplyTo(steady)).Message;
        Assert.That(Refusal(Quadratic, OneGrid), Does.Contain("WithSteps"));
        Assert.That(Refusal(new Poisson(1, "x*t"), OneGrid), Does.Contain("WithTime"));
        Assert.That(Refusal(new Poisson(1, "x"), OneGrid.WithSteps(2, 4)), Does.Contain("WithTime"));
        Assert.That(Refusal(Quadratic, OneGrid.WithSteps(2, 4)), Does.Contain("number of steps"));
    }

    // Euler's explicit method, over a unit of time.
    private static double[] MySolver(ConvectionDiffusion problem, Grid grid, int steps, double start = 0)
    {
        var nodes = grid.Nodes;
        var y = Vectors.Of(nodes.Total, i => problem.At(start).Solution(nodes.PointOf(i)));
        for (var step = 0; step < steps; step++)
        {
            var now = problem.At(start + (double)step / steps);
            var old = Vectors.Of(nodes.Total, i => i < nodes.Count ? y[i] : now.Solution(nodes.PointOf(i)));
            grid.ForEach(node =>
            {
                var curvature = (old[node.Backward(0).To] - 2 * old[node.Index] + old[node.Forward(0).To])
                    / (node.Volume * node.Volume);
                y[node.Index] += (now.Diffusion(node.Point) * curvature + now.Source(node.Point)) / steps;
            });
        }
        return y;
    }
}
