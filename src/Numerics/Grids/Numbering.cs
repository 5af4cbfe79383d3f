namespace Mms.Numerics;

/// <summary>
/// Lays out a space: the unknowns, then the nodes with Dirichlet data, then an entry for each flux face.
/// </summary>
internal sealed class Numbering(int dimension, int capacity)
{
    private readonly List<Point> points = new(capacity);
    private readonly List<double> weights = new(capacity);
    private readonly List<BoundaryFace> faces = [];

    public int AddUnknown(Point point, double volume, List<BoundaryFace>? ownFaces = null)
    {
        var node = points.Count;
        if (ownFaces is not null)
        {
            AddFaces(node, ownFaces);
        }
        points.Add(point);
        weights.Add(volume);
        return node;
    }

    /// <summary>Adds a node with Dirichlet data, once all the unknowns are there.</summary>
    public int AddKnown(Point point)
    {
        points.Add(point);
        return points.Count - 1;
    }

    public Space ToSpace()
    {
        BoundaryFace[] numbered = [.. faces.Select((face, index) => face with { To = points.Count + index })];
        return new(dimension, [.. points, .. faces.Select(face => face.Point)], [.. weights]) { Faces = new(numbered) };
    }

    private void AddFaces(int node, List<BoundaryFace> own) =>
        faces.AddRange(own.Select(face => face with { Node = node }));
}
