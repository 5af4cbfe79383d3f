using Mms.Harness.Discrete;

namespace Mms.Tests;

[Parallelizable(ParallelScope.All)]
public class StepOperatorTests
{
    [Test]
    public void TheTransposePassesTheDotProductTest([Values] bool averagesTheSource)
    {
        var problem = new ConvectionDiffusion(2, Unsteady.Wave, "1 + x*y*t", "[3 + t*y, x]").WithTime(0, 1);
        var grid = Sketch.Square(6).GridAt(0);
        Discretization Discretize(Problem posed)
        {
            var p = (ConvectionDiffusion)posed;
            double Next(Node node) => p.Source(grid.Nodes.PointOf(node.Forward(0).To));
            return Sketch.Balance(p, grid, (row, node) => row.Source += averagesTheSource ? 0.2 * Next(node) : 0);
        }
        static GridFunction Advance(TimeStep step)
        {
            var first = step.Solve(step.Time + step.Tau / 3, step.Tau / 2, step.Y);
            var second = first + step.Tau * step.Convection(step.Time, first) - 0.3 * step.Y;
            var third = step.SolveWithoutConvection(step.Time + step.Tau, step.Tau, second);
            return third + step.Tau * step.F(step.Time + step.Tau / 2, first + third);
        }

        var system = new SemiDiscrete(Discretize, problem, isTimeAlone: false, s => new Drive(s));
        var evaluator = new StepEvaluator(system);
        var formula = StepFormula.Of(Advance, 0, 0.1);
        var y = Vectors.Of(grid.Nodes.Count, i => Noise.Signed(i));
        var w = Vectors.Of(grid.Nodes.Count, i => Noise.Signed(100 + i));
        Assert.That(system.First.Mass is not null, Is.EqualTo(averagesTheSource));
        Assert.That(Vectors.Dot(y, evaluator.Transposed(formula, w)),
            Is.EqualTo(Vectors.Dot(evaluator.Homogeneous(formula, y), w)).Within(1e-9).Percent);
    }
}
