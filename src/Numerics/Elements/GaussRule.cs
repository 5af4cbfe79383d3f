namespace Mms.Numerics;

/// <summary>Gauss's rules on the unit box, simplex and wedge, with n points along each axis.</summary>
internal static class GaussRule
{
    private const int NewtonSteps = 8;

    /// <summary>Exact for degree 2n − 1 in each coordinate.</summary>
    public static List<(Point Point, double Weight)> OnBox(int dimension, int n)
    {
        var line = Enumerable.Range(0, n).Select(k => OnUnitInterval(k, n)).ToList();
        List<(Point Point, double Weight)> rule = [(default, 1)];
        foreach (var axis in Enumerable.Range(0, dimension))
        {
            rule =
            [
                .. from node in line
                   from earlier in rule
                   select (earlier.Point.With(axis, node.X), earlier.Weight * node.Weight),
            ];
        }
        return rule;
    }

    /// <summary>
    /// The box with its first axes collapsed onto a simplex. Exact for the total degree 2n − simplexAxes in those.
    /// </summary>
    public static List<(Point Point, double Weight)> Collapsed(int dimension, int simplexAxes, int n) =>
        OnBox(dimension, n).ConvertAll(node =>
        {
            var (point, weight) = node;
            var left = 1.0;
            for (var axis = 0; axis < simplexAxes; axis++)
            {
                point = point.With(axis, left * point[axis]);
                weight *= left;
                left -= point[axis];
            }
            return (point, weight);
        });

    // The root number k of Legendre's polynomial.
    private static (double X, double Weight) OnUnitInterval(int k, int n)
    {
        var x = Math.Cos(Math.PI * (k + 0.75) / (n + 0.5));
        for (var step = 0; step < NewtonSteps; step++)
        {
            var (value, derivative) = Legendre(n, x);
            x -= value / derivative;
        }
        var slope = Legendre(n, x).Derivative;
        return ((1 - x) / 2, 1 / ((1 - x * x) * slope * slope));
    }

    private static (double Value, double Derivative) Legendre(int n, double x)
    {
        var previous = 1.0;
        var value = x;
        for (var m = 2; m <= n; m++)
        {
            (previous, value) = (value, ((2 * m - 1) * x * value - (m - 1) * previous) / m);
        }
        return (value, n * (x * value - previous) / (x * x - 1));
    }
}
