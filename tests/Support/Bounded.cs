namespace Mms.Tests;

/// <summary>A scheme that takes every kind of side, made of a function and some claims.</summary>
internal sealed class Bounded(
    Func<ConvectionDiffusion, RectangularGrid, Discretization> discretize, params Claim[] claims)
    : IScheme<ConvectionDiffusion, RectangularGrid>
{
    public static readonly Boundary Insulated = Boundary.On("xmin", "xmax", "ymin", "ymax").Neumann();

    public string Name => "bounded";

    public Features Accepts => new VertexBalanceScheme().Accepts;

    /// <summary>A scheme of the balance method, with whatever <paramref name="slip"/> adds to each row of L.</summary>
    public static Bounded Slipping(bool atCentres, Action<ConvectionDiffusion, Row, Node> slip, params Claim[] claims)
    {
        IScheme<ConvectionDiffusion, RectangularGrid> right =
            atCentres ? new CellBalanceScheme() : new VertexBalanceScheme();
        Discretization Discretize(ConvectionDiffusion p, RectangularGrid grid)
        {
            var system = right.Discretize(p, grid);
            var added = (atCentres ? grid.CellCentres : grid).Assemble((row, node) => slip(p, row, node));
            var source = system.Parts.Source.Zip(added.Parts.Source, (own, more) => own + more).ToArray();
            return new(system.L + added.L, source);
        }
        return new(Discretize, claims);
    }

    public static void NoSlip(ConvectionDiffusion p, Row row, Node node)
    {
    }

    public Discretization Discretize(ConvectionDiffusion problem, RectangularGrid grid) => discretize(problem, grid);

    public IEnumerable<Claim> Claims(ConvectionDiffusion problem, RectangularGrid grid) => claims;

    public RunResult Run(Problem problem, params int[] cells) =>
        new Study("study", problem, Refinement.Uniform(Box.Unit(problem.Dimension), cells), this).Run()[0];
}
