namespace Mms.Numerics;

/// <summary>
/// What the fluxes that were written through links make of a unit value at each node. Where the two sides of every
/// face agree, that is nothing, however the faces are weighted; so each face gets a weight of its own, and sides that
/// differ cannot cancel over a node's faces.
/// </summary>
internal sealed class FluxLedger(int nodes)
{
    public double[] Plain { get; } = new double[nodes];

    public double[] Weighted { get; } = new double[nodes];

    /// <summary>What each node's rows let out through the faces of flux sides, for a unit value there.</summary>
    public Dictionary<int, double> ThroughSides { get; } = [];

    public static FluxLedger? Sum(FluxLedger? a, double factor, FluxLedger? b)
    {
        if (b is null)
        {
            return a;
        }
        var sum = new FluxLedger(b.Plain.Length);
        sum.AddMultiple(1, a);
        sum.AddMultiple(factor, b);
        return sum;
    }

    /// <summary>Enters the outflow own · y + neighbour · y_neighbour from one node to another.</summary>
    public void Enter(int from, int to, double own, double neighbour)
    {
        if (to >= nodes || from >= nodes)
        {
            return;
        }
        var weight = 1 + Noise.Signed(from + to + 7919 * Math.Min(from, to)) / 2;
        Plain[from] += own;
        Plain[to] += neighbour;
        Weighted[from] += weight * own;
        Weighted[to] += weight * neighbour;
    }

    public void EnterSide(int node, double own) => ThroughSides[node] = ThroughSides.GetValueOrDefault(node) + own;

    private void AddMultiple(double factor, FluxLedger? other)
    {
        Vectors.AddMultiple(Plain, factor, other?.Plain);
        Vectors.AddMultiple(Weighted, factor, other?.Weighted);
        foreach (var (node, own) in other?.ThroughSides ?? [])
        {
            EnterSide(node, factor * own);
        }
    }
}
