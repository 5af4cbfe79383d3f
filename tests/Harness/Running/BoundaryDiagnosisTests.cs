using System.Globalization;
using System.Text.RegularExpressions;

namespace Mms.Tests;

public class BoundaryDiagnosisTests
{
    private static readonly ConvectionDiffusion Insulated =
        Sketch.Diffusing.WithBoundary(Boundary.On("xmax", "ymin").Neumann());

    [Test]
    public void TheBalanceOfHalfAVolumeKeepsTheOrder() => Order(Insulated, Balance).Has(Verdict.Pass);

    [Test]
    public void AOneSidedNeumannClosureIsRefutedAndItsSideNamed()
    {
        var order = Order(Insulated, OneSidedAtXmax)
            .Has(Verdict.Fail, "sits along the side x = 1 (xmax: neumann);", "The flux closure is at fault");
        Assert.That(order.Message, Does.Not.Contain("ymin"));
    }

    [Test]
    public void NamesARegionAndItsRobinCondition() =>
        Order(Sketch.Diffusing.WithBoundary(Boundary.Where("x > 0.999").Robin("2")), OneSidedAtXmax)
            .Has(Verdict.Fail, "along the boundary (x > 0.999: robin, alpha = 2)", "The flux closure is at fault");

    [Test]
    public void NamesTheSideWhereAConstantIsFree() =>
        Order(Insulated.WithBoundary(Boundary.On("xmin", "ymax").Neumann()), OneSidedAtXmax)
            .Has(Verdict.Fail, "(xmax: neumann)", "The flux closure is at fault");

    [Test]
    public void NamesTheAxis()
    {
        var problem = new ConvectionDiffusion(2, "cos(2*x^2 + y)").WithCoordinates(CoordinateSystem.Cylindrical);
        Order(problem, (p, row, node) =>
        {
            Balance(p, row, node);
            row.Source += node.Faces.IsEmpty ? 0 : 10 / node.Forward(0).Length;
        }).Has(Verdict.Fail, "along the axis x = 0", "The closure on the axis is at fault");
    }

    [Test]
    public void NamesThePeriodicSides()
    {
        var problem = new ConvectionDiffusion(2, "sin(2*pi*x + 1)*exp(y)")
            .WithBoundary(Boundary.On("xmin", "xmax").Periodic());
        Order(problem, (p, row, node) =>
        {
            Balance(p, row, node);
            row.Source *= node.Point.X == 0 ? 0 : 1;
        }).Has(Verdict.Fail, "along the periodic sides xmin, xmax");
    }

    [Test]
    public void NamesTheReaction() => Order(Insulated.WithReaction("20 + x"), (p, row, node) =>
    {
        Balance(p, row, node);
        row.Add(node.Index, -p.Reaction(node.Point));
        row.Add(node.Backward(0).To, p.Reaction(node.Point));
    }).Has(Verdict.Fail, "The reaction term is at fault");

    [Test]
    public void OnAMeshNamesTheBoxThatHoldsTheFault()
    {
        var scheme = new Accepting<VoronoiGrid>(Features.None, (p, grid) => Sketch.Balance(p, grid, (row, node) =>
            row.Source += node.Point is { X: > 0.6 and < 0.8, Y: > 0.2 and < 0.4 } ? 5 : 0), Claim.Order(2));
        var order = scheme.Run(Sketch.Diffusing, Refinement.Delaunay(Box.Unit(2), 0.5, 8, 16, 32, 64)).Check("order");
        var box = Regex.Match(order.Has(Verdict.Fail).Message, @"in the box \[(.+?), (.+?)\] × \[(.+?), (.+?)\]");
        Assert.That(box.Groups.Values.Skip(1).Select(end => double.Parse(end.Value, CultureInfo.InvariantCulture)),
            Is.EqualTo([0.6, 0.8, 0.2, 0.4]).Within(0.051), order.Message);
    }

    private static void Balance(ConvectionDiffusion p, Row row, Node node)
    {
        foreach (var link in node.Links)
        {
            row.Flux(link, p.Diffusion(link.Midpoint) / link.Length);
        }
        foreach (var face in node.Faces)
        {
            row.Flux(face, p.Alpha(face));
        }
        row.Add(node.Index, p.Reaction(node.Point));
        row.Source = p.Source(node.Point);
    }

    // k (y − y_west)/h + α y = g.
    private static void OneSidedAtXmax(ConvectionDiffusion p, Row row, Node node)
    {
        if (node.Faces is not [{ Normal.X: 1 } face])
        {
            Balance(p, row, node);
            return;
        }
        var west = node.Backward(0);
        row.Flux(west, p.Diffusion(node.Point) / west.Length);
        row.Flux(face, p.Alpha(face));
    }

    private static CheckResult Order(Problem problem, Action<ConvectionDiffusion, Row, Node> write) =>
        new Accepting<RectangularGrid>(
            problem.Features, (p, grid) => grid.Assemble((row, node) => write(p, row, node)), Claim.Order(2))
        .Run(problem, Sketch.Square(8, 16, 32, 64, 128)).Check("order");
}
