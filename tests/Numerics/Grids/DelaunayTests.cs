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
            var points = Enumerable.Range(0, 20 + 6 * trial).Select(_ => kind switch
            {
                "random" => new Point(random.NextDouble(), random.NextDouble()),
                "whole" => new(random.Next(9), random.Next(9)),
                "circle" => Math.SinCos(random.Next(64) * Math.PI / 32) is var (sin, cos) ? new(cos, sin) : default,
                _ => new(1e6 + random.Next(999) / 8.0, -1e6 + random.Next(999) / 8.0),
            }).Distinct().ToArray();
            var mesh = Delaunay.Triangulate(points);
            var hull = new GeometryFactory().CreateMultiPointFromCoords([.. points.Select(p => new Coordinate(p.X, p.Y))]).ConvexHull();
            Assert.That(mesh.Area, Is.EqualTo(hull.Area).Within(1e-9).Percent);
            Assert.That(mesh.Triangles, Is.EqualTo(2 * points.Length - 2 - mesh.BoundaryEdges));
            foreach (var triangle in Enumerable.Range(0, mesh.Triangles))
            {
                var centre = mesh.Circumcentre(triangle);
                Assert.That(points.Min(p => (p - centre).Length) / (points[mesh.Corners[3 * triangle]] - centre).Length,
                    Is.GreaterThan(1 - 1e-8));
            }
        }
    }

    [Test]
    public void TurnedLatticeHas800TrianglesAndNoSliver()
    {
        foreach (var (sin, cos) in Enumerable.Range(0, 100).Select(k => Math.SinCos(k * Math.PI / 100)))
        {
            var mesh = Delaunay.Triangulate(
                [.. JitteredLattice.InBox(Box.Unit(2), 20, 0).Select(p => new Point(cos * p.X - sin * p.Y, sin * p.X + cos * p.Y))]);
            Assert.That(Vectors.Of(mesh.Triangles, mesh.AreaOf), Is.EqualTo(Vectors.Of(800, _ => 1.0 / 800)).Within(1e-14));
            Assert.That(new VoronoiGrid(mesh).NegativeFaces, Is.Null);
        }
    }

    [Test]
    public void PredicatesSeeOneUnitInTheLastPlace()
    {
        Assert.That(new[] { Math.BitDecrement(0.5), 0.5, Math.BitIncrement(0.5) }.Select(y =>
            Predicates.Orientation(new(12, 12), new(24, 24), new(0.5, y))), Is.EqualTo([-1, 0, 1]));
        Assert.That(new[] { Math.BitDecrement(4), 4, Math.BitIncrement(4) }.Select(y =>
            Predicates.InCircle(new(5, 0), new(0, 5), new(-5, 0), new(3, y))), Is.EqualTo([1, 0, -1]));
    }

    [Test]
    public void PolygonKeepsItsCornersAndItsArea()
    {
        Point[] corners = [new(0, 0), new(0.3, 1), new(1.3, 0.7), new(1, 0.1)];
        var mesh = ((VoronoiGrid)Refinement.Polygon(corners, 0.5, 23).GridAt(0)).Mesh;
        Assert.That(mesh.Points, Is.SupersetOf(corners));
        Assert.That(mesh.Area, Is.EqualTo(0.83).Within(1e-12));
        Assert.That(Expectations.Refusal(() => Refinement.Polygon([new(0, 0), new(2, 0), new(1, 0.2), new(1, 2)], 0.5, 8)),
            Does.Contain("not convex"));
    }

    [Test]
    public void RefusesDegeneratePoints()
    {
        Assert.That(Expectations.Refusal(() => Delaunay.Triangulate([new(0, 0), new(1, 1), new(2, 2)])), Does.Contain("one line"));
        Assert.That(Expectations.Refusal(() => Delaunay.Triangulate([new(0, 0), new(1, 0), new(0, 1), new(1, 0)])), Does.Contain("twice"));
    }
}
