using Mms.Harness.Formats;

namespace Mms.Harness.Solvers;

/// <summary>A point of a cell's quadrature, with its share of the cell's volume.</summary>
internal readonly record struct CellPoint(Point Point, double Volume)
{
    /// <summary>The interpolated field and its gradient, where one was asked for.</summary>
    public double Value { get; init; }

    public Point Gradient { get; init; }
}

/// <summary>Maps quadrature rules onto a mesh's cells.</summary>
internal sealed class CellIntegrals(FieldMesh mesh)
{
    private readonly List<CellPoint> points = [];
    private (CellShape Shape, int Nodes, int Along, ReferencePoint[]? Rule) last;

    /// <summary>The points of one cell, in a list that the next call reuses.</summary>
    public List<CellPoint> Of(int cell, int pointsAlong, Func<int, double>? field = null)
    {
        points.Clear();
        var nodes = mesh.NodesOf(cell);
        var shape = mesh.Shapes[cell];
        if (shape == CellShape.Polygon && field is null)
        {
            AddFan(nodes, pointsAlong);
        }
        else if (shape == CellShape.Pyramid && (field is null || nodes.Length == 5))
        {
            var apex = nodes[4];
            Add(CellShape.Hexahedron, [.. nodes[..4], apex, apex, apex, apex], pointsAlong, field);
        }
        else if (shape is CellShape.Polygon or CellShape.Pyramid || !Add(shape, nodes, pointsAlong, field))
        {
            _ = field is null
                ? Add(shape, nodes[..ReferenceCell.CornersOf(shape)], pointsAlong, null)
                : throw new InputException(
                    $"a {Names.Of(shape)} with {nodes.Length} points is no Lagrange cell of degree 1 or 2, "
                    + "so its values cannot be interpolated: leave out values = \"finite-elements\"");
        }

        // Either orientation will do, and the triangles of a polygon with a bay have both.
        var volume = 0.0;
        points.ForEach(point => volume += point.Volume);
        for (var i = 0; volume < 0 && i < points.Count; i++)
        {
            points[i] = points[i] with { Volume = -points[i].Volume };
        }
        return points;
    }

    private static Point Cross(Point a, Point b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.Cross(b));

    private void AddFan(ReadOnlySpan<int> corners, int pointsAlong)
    {
        for (var i = 2; i < corners.Length; i++)
        {
            Add(CellShape.Triangle, [corners[0], corners[i - 1], corners[i]], pointsAlong, null);
        }
    }

    private bool Add(CellShape shape, ReadOnlySpan<int> nodes, int pointsAlong, Func<int, double>? field)
    {
        if ((last.Shape, last.Nodes, last.Along) != (shape, nodes.Length, pointsAlong))
        {
            last = (shape, nodes.Length, pointsAlong, ReferenceCell.Rule(shape, nodes.Length, pointsAlong));
        }
        var dimension = ReferenceCell.DimensionOf(shape);

        // Taken from the first node, so that a cell far from the origin loses no digits.
        var origin = mesh.PointAt(nodes[0]);
        foreach (var reference in last.Rule ?? [])
        {
            var offset = default(Point);
            var (a, b, c) =
                (default(Point), new Point(0, dimension < 2 ? 1 : 0), new Point(0, 0, dimension < 3 ? 1 : 0));
            var value = 0.0;
            var slope = default(Point);
            for (var k = 0; k < nodes.Length; k++)
            {
                var node = mesh.PointAt(nodes[k]) - origin;
                var shapeSlope = reference.Slopes[k];
                offset += reference.Shapes[k] * node;
                (a, b, c) = (a + shapeSlope.X * node, b + shapeSlope.Y * node, c + shapeSlope.Z * node);
                var nodal = field?.Invoke(nodes[k]) ?? 0;
                value += reference.Shapes[k] * nodal;
                slope += nodal * shapeSlope;
            }

            // The rows of the Jacobian's inverse are the cross products of its columns, over its determinant.
            var determinant = a.Dot(Cross(b, c));
            var gradient = slope.X * Cross(b, c) + slope.Y * Cross(c, a) + slope.Z * Cross(a, b);
            points.Add(new(origin + offset, reference.Weight * determinant)
            {
                Value = value,
                Gradient = determinant == 0 ? default : 1 / determinant * gradient,
            });
        }
        return last.Rule is not null;
    }
}
