namespace Mms.Schemes;

/// <summary>
/// What the paper says of the shifted scheme outside its theorems. It speaks of convex domains on square lattices, and
/// of its own experiment, so these are measured, and a study may require them.
/// </summary>
internal static class ShiftedRemarks
{
    private const double SteepestSlope = 3.0 / 2;

    // A row reaches one step each way, so it holds at most one lattice point of each of 3 × 3 colours.
    private const int Period = 3;

    public static IEnumerable<Claim> On(CutGrid grid)
    {
        int BrokenSevenPointRows(LevelView level) =>
            RowsWithWrongSigns(grid, level["L"]).Count(row => HasSevenPoints(grid, row));

        yield return Claim.AtMost("the count of 7-point rows with wrong signs", 0, level => BrokenSevenPointRows(level))
            .From("Section 3, Fig. 2a").Observed();
        if (HasSlopesOf38(grid))
        {
            yield return Claim
                .AtMost("the count of rows with wrong signs", 0, level => RowsWithWrongSigns(grid, level["L"]).Count)
                .From("Section 3, (3.8)").Observed();
        }
        yield return Claim.AtMost("max |y − u| beside the boundary over that inside", 1, ErrorRatio)
            .From("Section 5, last remark").Observed();
    }

    private static bool HasSevenPoints(CutGrid grid, int row) =>
        Blend.At(grid, row) is { Sigma: > 0, Tau: 0 } or { Sigma: 0, Tau: > 0 };

    // (3.8): 2/3 < |tan θ| < 3/2 at every cut.
    private static bool HasSlopesOf38(CutGrid grid) => grid.BoundaryPoints()
        .Select(grid.Normal)
        .All(normal => Math.Abs(normal.X / normal.Y) is > 1 / SteepestSlope and < SteepestSlope);

    // L times the indicator of a colour shows one entry of each row. Entries at boundary nodes are never positive.
    private static HashSet<int> RowsWithWrongSigns(CutGrid grid, Operator l)
    {
        var nodes = grid.Nodes;
        var colours = Enumerable.Range(0, nodes.Count).Select(node => Colour(grid, nodes.PointOf(node))).ToArray();
        var wrong = new HashSet<int>();
        for (var colour = 0; colour < Period * Period; colour++)
        {
            var indicator = new double[nodes.Total];
            for (var node = 0; node < nodes.Count; node++)
            {
                indicator[node] = colours[node] == colour ? 1 : 0;
            }
            var entries = l.Apply(indicator);
            bool IsWrong(int row) => colours[row] == colour ? entries[row] <= 0 : entries[row] > 0;
            wrong.UnionWith(Enumerable.Range(0, nodes.Count).Where(IsWrong));
        }
        return wrong;
    }

    private static int Colour(CutGrid grid, Point point)
    {
        int Along(int axis) => (int)Math.Round((point[axis] - grid.Bounds.Low[axis]) / grid.Steps[axis]) % Period;
        return Along(0) + Period * Along(1);
    }

    private static double ErrorRatio(LevelView level)
    {
        var solution = level.Solution;
        var exact = level.Exact;
        var beside = 0.0;
        var inside = 0.0;
        level.Grid.ForEach(node =>
        {
            ref var greatest = ref IsBesideTheBoundary(node, level.Space) ? ref beside : ref inside;
            greatest = Math.Max(greatest, Math.Abs(solution[node.Index] - exact[node.Index]));
        });
        return beside == 0 ? 0 : beside / inside;
    }

    private static bool IsBesideTheBoundary(in Node node, Space nodes)
    {
        foreach (ref readonly var link in node.Links)
        {
            if (link.To >= nodes.Count)
            {
                return true;
            }
        }
        return false;
    }
}
