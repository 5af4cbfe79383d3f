namespace Mms.Schemes;

/// <summary>
/// The point at which a row of the shifted scheme is taken: σ of the way to the x-neighbour on one side, and τ of
/// the way to the y-neighbour on one side.
/// </summary>
internal readonly record struct Blend(double Sigma, double Tau, int SideX, int SideY)
{
    // A neighbour's Λ across a shorter arm than this share of a step would drown the row in its rounding.
    private const double ShortestBorrowedArm = 1e-7;

    private const double LatticeRounding = 4e-15;

    /// <summary>The node itself, which gives the Shortley–Weller row.</summary>
    public static Blend Unshifted => new(Sigma: 0, Tau: 0, SideX: 1, SideY: 1);

    /// <summary>The first pair of sides that serves, from those that the shifts point to; or null.</summary>
    public static Blend? At(CutGrid grid, int node)
    {
        var shift = new Point(Shift(grid, node, 0), Shift(grid, node, 1));
        var sx = shift.X >= 0 ? 1 : -1;
        var sy = shift.Y >= 0 ? 1 : -1;
        return OnSides(grid, node, shift, sx, sy)
            ?? OnSides(grid, node, shift, sx, -sy)
            ?? OnSides(grid, node, shift, -sx, sy)
            ?? OnSides(grid, node, shift, -sx, -sy);
    }

    // Solves sx σ H1 = a0 + τ (a1 − a0) and sy τ H2 = b0 + σ (b1 − b0). A boundary node has a1 = a0, or b1 = b0.
    private static Blend? OnSides(CutGrid grid, int node, Point shift, int sx, int sy)
    {
        var h = grid.Steps;
        var (a0, b0) = (shift.X, shift.Y);
        var xNeighbour = grid.Neighbour(node, 0, sx);
        var yNeighbour = grid.Neighbour(node, 1, sy);
        var da = IsUnknown(grid, yNeighbour) ? Shift(grid, yNeighbour, 0) - a0 : 0;
        var db = IsUnknown(grid, xNeighbour) ? Shift(grid, xNeighbour, 1) - b0 : 0;

        var determinant = sx * h.X * sy * h.Y - da * db;
        var sigma = (a0 * sy * h.Y + da * b0) / determinant;
        var tau = (b0 * sx * h.X + db * a0) / determinant;

        var serves = CanBorrow(grid, xNeighbour, axis: 1, sigma) && CanBorrow(grid, yNeighbour, axis: 0, tau);
        return serves ? new(sigma, tau, sx, sy) : null;
    }

    // Λ is of second order at the point moved by (h+ − h−)/3. Arms that differ only by rounding are equal.
    private static double Shift(CutGrid grid, int node, int axis)
    {
        var excess = grid.Arm(node, axis, 1) - grid.Arm(node, axis, -1);
        var rounding = LatticeRounding * (Math.Abs(grid.Bounds.Low[axis]) + Math.Abs(grid.Bounds.High[axis]));
        return Math.Abs(excess) > rounding ? excess / 3 : 0;
    }

    // Whether a row may take the neighbour's Λ along an axis, with this weight.
    private static bool CanBorrow(CutGrid grid, int neighbour, int axis, double weight)
    {
        if (weight > 0 && IsUnknown(grid, neighbour))
        {
            var shortestArm = Math.Min(grid.Arm(neighbour, axis, -1), grid.Arm(neighbour, axis, 1));
            return shortestArm > ShortestBorrowedArm * grid.Steps[axis];
        }
        return weight == 0;
    }

    private static bool IsUnknown(CutGrid grid, int node) => node < grid.Nodes.Count;
}
