namespace Mms.Harness.Formats;

/// <summary>Finds triangles that cover the same ground, whether or not they share an edge.</summary>
internal static class MeshOverlap
{
    /// <summary>Two triangles that overlap by more than rounding, if any do.</summary>
    public static (int First, int Second)? Find(TriangleMesh mesh, double rounding)
    {
        // Across an inner edge the number of layers does not change, so every overlap reaches the boundary.
        var triangles = Enumerable.Range(0, mesh.Triangles).Select(index => Triangle.Of(mesh, index)).ToArray();
        bool IsOuter(Triangle triangle) => mesh.Edges.Twins.AsSpan(3 * triangle.Index, 3).Contains(-1);
        return Search(Array.FindAll(triangles, IsOuter), triangles, rounding);
    }

    // Halves the outer triangles until few are left, and keeps those of all that reach into their bounds.
    private static (int, int)? Search(Triangle[] outer, Triangle[] all, double rounding)
    {
        const int Few = 8;
        if (outer.Length == 0)
        {
            return null;
        }
        var low = new Point(outer.Min(triangle => triangle.Low.X), outer.Min(triangle => triangle.Low.Y));
        var high = new Point(outer.Max(triangle => triangle.High.X), outer.Max(triangle => triangle.High.Y));
        var near = Array.FindAll(all, triangle => triangle.Reaches(low, high));
        if (outer.Length > Few)
        {
            var axis = high.X - low.X > high.Y - low.Y ? 0 : 1;
            var sorted = outer.OrderBy(triangle => triangle.Low[axis] + triangle.High[axis]).ToArray();
            var half = sorted.Length / 2;
            return Search(sorted[..half], near, rounding) ?? Search(sorted[half..], near, rounding);
        }
        var pairs =
            from first in outer
            from second in near
            where first.Overlaps(second, rounding)
            select ((int, int)?)(first.Index, second.Index);
        return pairs.FirstOrDefault();
    }

    private sealed record Triangle(int Index, Point A, Point B, Point C)
    {
        public Point Low => new(Math.Min(A.X, Math.Min(B.X, C.X)), Math.Min(A.Y, Math.Min(B.Y, C.Y)));

        public Point High => new(Math.Max(A.X, Math.Max(B.X, C.X)), Math.Max(A.Y, Math.Max(B.Y, C.Y)));

        public static Triangle Of(TriangleMesh mesh, int index) =>
            new(index, mesh.Edges.Start(3 * index), mesh.Edges.Start(3 * index + 1), mesh.Edges.Start(3 * index + 2));

        public bool Reaches(Point low, Point high) =>
            Low.X < high.X && High.X > low.X && Low.Y < high.Y && High.Y > low.Y;

        public bool Overlaps(Triangle other, double rounding) =>
            Index != other.Index && !ShutsOut(other, rounding) && !other.ShutsOut(this, rounding);

        /// <summary>Whether one of its sides has all of the other triangle outside.</summary>
        private bool ShutsOut(Triangle other, double rounding)
        {
            bool Parts(Point from, Point to)
            {
                double Depth(Point corner) => (to - from).Cross(corner - from) / (to - from).Length;
                return Math.Max(Depth(other.A), Math.Max(Depth(other.B), Depth(other.C))) <= rounding;
            }

            return Parts(A, B) || Parts(B, C) || Parts(C, A);
        }
    }
}
