namespace Mms.Numerics;

/// <summary>The element whose matrix and load are being written. It is reused for the next one.</summary>
public sealed class Element
{
    private readonly Point[] corners;
    private QuadraturePoint[] points = [];

    internal Element(int count)
    {
        corners = new Point[count];
        Matrix = new double[count, count];
        Load = new double[count];
    }

    /// <summary>The number of corners, each of which has a shape function.</summary>
    public int Count => corners.Length;

    /// <summary>Anticlockwise on a triangle, and with x fastest on a box.</summary>
    public IReadOnlyList<Point> Corners => corners;

    /// <summary>The points of a quadrature that is exact for a product of two shape functions.</summary>
    public IReadOnlyList<QuadraturePoint> Points => points;

    /// <summary>The length, area or volume, with the metric factor.</summary>
    public double Measure => points.Sum(point => point.Weight);

    /// <summary>The mean of the corners.</summary>
    public Point Centre => 1.0 / Count * corners.Aggregate((sum, corner) => sum + corner);

    /// <summary>The greatest distance between two corners.</summary>
    public double Diameter => corners.Max(one => corners.Max(other => (one - other).Length));

    /// <summary>Entry [i, j] is the form with test function i and trial function j. It starts at zero.</summary>
    public double[,] Matrix { get; }

    /// <summary>Entry i is the right side with test function i. It starts at zero.</summary>
    public double[] Load { get; }

    internal void MoveTo(ReadOnlySpan<Point> place, CellQuadrature quadrature)
    {
        place.CopyTo(corners);
        points = quadrature.On(place);
        Array.Clear(Matrix);
        Array.Clear(Load);
    }
}
