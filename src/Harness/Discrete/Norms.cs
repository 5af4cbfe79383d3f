namespace Mms.Harness.Discrete;

internal static class Norms
{
    /// <summary>One of the norms that need only the weights.</summary>
    public static double Norm(this Space space, Norm norm, double[] e) => norm switch
    {
        Harness.Norm.L2 => space.Norm(e),
        Harness.Norm.Max => Vectors.MaxAbs(e),
        Harness.Norm.L1 => e.Select((value, i) => space.WeightOf(i) * Math.Abs(value)).Sum(),
        Harness.Norm.H1 => throw new InputException(
            "the h1 norm needs a gradient between the nodes, which only a scheme that is assembled by elements has"),
        _ => throw new InputException("the energy norm needs an operator"),
    };
}
