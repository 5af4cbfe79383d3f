namespace Mms.Tests;

public class CellQuadratureTests
{
    // ∫ x^a y^b z^c over the unit simplex is a! b! c!/(a + b + c + dimension)!.
    [TestCase(1, 5, 0, 0, 1.0 / 6)]
    [TestCase(2, 2, 2, 0, 4.0 / 720)]
    [TestCase(3, 1, 1, 1, 1.0 / 720)]
    public void SimplicesIntegrateMonomials(int dimension, int a, int b, int c, double integral)
    {
        var cell = LagrangeCell.Simplex(dimension);
        var points = new CellQuadrature(cell, 3).On([.. cell.Nodes.Reverse()]);
        double Monomial(Point p) => Math.Pow(p.X, a) * Math.Pow(p.Y, b) * Math.Pow(p.Z, c);
        Assert.That(points.Sum(q => q.Weight * Monomial(q.Point)), Is.EqualTo(integral).Within(1e-15));
    }

    [Test]
    public void ATrapeziumHasItsAreaAndLinearFunctions()
    {
        Point[] corners = [new(1, 1), new(5, 1), new(2, 3), new(4, 3)];
        var values = Array.ConvertAll(corners, p => 2 * p.X - 3 * p.Y);
        var points = new CellQuadrature(LagrangeCell.Box(2), 2).On(corners);
        Assert.That(points.Sum(q => q.Weight), Is.EqualTo(6).Within(1e-14));
        Assert.That(points.Select(q => (q.GradientOf(values) - new Point(2, -3)).Length), Is.All.LessThan(1e-14));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void QuadraticCellsHoldQuadratics(bool isSimplex)
    {
        var lattice = Enumerable.Range(0, 9).Select(k => new Point(k % 3, k / 3));
        var simplexAxes = isSimplex ? 2 : 0;
        var cell = new LagrangeCell(simplexAxes, 2, 2, [.. lattice.Where(p => !isSimplex || p.X + p.Y <= 2)]);
        Point[] nodes = [.. cell.Nodes.Select(p => new Point(p.X + 0.3 * p.Y, 0.7 * p.Y - 0.1 * p.X))];
        static double U(Point p) => p.X * p.X - p.X * p.Y;
        var values = Array.ConvertAll(nodes, U);
        foreach (var q in new CellQuadrature(cell, 3).On(nodes))
        {
            var gradient = new Point(2 * q.Point.X - q.Point.Y, -q.Point.X);
            Assert.That(q.ValueOf(values), Is.EqualTo(U(q.Point)).Within(1e-13));
            Assert.That((q.GradientOf(values) - gradient).Length, Is.LessThan(1e-13));
        }
    }

    [Test]
    public void ASegmentMayLieInSpace() => Assert.That(
        new CellQuadrature(LagrangeCell.Box(1), 2).On([default, new(1, 2, 2)]).Sum(q => q.Weight),
        Is.EqualTo(3).Within(1e-14));

    [Test]
    public void AFlatCellIsRefused() => Assert.That(
        Expectations.Refusal(() => new CellQuadrature(LagrangeCell.Simplex(2), 2).On([default, new(1), new(2)])),
        Does.Contain("no measure"));
}
