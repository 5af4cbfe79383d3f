using Mms.Harness.Plans;
using Mms.Harness.Running;

namespace Mms.Tests;

public class GeometryFaultTests
{
    private static readonly ConvectionDiffusion Pipe = new ConvectionDiffusion(2, "cos(2*x^2 + y + 0.3)", "1 + x^2*y")
        .WithCoordinates(CoordinateSystem.Cylindrical)
        .WithBoundary(Boundary.On("xmax").Robin("2"));

    [TestCase("balance/vertex")]
    [TestCase("balance/cell", "boundary-volume-whole")]
    public void TheOrderCatchesEachFaultThatApplies(string name, params string[] idle)
    {
        var scheme = BuiltInSchemes.Catalog().Create(name, new(null));
        var job = new Study("pipe", Pipe, Sketch.Square(8, 16, 32), scheme).Plan.Jobs[0];
        var caught = Mutation.Of(job, new Batch(1)).Where(mutant => mutant.CaughtBy.Contains("order"));
        var geometric = Faults.Geometric.Select(fault => fault.Name).ToList();
        Assert.That(caught.Select(mutant => mutant.Fault).Intersect(geometric), Is.EqualTo(geometric.Except(idle)));
    }

    [TestCase("boundary-value-zero")]
    [TestCase("boundary-value-half-cell-off")]
    public void AFaultInBoundaryValuesLeavesTheFluxes(string name)
    {
        var problem = Sketch.Diffusing.WithBoundary(Boundary.On("xmin").Neumann());
        var sound = BoundScheme.Of(new VertexBalanceScheme(), problem, typeof(RectangularGrid));
        var grid = Sketch.Square(8).GridAt(0);
        var system = sound.Discretize(problem, grid);
        var faulty = Faults.All.Single(fault => fault.Name == name).Plant(sound, problem, grid);
        var changed = Enumerable.Range(0, system.Space.Count)
            .Where(row => faulty.Parts.Source[row] != system.Parts.Source[row]);
        Assert.That(changed, Is.Not.Empty.And.All.Matches<int>(system.L.TouchesValues));
    }
}
