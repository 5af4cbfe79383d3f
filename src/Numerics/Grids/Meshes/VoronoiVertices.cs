namespace Mms.Numerics;

/// <summary>The corners of a mesh's Voronoi cells.</summary>
internal static class VoronoiVertices
{
    /// <summary>
    /// The circumcentre of each triangle. Triangles with a face of zero between them are cocircular, and share one
    /// point to the last bit, so that the other faces of a cell still close.
    /// </summary>
    public static Point[] Of(TriangleMesh mesh, double[] faces)
    {
        var vertices = new Point[mesh.Triangles];
        var isPlaced = new bool[mesh.Triangles];
        var cocircular = new Stack<int>();
        for (var first = 0; first < vertices.Length; first++)
        {
            var centre = mesh.Circumcentre(first);
            cocircular.Push(first);
            while (cocircular.TryPop(out var triangle))
            {
                if (isPlaced[triangle])
                {
                    continue;
                }
                isPlaced[triangle] = true;
                vertices[triangle] = centre;
                PushNeighbours(triangle);
            }
        }
        return vertices;

        void PushNeighbours(int triangle)
        {
            for (var edge = 3 * triangle; edge < 3 * triangle + 3; edge++)
            {
                var twin = mesh.Edges.Twins[edge];
                if (twin >= 0 && faces[edge] == 0)
                {
                    cocircular.Push(twin / 3);
                }
            }
        }
    }
}
