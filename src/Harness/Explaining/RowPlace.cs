using Mms.Harness.Discrete;
using Mms.Harness.Problems;

namespace Mms.Harness.Explaining;

/// <summary>What closes the rows of a place.</summary>
internal enum Closure { None, Values, Flux, Axis, Periodic }

/// <summary>The part of the domain that a row belongs to, in the words of a diagnosis.</summary>
internal sealed record RowPlace(string Words, Closure Closure, bool IsCorner = false)
{
    public static readonly RowPlace Inside = new("inside the domain", Closure.None);

    public static RowPlace[] All(GridSystem level) =>
        [.. Enumerable.Range(0, level.Space.Count).Select(row => Of(level, row))];

    private static RowPlace Of(GridSystem level, int row)
    {
        if (!level.System.L.TouchesBoundary(row))
        {
            return Seam(level, row) ?? Inside;
        }
        var faces = level.Space.Faces.Of(row / level.Space.Components).ToArray();
        var borders = faces.Select(face => BorderOf(level, face)).Distinct().ToList();
        borders.AddRange(DirichletBorders(level, row, faces));
        if (borders is [var only])
        {
            return new($"along {only.Noun} {only.Name}", only.Closure);
        }
        if (borders.Count == 0)
        {
            return new("along the boundary", Closure.Values);
        }
        var meeting = borders.Count < level.Grid.Dimension ? "edge" : "corner";
        var closure = borders.TrueForAll(border => border.Closure == Closure.Flux) ? Closure.Flux : Closure.Values;
        return new($"at the {meeting} {borders.Select(border => border.Name).Listed()}", closure, IsCorner: true);
    }

    private static Border BorderOf(GridSystem level, BoundaryFace face)
    {
        if (level.Problem.Data.Geometry.PartOf(face) is not { } part)
        {
            return new("the axis", "x = 0", Closure.Axis);
        }
        if (part.Sides.Count == 0)
        {
            return new("the boundary", $"({part.Place}: {part.Condition})", Closure.Flux);
        }
        var side = part.Sides.MaxBy(side => side.Normal.Dot(face.Normal));
        return new("the side", $"{Plane(side, level.Grid.Bounds)} ({side}: {part.Condition})", Closure.Flux);
    }

    // The known node at the end of a flux side, or of a periodic one, belongs to the side that crosses it.
    private static IEnumerable<Border> DirichletBorders(GridSystem level, int row, BoundaryFace[] faces)
    {
        var box = level.Grid.Bounds;
        var known = level.System.L.Matrix.ColumnsOf(row).ToArray()
            .Where(column => column >= level.Space.Count && column < level.Space.Values)
            .Select(level.Space.PointOf)
            .ToList();
        return
            from side in BoxSide.All(box.Dimension)
            where known.Exists(point => point[side.Axis] == side.In(box))
            where !level.Problem.Data.Geometry.IsPeriodic(side.Axis)
            where !Array.Exists(faces, face => side.Has(new(face.Point, face.Normal, []), box))
            select new Border("the side", Plane(side, box), Closure.Values);
    }

    private static RowPlace? Seam(GridSystem level, int row)
    {
        var space = level.Space;
        for (var axis = 0; axis < level.Grid.Dimension; axis++)
        {
            bool IsAcross(int column) =>
                Math.Abs((space.PointOf(column) - space.PointOf(row))[axis]) > level.Grid.Bounds.Sides[axis] / 2;

            if (level.Problem.Data.Geometry.IsPeriodic(axis)
                && Array.Exists(level.System.L.Matrix.ColumnsOf(row).ToArray(), IsAcross))
            {
                return new($"along the periodic sides {new BoxSide(axis, -1)}, {new BoxSide(axis, 1)}",
                    Closure.Periodic);
            }
        }
        return null;
    }

    private static string Plane(BoxSide side, Box box) => $"{Expr.VariableNames[side.Axis]} = {side.In(box).Show()}";

    /// <summary>One piece of the boundary that a row meets.</summary>
    private sealed record Border(string Noun, string Name, Closure Closure);
}
