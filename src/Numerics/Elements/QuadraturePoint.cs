namespace Mms.Numerics;

/// <summary>A point of a cell's quadrature, with the shape functions there. It is reused for the next cell.</summary>
public sealed class QuadraturePoint
{
    private readonly double[] shapes;

    internal QuadraturePoint(double[] shapes)
    {
        this.shapes = shapes;
        Gradients = new Point[shapes.Length];
    }

    /// <summary>Where it lies.</summary>
    public Point Point { get; internal set; }

    /// <summary>Its share of the cell's measure, with the metric factor.</summary>
    public double Weight { get; internal set; }

    internal Point[] Gradients { get; }

    /// <summary>The shape function that is 1 at the cell's node i.</summary>
    public double Shape(int i) => shapes[i];

    /// <summary>The gradient of that function.</summary>
    public Point Gradient(int i) => Gradients[i];

    /// <summary>The function that has these values at the cell's nodes.</summary>
    internal double ValueOf(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var i = 0; i < values.Length; i++)
        {
            sum += values[i] * shapes[i];
        }
        return sum;
    }

    internal Point GradientOf(ReadOnlySpan<double> values)
    {
        var sum = default(Point);
        for (var i = 1; i < values.Length; i++)
        {
            sum += (values[i] - values[0]) * Gradients[i];
        }
        return sum;
    }
}
