namespace Mms.Harness.Discrete;

/// <summary>The last extreme of each sharp constant in a run, from which the next level starts.</summary>
internal sealed class Extremes
{
    // The shares of a value by which the next may differ: while only one is known, and at the least.
    private const double FirstChange = 0.25;
    private const double LeastChange = 0.01;

    private readonly Dictionary<string, Known> known = [];

    public void Add(string constant, Space space, Eigenpair extreme)
    {
        if (!double.IsFinite(extreme.Value + Vectors.MaxAbs(extreme.Vector)) || extreme.Vector.Length != space.Count)
        {
            return;
        }
        var size = Math.Abs(extreme.Value);
        var change = known.TryGetValue(constant, out var last)
            ? Math.Abs(extreme.Value - last.Extreme.Value)
            : FirstChange * size;
        known[constant] = new(space, extreme, Math.Max(1.5 * change, LeastChange * size));
    }

    public double[]? FunctionOn(Space space, string constant) =>
        known.TryGetValue(constant, out var last) && space.Dimension > 0
            ? NearestNode.Interpolate(last.Space, last.Extreme.Vector, space)
            : null;

    /// <summary>A number that is likely to lie just below the next level's constant times a sign.</summary>
    public double? Below(string constant, int sign) =>
        known.TryGetValue(constant, out var last) ? sign * last.Extreme.Value - last.Reach : null;

    private sealed record Known(Space Space, Eigenpair Extreme, double Reach);
}
