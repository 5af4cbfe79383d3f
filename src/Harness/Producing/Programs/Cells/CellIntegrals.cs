using Mms.Harness.Formats;

namespace Mms.Harness.Producing;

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
    private const int CornersOfAPyramid = 5;
    private const int MostNodes = 27;

    private readonly List<CellPoint> points = [];
    private readonly Point[] places = new Point[MostNodes];
    private readonly double[] values = new double[MostNodes];
    private (CellShape Shape, int Nodes, int Along) lastKind;
    private ReferencePoint[]? lastRule;

    /// <summary>The points of one cell, in a list that the next call reuses.</summary>
    public List<CellPoint> Of(int cell, int pointsAlong, Func<int, double>? field = null)
    {
        points.Clear();
        var nodes = mesh.NodesOf(cell);
        var shape = mesh.Shapes[cell];
        if (shape == CellShape.Pyramid && (field is null || nodes.Length == CornersOfAPyramid))
        {
            var apex = nodes[4];
            Add(CellShape.Hexahedron, [.. nodes[..4], apex, apex, apex, apex], pointsAlong, field);
        }
        else if (RuleOf(shape, nodes.Length, pointsAlong) is not null)
        {
            Add(shape, nodes, pointsAlong, field);
        }
        else if (field is null)
        {
            AddByCorners(shape, nodes, pointsAlong);
        }
        else
        {
            throw new InputException(
                $"a {Names.Of(shape)} with {nodes.Length} points is no Lagrange cell of degree 1 or 2, "
                + "so its values cannot be interpolated: leave out values = \"finite-elements\"");
        }
        Orient();
        return points;
    }

    private void AddByCorners(CellShape shape, ReadOnlySpan<int> nodes, int pointsAlong)
    {
        if (shape != CellShape.Polygon)
        {
            Add(shape, nodes[..CellKinds.CornersOf(shape, nodes.Length)], pointsAlong, null);
            return;
        }
        for (var i = 2; i < nodes.Length; i++)
        {
            Add(CellShape.Triangle, [nodes[0], nodes[i - 1], nodes[i]], pointsAlong, null);
        }
    }

    // Either orientation will do. Only the sum is made positive, since the fan of a polygon with a bay has both.
    private void Orient()
    {
        var volume = 0.0;
        foreach (var point in points)
        {
            volume += point.Volume;
        }
        if (volume < 0)
        {
            for (var i = 0; i < points.Count; i++)
            {
                points[i] = points[i] with { Volume = -points[i].Volume };
            }
        }
    }

    // Neighbouring cells are mostly of one kind. A polygon has no rule, and must not displace that of its triangles.
    private ReferencePoint[]? RuleOf(CellShape shape, int nodes, int pointsAlong)
    {
        if (shape == CellShape.Polygon)
        {
            return null;
        }
        if (lastKind != (shape, nodes, pointsAlong))
        {
            lastKind = (shape, nodes, pointsAlong);
            lastRule = CellKinds.Rule(shape, nodes, pointsAlong);
        }
        return lastRule;
    }

    private void Add(CellShape shape, ReadOnlySpan<int> nodes, int pointsAlong, Func<int, double>? field)
    {
        for (var k = 0; k < nodes.Length; k++)
        {
            places[k] = mesh.PointAt(nodes[k]);
            values[k] = field?.Invoke(nodes[k]) ?? 0;
        }
        var dimension = CellKinds.DimensionOf(shape);
        foreach (var reference in RuleOf(shape, nodes.Length, pointsAlong) ?? [])
        {
            var (point, tangents) = reference.MapOnto(places.AsSpan(0, nodes.Length));
            var jacobian = tangents.CompletedByAxes(dimension);
            var at = new CellPoint(point, reference.Weight * jacobian.Determinant);
            points.Add(field is null ? at : WithField(at, reference, jacobian));
        }
    }

    private CellPoint WithField(CellPoint at, ReferencePoint reference, Jacobian jacobian)
    {
        var value = 0.0;
        var slope = default(Point);
        for (var k = 0; k < reference.Shapes.Length; k++)
        {
            value += reference.Shapes[k] * values[k];
            slope += values[k] * reference.Slopes[k];
        }
        var isDegenerate = jacobian.Determinant == 0;
        return at with { Value = value, Gradient = isDegenerate ? default : jacobian.InverseTransposed().Times(slope) };
    }
}
