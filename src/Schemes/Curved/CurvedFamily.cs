namespace Mms.Schemes;

/// <summary>
/// What the three schemes for a domain of any shape share. Equation numbers are those of Samarskii et al. (1999).
/// </summary>
internal static class CurvedFamily
{
    public const string Citation =
        "A. A. Samarskii, P. N. Vabishchevich, A. N. Zyl and P. P. Matus, "
        + "A second-order difference scheme for the Dirichlet problem in a domain of arbitrary shape (1999)";

    /// <summary>Adds −weight · Λ y at a node, where Λ y = ((y+ − y)/h+ − (y − y−)/h−)/ħ along an axis.</summary>
    public static void AddLambda(this Row row, CutGrid grid, int node, int axis, double weight)
    {
        if (weight == 0)
        {
            return;
        }
        var meanArm = (grid.Arm(node, axis, -1) + grid.Arm(node, axis, 1)) / 2;
        for (var side = -1; side <= 1; side += 2)
        {
            var coefficient = weight / (grid.Arm(node, axis, side) * meanArm);
            row.Add(node, coefficient);
            row.Add(grid.Neighbour(node, axis, side), -coefficient);
        }
    }

    /// <summary>
    /// Lemma 1: ‖y‖ ≤ ‖g‖ + R²/(2d) ‖φ‖ in the max norm, where a circle of radius R holds the domain.
    /// </summary>
    public static Claim Lemma1(Grid grid)
    {
        var rim = grid.BoundaryPoints().ToList();
        double Middle(int axis) => (rim.Min(point => point[axis]) + rim.Max(point => point[axis])) / 2;
        var centre = new Point(Middle(0), Middle(1), Middle(2));
        var radiusSquared = rim.Max(point => (point - centre).Dot(point - centre));
        return Claim.APrioriBound(Norm.Max, atMost: radiusSquared / (2 * grid.Dimension)).From("Lemma 1");
    }

    public static IEnumerable<Point> BoundaryPoints(this Grid grid) =>
        Enumerable.Range(grid.Nodes.Count, grid.Nodes.Total - grid.Nodes.Count).Select(grid.Nodes.PointOf);
}
