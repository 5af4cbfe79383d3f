using Mms.Harness.Discrete;

namespace Mms.Harness.Running;

/// <summary>The part of the domain that a row belongs to, in the words of a diagnosis.</summary>
internal sealed record RowPlace(string Words, bool IsCorner = false)
{
    public static readonly RowPlace Inside = new("inside the domain");

    public static RowPlace[] All(GridLevel level) =>
        [.. Enumerable.Range(0, level.Space.Count).Select(row => Of(level, row))];

    private static RowPlace Of(GridLevel level, int row)
    {
        if (!level.System.L.TouchesBoundary(row))
        {
            return Inside;
        }
        var box = level.Grid.Bounds;
        var touched = level.System.L.Matrix.ColumnsOf(row).ToArray()
            .Where(column => column >= level.Space.Count)
            .Select(level.Space.PointOf)
            .ToList();
        var sides =
            from axis in Enumerable.Range(0, box.Dimension)
            from end in new[] { box.Low[axis], box.High[axis] }
            where touched.Exists(point => point[axis] == end)
            select $"{Expr.VariableNames[axis]} = {end.Show()}";
        return sides.ToList() switch
        {
            [] => new("along the boundary"),
            [var side] => new($"along the side {side}"),
            var several =>
                new($"at the {(several.Count < box.Dimension ? "edge" : "corner")} {several.Listed()}", true),
        };
    }
}
