using System.Collections.Concurrent;
using MathNet.Numerics.Integration;
using MathNet.Numerics.LinearAlgebra;
using Mms.Harness.Formats;

namespace Mms.Harness.Solvers;

/// <summary>A point of a quadrature rule, with each node's shape function and its gradient there.</summary>
internal sealed record ReferencePoint(double Weight, double[] Shapes, Point[] Slopes);

/// <summary>
/// Lagrange cells on the unit square, cube and simplex. The shape functions come from the nodes and the monomials that
/// they span, so a kind of cell is two lists.
/// </summary>
internal static class ReferenceCell
{
    private static readonly ConcurrentDictionary<(CellShape, int, int), ReferencePoint[]?> Rules = [];

    // Each node past the corners is the mean of some corners: VTK's edges, then its faces, then the centre.
    private static readonly Dictionary<CellShape, (string Corners, string Means)> Nodes = new()
    {
        [CellShape.Line] = ("000 100", "01"),
        [CellShape.Triangle] = ("000 100 010", "01 12 20"),
        [CellShape.Quadrilateral] = ("000 100 110 010", "01 12 23 30 0123"),
        [CellShape.Tetrahedron] = ("000 100 010 001", "01 12 20 03 13 23"),
        [CellShape.Wedge] = ("000 100 010 001 101 011", "01 12 20 34 45 53 03 14 25 0143 1254 2035"),
        [CellShape.Hexahedron] = ("000 100 110 010 001 101 111 011",
            "01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 3267 0123 4567 01234567"),
    };

    public static int DimensionOf(CellShape shape) => shape switch
    {
        CellShape.Line => 1,
        CellShape.Triangle or CellShape.Quadrilateral or CellShape.Polygon => 2,
        _ => 3,
    };

    public static int CornersOf(CellShape shape) => Nodes[shape].Corners.Split(' ').Length;

    /// <summary>
    /// Gauss's rule with so many points along each axis; null if no Lagrange cell has this many nodes.
    /// </summary>
    public static ReferencePoint[]? Rule(CellShape shape, int nodes, int pointsAlong) =>
        Rules.GetOrAdd((shape, nodes, pointsAlong), _ => Build(shape, nodes, pointsAlong));

    private static ReferencePoint[]? Build(CellShape shape, int count, int pointsAlong)
    {
        if (Monomials(shape, count) is not { } powers)
        {
            return null;
        }
        var nodes = NodesOf(shape);
        var inverse = Matrix<double>.Build.Dense(count, count, (i, j) => Value(powers[j], nodes[i])).Inverse();
        double[] Combined(Func<int[], double> of) =>
            inverse.TransposeThisAndMultiply(Vector<double>.Build.Dense(count, j => of(powers[j]))).ToArray();
        ReferencePoint At((Point Point, double Weight) gauss)
        {
            var slopes = Enumerable.Range(0, 3)
                .Select(axis => Combined(power => Slope(power, gauss.Point, axis)))
                .ToList();
            return new(
                gauss.Weight,
                Combined(power => Value(power, gauss.Point)),
                [.. Enumerable.Range(0, count)
                    .Select(node => new Point(slopes[0][node], slopes[1][node], slopes[2][node]))]);
        }
        return [.. GaussPoints(shape, pointsAlong).Select(At)];
    }

    private static List<Point> NodesOf(CellShape shape)
    {
        var corners = Nodes[shape].Corners.Split(' ')
            .Select(at => new Point(at[0] - '0', at[1] - '0', at[2] - '0'))
            .ToList();
        Point Mean(string some) =>
            1.0 / some.Length * some.Aggregate(default(Point), (sum, corner) => sum + corners[corner - '0']);
        return [.. corners, .. Nodes[shape].Means.Split(' ').Select(Mean)];
    }

    // The least of these spaces that has as many monomials as the cell has nodes.
    private static int[][]? Monomials(CellShape shape, int count)
    {
        var dimension = DimensionOf(shape);
        var all = (
            from x in Enumerable.Range(0, 3)
            from y in Enumerable.Range(0, dimension > 1 ? 3 : 1)
            from z in Enumerable.Range(0, dimension > 2 ? 3 : 1)
            select new[] { x, y, z }).ToList();
        int[] Degrees(int[] p) => shape switch
        {
            CellShape.Triangle or CellShape.Tetrahedron => [p.Sum()],
            CellShape.Wedge => [p[0] + p[1], p[2]],
            _ => p,
        };
        Func<int[], bool>[] spaces =
        [
            degrees => degrees.Max() <= 1,
            degrees => degrees.Max() <= 2 && degrees.Count(degree => degree == 2) <= 1,
            degrees => degrees.Max() <= 2,
        ];
        return spaces.Select(has => all.Where(power => has(Degrees(power))).ToArray())
            .FirstOrDefault(powers => powers.Length == count);
    }

    private static double Value(int[] power, Point at) =>
        Math.Pow(at.X, power[0]) * Math.Pow(at.Y, power[1]) * Math.Pow(at.Z, power[2]);

    private static double Slope(int[] power, Point at, int axis) =>
        power[axis] == 0 ? 0 : power[axis] * Value([.. power.Select((p, a) => a == axis ? p - 1 : p)], at);

    // A simplex is a cube with some sides collapsed.
    private static IEnumerable<(Point, double)> GaussPoints(CellShape shape, int pointsAlong)
    {
        var rule = new GaussLegendreRule(0, 1, pointsAlong);
        IEnumerable<(double At, double Weight)> Along(int axis) =>
            axis < DimensionOf(shape) ? rule.Abscissas.Zip(rule.Weights) : [(0, 1)];
        return
            from u in Along(0)
            from v in Along(1)
            from w in Along(2)
            let ofY = shape is CellShape.Triangle or CellShape.Tetrahedron or CellShape.Wedge ? 1 - u.At : 1
            let ofZ = shape == CellShape.Tetrahedron ? ofY * (1 - v.At) : 1
            select (new Point(u.At, ofY * v.At, ofZ * w.At), u.Weight * v.Weight * w.Weight * ofY * ofZ);
    }
}
