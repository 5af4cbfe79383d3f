namespace Mms.Schemes;

/// <summary>
/// (2.3), (2.4): the shifted scheme on a whole rectangular grid. A neighbour has the node's arms across the link to
/// it, so the two shifts do not depend on each other.
/// </summary>
internal static class BaseScheme
{
    // Λ along a side of the box is taken from the boundary data.
    public static void Write(Row row, in Node node, Poisson problem, RectangularGrid grid)
    {
        var shift = new Point(Shift(node, 0), Shift(node, 1));
        for (var axis = 0; axis < 2; axis++)
        {
            var across = 1 - axis;
            var link = Towards(node, across, shift);
            var share = Math.Abs(shift[across]) / link.Length;
            AddLambda(row, grid, node, axis, at: node.Index, weight: 1 - share);
            AddLambda(row, grid, node, axis, at: link.To, weight: share);
        }
        var shifted = PointOf(node);
        shifted.AddReaction(row, node.Index, problem);
        row.Source = problem.Source(shifted.Point);
    }

    public static ShiftedPoint PointOf(Node node)
    {
        var shift = new Point(Shift(node, 0), Shift(node, 1));
        var (x, y) = (Towards(node, 0, shift), Towards(node, 1, shift));
        return new(node.Point + shift, x.To, Math.Abs(shift.X) / x.Length, y.To, Math.Abs(shift.Y) / y.Length);
    }

    private static Link Towards(in Node node, int axis, Point shift) =>
        shift[axis] >= 0 ? node.Forward(axis) : node.Backward(axis);

    private static double Shift(in Node node, int axis) => (node.Forward(axis).Length - node.Backward(axis).Length) / 3;

    private static void AddLambda(Row row, RectangularGrid grid, in Node node, int axis, int at, double weight)
    {
        if (weight == 0)
        {
            return;
        }
        var (i, j) = (grid.PositionOf(at, 0), grid.PositionOf(at, 1));
        var meanArm = (node.Backward(axis).Length + node.Forward(axis).Length) / 2;
        for (var side = -1; side <= 1; side += 2)
        {
            var arm = side < 0 ? node.Backward(axis).Length : node.Forward(axis).Length;
            var coefficient = weight / (arm * meanArm);
            row.Add(at, coefficient);
            row.Add(axis == 0 ? grid.IndexOf(i + side, j) : grid.IndexOf(i, j + side), -coefficient);
        }
    }
}
