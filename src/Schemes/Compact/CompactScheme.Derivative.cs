namespace Mms.Schemes;

// The derivative by itself: B y = A u, with exact values of y where the stencil does not fit.
public sealed partial class CompactScheme : IScheme<Derivative, RectangularGrid>
{
    /// <inheritdoc/>
    public Discretization Discretize(Derivative problem, RectangularGrid grid)
    {
        var weights = Weights(problem.Order);
        var window = new Window(grid, i => weights.Fits(i, grid.Cells(0)));
        var rows = Array.ConvertAll(window.Positions[..window.Nodes.Count], i => weights.At(grid, 0, i));
        return WithGrowth(window.Assemble((row, node) =>
        {
            var (leftStart, alpha, rightStart, beta) = rows[node.Index];
            foreach (var (j, weight) in beta.Index())
            {
                row.Add(window.NodeAt[rightStart + j], weight);
            }
            foreach (var (j, weight) in alpha.Index())
            {
                row.Source += weight * problem.Source(new(grid.Coordinates(0)[leftStart + j]));
            }
        }), rows);
    }

    /// <inheritdoc/>
    public IEnumerable<Claim> Claims(Derivative problem, RectangularGrid grid) => Weights(problem.Order) is var weights
        ? [Claim.Order(weights.OrderOn(grid)), Claim.Order(weights.OrderOn(grid), Norm.Max),
            Claim.PolynomialExactness(weights.DegreeOn(grid)), .. OpenQuestions()]
        : [];

    /// <summary>The nodes of a line, of which only those where the stencil fits are free.</summary>
    private sealed class Window : Grid
    {
        public Window(RectangularGrid line, Func<int, bool> fits)
        {
            var free = Enumerable.Range(1, line.Cells(0) - 1).Where(fits).ToList();
            Positions = free.Count > 0
                ? [.. free.Union(Enumerable.Range(0, line.Cells(0) + 1))]
                : throw new InputException($"the stencil fits nowhere on {line.Cells(0)} cells");
            NodeAt = [.. Enumerable.Range(0, Positions.Length).OrderBy(node => Positions[node])];
            (Bounds, Nodes) = (line.Bounds, new(1, Array.ConvertAll(Positions, i => line.Nodes.PointOf(line.IndexOf(i))),
                [.. free.Select(i => line.Nodes.WeightOf(line.IndexOf(i)))]));
        }

        public int[] Positions { get; }

        public int[] NodeAt { get; }

        public override Space Nodes { get; }

        public override Box Bounds { get; }

        protected override void AddLinks(int node, List<Link> links)
        {
        }
    }
}
