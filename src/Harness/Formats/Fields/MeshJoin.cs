namespace Mms.Harness.Formats;

/// <summary>Joins pieces into one mesh, with the cells of the highest dimension and the points that they use.</summary>
internal static class MeshJoin
{
    /// <summary>One mesh, or none if no piece has a cell.</summary>
    public static List<FieldMesh> Of(IEnumerable<FieldMesh> pieces)
    {
        var filled = pieces.Where(piece => piece.Shapes.Length > 0).ToList();
        if (filled.Count == 0)
        {
            return [];
        }
        var dimension = filled.Max(piece => piece.Shapes.Max(Dimension));
        var kept = filled.Select(piece => Trimmed(piece, dimension)).Where(piece => piece.Shapes.Length > 0).ToList();
        if (kept.Any(piece => !Array.TrueForAll(piece.Points.Values, double.IsFinite)))
        {
            throw new InputException("a point has a coordinate that is not finite");
        }
        return [kept is [var only] ? only : Concatenated(kept)];
    }

    private static int Dimension(CellShape shape) => shape switch
    {
        CellShape.Line => 1,
        CellShape.Triangle or CellShape.Quadrilateral or CellShape.Polygon => 2,
        _ => 3,
    };

    private static FieldMesh Trimmed(FieldMesh mesh, int dimension)
    {
        var all = Enumerable.Range(0, mesh.Shapes.Length);
        var cells = all.Where(cell => Dimension(mesh.Shapes[cell]) == dimension).ToList();
        return WithoutUnusedPoints(cells.Count == mesh.Shapes.Length ? mesh : WithCells(mesh, cells));
    }

    private static FieldMesh WithCells(FieldMesh mesh, List<int> cells)
    {
        List<int> starts = [0];
        List<int> nodes = [];
        foreach (var cell in cells)
        {
            nodes.AddRange(mesh.NodesOf(cell));
            starts.Add(nodes.Count);
        }
        return mesh with
        {
            Shapes = [.. cells.Select(cell => mesh.Shapes[cell])],
            Starts = [.. starts],
            Nodes = [.. nodes],
            CellData = mesh.CellData.At(cells),
        };
    }

    private static FieldMesh WithoutUnusedPoints(FieldMesh mesh)
    {
        var isUsed = new bool[mesh.PointCount];
        foreach (var node in mesh.Nodes)
        {
            isUsed[node] = true;
        }
        if (!isUsed.Contains(false))
        {
            return mesh;
        }
        List<int> used = [.. Enumerable.Range(0, isUsed.Length).Where(point => isUsed[point])];
        var renumbered = new int[isUsed.Length];
        for (var i = 0; i < used.Count; i++)
        {
            renumbered[used[i]] = i;
        }
        return mesh with
        {
            Points = mesh.Points.At(used),
            Nodes = Array.ConvertAll(mesh.Nodes, node => renumbered[node]),
            PointData = mesh.PointData.At(used),
        };
    }

    private static FieldMesh Concatenated(List<FieldMesh> pieces)
    {
        Limits.Require(pieces.Sum(piece => (double)piece.PointCount), Limits.Nodes, "points");
        Limits.Require(pieces.Sum(piece => (double)piece.Shapes.Length), Limits.Nodes, "cells");
        List<int> starts = [0];
        List<int> nodes = new(pieces.Sum(piece => piece.Nodes.Length));
        var firstPoint = 0;
        foreach (var piece in pieces)
        {
            var firstNode = nodes.Count;
            starts.AddRange(piece.Starts.Skip(1).Select(start => firstNode + start));
            nodes.AddRange(piece.Nodes.Select(node => firstPoint + node));
            firstPoint += piece.PointCount;
        }
        var points = Concatenated("points", pieces.ConvertAll(piece => piece.Points));
        return new(points, [.. pieces.SelectMany(piece => piece.Shapes)], [.. starts], [.. nodes])
        {
            PointData = Concatenated(pieces.ConvertAll(piece => piece.PointData)),
            CellData = Concatenated(pieces.ConvertAll(piece => piece.CellData)),
            Time = pieces.Max(piece => piece.Time),
        };
    }

    public static OrderedDictionary<string, FieldArray> Concatenated(
        List<OrderedDictionary<string, FieldArray>> pieces)
    {
        OrderedDictionary<string, FieldArray> fields = [];
        foreach (var name in pieces.SelectMany(piece => piece.Keys).Distinct())
        {
            if (!pieces.TrueForAll(piece => piece.ContainsKey(name)))
            {
                throw new InputException($"'{name.Shortened()}' is in some of the pieces and not in others");
            }
            fields[name] = Concatenated(name, pieces.ConvertAll(piece => piece[name]));
        }
        return fields;
    }

    public static FieldArray Concatenated(string name, List<FieldArray> arrays)
    {
        var components = arrays[0].Components;
        if (arrays.Exists(array => array.Components != components))
        {
            throw new InputException($"the pieces differ in the number of components of '{name.Shortened()}'");
        }
        return FieldArrays.MadeOf(arrays, components, [.. arrays.SelectMany(array => array.Values)]);
    }
}
