namespace Mms.Schemes;

/// <summary>What the reaction and the flux sides take from each cell, and so whether L is dominant.</summary>
internal sealed class CellSinks
{
    // A flow along a wall crosses it by this share of a cell's fluxes, through rounding alone.
    private const double Dust = 1e-12;

    private readonly Sums rows = new();
    private readonly Sums columns = new();
    private bool touchesDirichletData;

    /// <param name="problem">The problem.</param>
    /// <param name="grid">Its grid.</param>
    /// <param name="velocity">b as it stands in L, after any perturbation.</param>
    public CellSinks(ConvectionDiffusion problem, Grid grid, FaceVelocity velocity) =>
        grid.ForEach(node => Add(problem, grid, velocity, node));

    public double LeastReaction { get; private set; } = double.PositiveInfinity;

    public bool HasNegativeAlpha { get; private set; }

    /// <summary>Whether fluid crosses a Neumann or Robin side.</summary>
    public bool IsCrossed { get; private set; }

    /// <summary>A claim that follows from the signs of L, under what it needs besides.</summary>
    public Claim OnceDominant(Claim claim) => claim
        .Provided(LeastReaction >= 0, FormattableString.Invariant($"c ≥ 0, and c falls to {LeastReaction:G4}"))
        .Provided(!HasNegativeAlpha, "α ≥ 0")
        .Provided(!rows.HasNegative || !columns.HasNegative, "α + v·n ≥ 0 on flux sides, or dominance by rows")
        .Provided(Dominates(rows) || Dominates(columns), "Dirichlet data, or a sink, to fix the solution's level");

    private bool Dominates(Sums sums) => !sums.HasNegative && (touchesDirichletData || sums.HasPositive);

    private void Add(ConvectionDiffusion problem, Grid grid, FaceVelocity velocity, Node node)
    {
        var throughLinks = 0.0;
        var size = 0.0;
        foreach (ref readonly var link in node.Links)
        {
            var b = velocity(node.Index, link);
            throughLinks += link.Face * b;
            size += Math.Abs(link.Face) * (Math.Abs(b) + problem.Diffusion(link.Midpoint) / link.Length);
            touchesDirichletData |= link.To >= grid.Nodes.Count;
        }
        var c = problem.Reaction(node.Point);
        var sink = c * node.Volume;
        var throughFaces = 0.0;
        foreach (ref readonly var face in node.Faces)
        {
            var alpha = problem.Alpha(face);
            sink += face.Area * alpha;
            throughFaces += face.Area * problem.NormalVelocity(face);
            HasNegativeAlpha |= alpha < 0;
        }
        LeastReaction = Math.Min(LeastReaction, c);
        IsCrossed |= Math.Abs(throughFaces) > Dust * size;

        // The rows of C1 sum to zero, and the columns of C2 to what leaves the domain. C2 = C1 + div v.
        var share = problem.Form.DivergentShare();
        var outflow = throughLinks + throughFaces;
        rows.Add(sink + share * outflow, Dust * size);
        columns.Add(sink + throughFaces - (1 - share) * outflow, Dust * size);
    }

    private sealed class Sums
    {
        public bool HasNegative { get; private set; }

        public bool HasPositive { get; private set; }

        public void Add(double sum, double rounding)
        {
            HasNegative |= sum < -rounding;
            HasPositive |= sum > rounding;
        }
    }
}
