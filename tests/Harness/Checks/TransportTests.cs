namespace Mms.Tests;

/// <summary>Equations with no diffusion, whose operators have no diagonal or let something out.</summary>
public class TransportTests
{
    private static readonly Refinement Line = CustomSketch.Line(16, 32, 64, 128);

    private static CustomEquation Outflow(string equation) =>
        new CustomEquation(1, "exp(x/2)", equation).WithBoundary(Boundary.On("xmax").Neumann());

    private static Discretization Transport(
        CustomEquation problem, RectangularGrid grid, double upwinding, Action<Row, Node> more = null) =>
        grid.Assemble((row, node) =>
        {
            foreach (var link in node.Links)
            {
                var flow = link.Direction.X;
                row.Flux(link, (flow + upwinding) / 2, (flow - upwinding) / 2);
            }
            foreach (var face in node.Faces)
            {
                row.Flux(face, 1, 0);
            }
            row.Source = problem.Source(node.Point);
            more?.Invoke(row, node);
        });

    private static CheckResult Conservation(string equation, Action<Row, Node> more = null) =>
        new CustomSketch((problem, grid) => Transport(problem, grid, 1, more), Claim.Conservation())
            .Run(Outflow(equation), Line).Check("conservation");

    [Test]
    public void AZeroDiagonalCanBeStepped() =>
        new CustomSketch((problem, grid) => Transport(problem, grid, 0), Claim.Order(2)).Run(
            new CustomEquation(1, "sin(2*x + t)", "dt(u) + dx(u)").WithTime(0, 1),
            Line.WithSteps(16, 32, 64, 128),
            new WeightedStepper(0.5)).Passes();

    [Test]
    public void WhatLeavesThroughASideIsNoLeak() => Conservation("dx(u)").Has(Verdict.Pass);

    [Test]
    public void ALeakWithinIsRefuted() =>
        Conservation("dx(u)", (row, node) => row.Add(node.Index, node.Point.X < 0.5 ? 1 : 0)).Has(Verdict.Fail);

    [Test]
    public void WhatATermWithNoDerivativeTakesRefutesNothing() =>
        Conservation("dx(u) + u", (row, node) => row.Add(node.Index, 1)).Has(Verdict.Inconclusive, "the term 'u'");
}
