namespace Mms.Schemes;

/// <summary>What the theorems need to know of the coefficients on a mesh's edges, and of the mesh.</summary>
internal sealed class EdgeFlow
{
    private const double CoordinateRounding = 1e-14;

    public EdgeFlow(ConvectionDiffusion problem, VoronoiGrid grid, Regularizer regularizer)
    {
        var box = grid.Bounds;
        var rounding = CoordinateRounding * (box.Low.Length + box.High.Length);
        M0 = box.Sides.Dot(box.Sides) / 16;
        Peclet = new(regularizer);
        grid.ForEach(node =>
        {
            var gap = default(Point);
            foreach (ref readonly var link in node.Links)
            {
                var k = problem.Diffusion(link.Midpoint);
                Kappa = Math.Min(Kappa, k);
                LongestEdge = Math.Max(LongestEdge, link.Length);
                Peclet.Add(CellStep.Of(link, box), problem.NormalVelocity(grid, node.Index, link), k);
                gap += link.Face * link.Direction;

                // A joint that runs along the boundary parts nothing.
                HasJoints |= node.Faces.IsEmpty && !problem.SharesMaterial(node.Point, link.Midpoint);
            }
            foreach (ref readonly var face in node.Faces)
            {
                gap += face.Area * face.Normal;
            }
            CellsClose &= gap.Length <= rounding;
        });
    }

    public CellPeclet Peclet { get; }

    /// <summary>Whether a joint between materials passes through a cell.</summary>
    public bool HasJoints { get; private set; }

    public double LongestEdge { get; private set; }

    /// <summary>κ = min k.</summary>
    public double Kappa { get; private set; } = double.PositiveInfinity;

    /// <summary>M0 = (l1² + l2²)/16, from the sides of the bounding box.</summary>
    public double M0 { get; }

    /// <summary>δ = κ/M0, in D ≥ δ.</summary>
    public double Delta => Kappa / M0;

    /// <summary>
    /// Whether Σ l n = 0 in each cell, as linear functions need. A face that was nearly zero, and was made zero,
    /// spoils it.
    /// </summary>
    public bool CellsClose { get; private set; } = true;
}
