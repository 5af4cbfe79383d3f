namespace Mms.Tests;

public class CellIntegralTests
{
    private const double Tolerance = 1e-11;

    // VTK's nodes, in halves of the unit cell. A cell of lower degree takes the first few.
    private static readonly Dictionary<CellShape, Unit> Units = new()
    {
        [CellShape.Line] = new(1, 1, new(0.5), "000 200 100"),
        [CellShape.Triangle] = new(2, 0.5, new(1.0 / 3, 1.0 / 3), "000 200 020 100 110 010"),
        [CellShape.Quadrilateral] = new(2, 1, new(0.5, 0.5), "000 200 220 020 100 210 120 010 110"),
        [CellShape.Polygon] = new(2, 0.75, new(5.0 / 12, 5.0 / 12), "200 210 110 120 020 000"),
        [CellShape.Tetrahedron] = new(3, 1.0 / 6, new(0.25, 0.25, 0.25), "000 200 020 002 100 110 010 001 101 011"),
        [CellShape.Pyramid] = new(3, 1.0 / 3, new(0.375, 0.375, 0.25),
            "000 200 220 020 002 100 210 120 010 001 101 111 011"),
        [CellShape.Wedge] = new(3, 0.5, new(1.0 / 3, 1.0 / 3, 0.5),
            "000 200 020 002 202 022 100 110 010 102 112 012 001 201 021 101 111 011"),
        [CellShape.Hexahedron] = new(3, 1, new(0.5, 0.5, 0.5), "000 200 220 020 002 202 222 022 "
            + "100 210 120 010 102 212 122 012 001 201 221 021 011 211 101 121 110 112 111"),
    };

    private static readonly object[][] Lagrange =
    [
        ["Line", 2, 1], ["Line", 3, 2],
        ["Triangle", 3, 1], ["Triangle", 6, 2],
        ["Quadrilateral", 4, 1], ["Quadrilateral", 8, 2], ["Quadrilateral", 9, 2],
        ["Tetrahedron", 4, 1], ["Tetrahedron", 10, 2],
        ["Wedge", 6, 1], ["Wedge", 15, 2], ["Wedge", 18, 2],
        ["Hexahedron", 8, 1], ["Hexahedron", 20, 2], ["Hexahedron", 27, 2],
        ["Pyramid", 5, 1],
    ];

    private static IEnumerable<object[]> Kinds =>
        Lagrange.Select(kind => kind[..2]).Append(["Polygon", 6]).Append(["Pyramid", 13]);

    [TestCaseSource(nameof(Kinds))]
    public void ASkewCellHasItsVolumeAndCentroidInEitherOrientation(string shape, int nodes)
    {
        var unit = Units[Enum.Parse<CellShape>(shape)];
        foreach (var stretch in new[] { 2, -2 })
        {
            var mesh = Cell(shape, nodes, point => Skewed(point, stretch));
            var points = new CellIntegrals(mesh).Of(0, 2);
            Assert.That(points.Sum(point => point.Volume), Is.EqualTo(2 * unit.Volume).Within(Tolerance));
            AssertNear(Centroid(points), Skewed(unit.Centroid, stretch));
        }
    }

    [TestCaseSource(nameof(Lagrange))]
    public void APolynomialOfTheCellsDegreeIsInterpolatedExactly(string shape, int nodes, int degree)
    {
        var dimension = Units[Enum.Parse<CellShape>(shape)].Dimension;
        var direction = new Point(0.3, dimension > 1 ? -0.7 : 0, dimension > 2 ? 1.1 : 0);
        double Linear(Point point) => 0.2 + direction.Dot(point);
        var mesh = Cell(shape, nodes, point => Skewed(point, 2));

        var points = new CellIntegrals(mesh).Of(0, 3, node => Math.Pow(Linear(mesh.PointAt(node)), degree));

        Assert.That(points, Has.Count.EqualTo(Math.Pow(3, dimension)));
        foreach (var at in points)
        {
            Assert.That(at.Value, Is.EqualTo(Math.Pow(Linear(at.Point), degree)).Within(Tolerance));
            AssertNear(at.Gradient, degree * Math.Pow(Linear(at.Point), degree - 1) * direction);
        }
    }

    [Test]
    public void ACurvedSideAddsItsVolume()
    {
        // The top is the parabola y = 1 + x(1 − x).
        var mesh = Cell("Quadrilateral", 9, point => point with { Y = point.Y * (1 + point.X * (1 - point.X)) });
        Assert.That(new CellIntegrals(mesh).Of(0, 2).Sum(point => point.Volume), Is.EqualTo(7.0 / 6).Within(Tolerance));
    }

    [TestCase("Triangle", 3)]
    [TestCase("Hexahedron", 8)]
    public void AFlatCellHasNoVolumeAndNoGradient(string shape, int nodes)
    {
        var points = new CellIntegrals(Cell(shape, nodes, point => point with { Y = 0 })).Of(0, 2, node => node);
        Assert.That(points.Select(at => at.Volume), Is.Not.Empty.And.All.Zero);
        Assert.That(points.Select(at => at.Gradient.Length), Is.All.Zero);
    }

    [TestCase("Polygon", 6)]
    [TestCase("Pyramid", 13)]
    public void OtherCellsAreNotInterpolated(string shape, int nodes)
    {
        var integrals = new CellIntegrals(Cell(shape, nodes, point => point));
        Assert.That(() => integrals.Of(0, 2, _ => 1),
            Throws.TypeOf<InputException>().With.Message.Contains("no Lagrange cell"));
    }

    private static Point Skewed(Point point, double stretch) =>
        new(1 + stretch * point.X + 0.3 * point.Y - 0.2 * point.Z, point.Y + 0.4 * point.Z - 2, point.Z);

    private static Point Centroid(List<CellPoint> points)
    {
        var moment = points.Aggregate(default(Point), (sum, at) => sum + at.Volume * at.Point);
        return 1 / points.Sum(at => at.Volume) * moment;
    }

    private static void AssertNear(Point actual, Point expected) =>
        Assert.That(Coordinates(actual), Is.EqualTo(Coordinates(expected)).Within(Tolerance));

    private static double[] Coordinates(Point point) => [point.X, point.Y, point.Z];

    private static FieldMesh Cell(string name, int count, Func<Point, Point> map)
    {
        var shape = Enum.Parse<CellShape>(name);
        var points = Units[shape].Nodes.Split(' ')[..count]
            .Select(halves => map(0.5 * new Point(halves[0] - '0', halves[1] - '0', halves[2] - '0')));
        return new(new(3, [.. points.SelectMany(Coordinates)]), [shape], [0, count], [.. Enumerable.Range(0, count)]);
    }

    private sealed record Unit(int Dimension, double Volume, Point Centroid, string Nodes);
}
