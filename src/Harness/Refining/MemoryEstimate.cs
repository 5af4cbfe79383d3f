namespace Mms.Harness.Refining;

/// <summary>The memory that a study's finest level takes, mostly for the factors under nested dissection.</summary>
internal static class MemoryEstimate
{
    // Large levels in 3D are solved by iteration, whose memory goes with the nodes.
    private const int IteratesFrom = 50_000;
    private const int LeastWithMultigrid = 330;
    private const int LikelyWithMultigrid = 1750;

    /// <summary>The share of the machine that runs may fill.</summary>
    public static double Usable => 0.6 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>What even a five-point scheme needs: with less, the run is refused.</summary>
    public static double Least(Refinement refinement)
    {
        var nodes = refinement.Levels[^1].Nodes;
        var shareInside = refinement.GridType == typeof(CutGrid) ? 0.3 : 1;
        var factorsPerNode = refinement.Box.Dimension switch
        {
            1 => 0,
            2 => 25 * Math.Log2(nodes),
            _ => 80 * Math.Cbrt(nodes),
        };
        return shareInside * nodes * (Iterates(refinement) ? LeastWithMultigrid : 300 + factorsPerNode);
    }

    /// <summary>What a run with its checks usually takes.</summary>
    public static double Likely(Problem problem, Refinement refinement)
    {
        var withChecks = Iterates(refinement) ? (double)LikelyWithMultigrid / LeastWithMultigrid : 2.5;
        return withChecks * Least(refinement) * Math.Pow(problem.Exact.Length, 2);
    }

    private static bool Iterates(Refinement refinement) =>
        refinement.Box.Dimension == 3 && refinement.Levels[^1].Nodes >= IteratesFrom;
}
