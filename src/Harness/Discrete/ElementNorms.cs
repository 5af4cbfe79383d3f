namespace Mms.Harness.Discrete;

/// <summary>The l2 norms of a function and of its gradient, summed so that no square overflows or is lost.</summary>
internal sealed class ElementNorms
{
    private double ofValues;
    private double ofGradients;

    public double this[Norm norm] => norm == Norm.H1 ? ofGradients : ofValues;

    public void Add(double weight, double value, Point gradient)
    {
        var root = Math.Sqrt(weight);
        var slope = double.Hypot(double.Hypot(gradient.X, gradient.Y), gradient.Z);
        ofValues = double.Hypot(ofValues, root * value);
        ofGradients = double.Hypot(ofGradients, root * slope);
    }
}
