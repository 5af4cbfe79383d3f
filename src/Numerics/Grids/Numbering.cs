namespace Mms.Numerics;

/// <summary>
/// Lays out a space: the unknowns, then the nodes with Dirichlet data, then an entry for each flux face. Where the
/// counts are as expected, nothing is copied.
/// </summary>
internal sealed class Numbering(int dimension, int expectedPoints, int expectedUnknowns)
{
    private readonly List<BoundaryFace> faces = [];
    private Point[] points = GC.AllocateUninitializedArray<Point>(expectedPoints);
    private double[] weights = GC.AllocateUninitializedArray<double>(expectedUnknowns);
    private int pointCount;
    private int unknownCount;

    public int AddUnknown(Point point, double volume, List<BoundaryFace>? ownFaces = null)
    {
        if (ownFaces is not null)
        {
            AddFaces(pointCount, ownFaces);
        }
        Append(ref weights, unknownCount++, volume);
        return AddKnown(point);
    }

    /// <summary>Adds a node with Dirichlet data, once all the unknowns are there.</summary>
    public int AddKnown(Point point)
    {
        Append(ref points, pointCount, point);
        return pointCount++;
    }

    public Space ToSpace()
    {
        BoundaryFace[] numbered = [.. faces.Select((face, index) => face with { To = pointCount + index })];
        Array.Resize(ref weights, unknownCount);
        Array.Resize(ref points, pointCount + numbered.Length);
        foreach (var face in numbered)
        {
            points[face.To] = face.Point;
        }
        return new(dimension, points, weights) { Faces = new(numbered) };
    }

    private static void Append<T>(ref T[] array, int count, T item)
    {
        if (count == array.Length)
        {
            Array.Resize(ref array, count + count / 4 + 1);
        }
        array[count] = item;
    }

    private void AddFaces(int node, List<BoundaryFace> own) =>
        faces.AddRange(own.Select(face => face with { Node = node }));
}
