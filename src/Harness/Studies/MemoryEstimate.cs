namespace Mms.Harness;

/// <summary>The memory that a study's finest level takes, mostly for the factors under nested dissection.</summary>
internal static class MemoryEstimate
{
    /// <summary>What even a five-point scheme needs: with less, the run is refused.</summary>
    public static double Least(Study study)
    {
        if (study.Refinement is not { } refinement)
        {
            return 0;
        }
        var n = refinement.Levels[^1].Nodes;
        var share = refinement.GridType == typeof(CutGrid) ? 0.3 : 1;
        return share * n * refinement.Box.Dimension switch
        {
            1 => 300,
            2 => 300 + 25 * Math.Log2(n),
            _ => 300 + 80 * Math.Cbrt(n),
        };
    }

    /// <summary>What to set aside for the run, allowing for wider stencils, two sets of nodes and the checks.</summary>
    public static double Ample(Study study) => 5 * Least(study) * Math.Pow(study.Problem.Exact.Length, 2);
}
