using NetTopologySuite.Geometries;
using Point = Mms.Numerics.Point;

namespace Mms.Tests;

public class DelaunayTests
{
    [Test]
    public void HasEmptyCirclesTheRightCountAndTheHullsArea([Values("random", "whole", "circle", "far")] string kind)
    {
        var random = new Random(2);
        for (var trial = 0; trial < 15; trial++)
        {
            var points = Enumerable.Range(0, 20 + 6 * trial)
                .Select(_ => RandomPoint(kind, random))
                .Distinct()
                .ToArray();
            var mesh = Delaunay.Triangulate(points);
            Coordinate[] coordinates = [.. points.Select(p => new Coordinate(p.X, p.Y))];
            var hull = new GeometryFactory().CreateMultiPointFromCoords(coordinates).ConvexHull();
            Assert.That(mesh.Area, Is.EqualTo(hull.Area).Within(1e-9).Percent);
            Assert.That(mesh.Triangles, Is.EqualTo(2 * points.Length - 2 - mesh.BoundaryEdges));
            foreach (var triangle in Enumerable.Range(0, mesh.Triangles))
            {
                var centre = mesh.Circumcentre(triangle);
                var radius = (points[mesh.Corners[3 * triangle]] - centre).Length;
                var nearest = points.Min(p => (p - centre).Length);
                Assert.That(nearest / radius, Is.GreaterThan(1 - 1e-8));
            }
        }
    }

    [Test]
    public void TurnedLatticeHas800TrianglesAndNoSliver()
    {
        var lattice = JitteredLattice.InBox(Box.Unit(2), 20, 0);
        var equalAreas = Vectors.Of(800, _ => 1.0 / 800);
        for (var k = 0; k < 100; k++)
        {
            var (sin, cos) = Math.SinCos(k * Math.PI / 100);
            var turned = Array.ConvertAll(lattice, p => new Point(cos * p.X - sin * p.Y, sin * p.X + cos * p.Y));
            var mesh = Delaunay.Triangulate(turned);
            Assert.That(Vectors.Of(mesh.Triangles, mesh.AreaOf), Is.EqualTo(equalAreas).Within(1e-14));
            Assert.That(new VoronoiGrid(mesh).NegativeFaces, Is.Null);
        }
    }

    [Test]
    public void PredicatesSeeOneUnitInTheLastPlace()
    {
        static double[] Around(double y) => [Math.BitDecrement(y), y, Math.BitIncrement(y)];
        var turns = Around(0.5).Select(y => Predicates.Orientation(new(12, 12), new(24, 24), new(0.5, y)));
        Assert.That(turns, Is.EqualTo([-1, 0, 1]));
        var sides = Around(4).Select(y => Predicates.InCircle(new(5, 0), new(0, 5), new(-5, 0), new(3, y)));
        Assert.That(sides, Is.EqualTo([1, 0, -1]));
    }

    [Test]
    public void PolygonKeepsItsCornersAndItsArea()
    {
        Point[] corners = [new(0, 0), new(0.3, 1), new(1.3, 0.7), new(1, 0.1)];
        var mesh = ((VoronoiGrid)Refinement.Polygon(corners, 0.5, 23).GridAt(0)).Mesh;
        Assert.That(mesh.Points, Is.SupersetOf(corners));
        Assert.That(mesh.Area, Is.EqualTo(0.83).Within(1e-12));
        Point[] dented = [new(0, 0), new(2, 0), new(1, 0.2), new(1, 2)];
        Assert.That(Expectations.Refusal(() => Refinement.Polygon(dented, 0.5, 8)), Does.Contain("not convex"));
    }

    [Test]
    public void RefusesDegeneratePoints()
    {
        Point[] collinear = [new(0, 0), new(1, 1), new(2, 2)];
        Assert.That(Expectations.Refusal(() => Delaunay.Triangulate(collinear)), Does.Contain("one line"));
        Point[] repeated = [new(0, 0), new(1, 0), new(0, 1), new(1, 0)];
        Assert.That(Expectations.Refusal(() => Delaunay.Triangulate(repeated)), Does.Contain("twice"));
    }

    private static Point RandomPoint(string kind, Random random) => kind switch
    {
        "random" => new(random.NextDouble(), random.NextDouble()),
        "whole" => new(random.Next(9), random.Next(9)),
        "circle" => OnUnitCircle(random.Next(64) * Math.PI / 32),
        _ => new(1e6 + random.Next(999) / 8.0, -1e6 + random.Next(999) / 8.0),
    };

    private static Point OnUnitCircle(double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return new(cos, sin);
    }
}
